# SPDX-License-Identifier: BSD-3-Clause
"""VTK's point and cell arrays as the library's columns, and back, as the compiled filter has it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from vtkmodules import vtkCommonCore as core
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes

from .arrays import arrays_of, is_flat, view_of
from .blocks import Array, Column, Role, as_bytes, texts

_ROLES = {Attributes.GLOBALIDS: Role.GLOBAL_IDS, Attributes.PEDIGREEIDS: Role.LABELS,
          Attributes.TCOORDS: Role.TEXTURE_COORDINATES, Attributes.NORMALS: Role.NORMALS}
_CLASSES = {"f4": "Float", "i1": "SignedChar", "u1": "UnsignedChar", "b1": "UnsignedChar",
            "i2": "Short", "u2": "UnsignedShort", "i4": "Int", "u4": "UnsignedInt", "i8": "IdType",
            "u8": "UnsignedLongLong"}


class Variants:
    """A variant travels as a text: its type, and its value or the address of its object."""

    def __init__(self) -> None:
        self._objects: dict[bytes, Any] = {}

    def encode(self, value: Any) -> bytes:
        if value.IsVTKObject():
            text = value.ToVTKObject().__this__.encode()
            self._objects[text] = value
        elif value.IsFloat() or value.IsDouble():
            text = value.ToDouble().hex().encode()
        elif value.IsNumeric():
            text = b"%d" % (value.ToUnsignedLongLong() if value.ToDouble() > 0
                            else value.ToLongLong())
        else:
            text = as_bytes(value.ToString())
            if value.IsValid():  # VTK 9.1 has a second kind of string
                return bytes([core.VTK_STRING]) + text
        return bytes([value.GetType()]) + text

    def decode(self, encoded: bytes) -> Any:
        kind, text = encoded[0], encoded[1:]
        if kind == core.VTK_VOID:
            return core.vtkVariant()
        if kind == core.VTK_OBJECT and text in self._objects:
            return self._objects[text]
        if kind in (core.VTK_STRING, core.VTK_OBJECT):
            holder = core.vtkStringArray()
            holder.InsertNextValue(text)
        else:
            holder = core.vtkAbstractArray.CreateArray(kind)
            holder.SetNumberOfValues(1)
            is_real = kind in (core.VTK_FLOAT, core.VTK_DOUBLE)
            view_of(holder)[0] = float.fromhex(text.decode()) if is_real else int(text)
        return holder.GetVariantValue(0)


def columns_of(attributes: Any, variants: Variants) -> list[Column]:
    """Every array, in order. The ghost flags tell what is hidden."""
    columns = []
    for array in arrays_of(attributes):
        role = next((role for kind, role in _ROLES.items()
                     if attributes.GetAbstractAttribute(kind) is array), Role.PLAIN)
        values = values_of(array, variants)
        if _holds_ghost_flags(array) and array.IsA("vtkUnsignedCharArray"):
            role, values = Role.HIDDEN, values & (Attributes.DUPLICATECELL | Attributes.HIDDENCELL)
        columns.append(Column(array.GetName() or "", values, role))
    return columns


def copy_arrays(columns: list[Column], models: Any, target: Any, variants: Variants) -> None:
    """Gives `target` the columns, with the types, names and roles of the arrays they came from."""
    for column, model in zip(columns, arrays_of(models)):
        if _holds_ghost_flags(model):
            continue
        index = target.AddArray(array_like(model, column.values, variants))
        for kind in range(Attributes.NUM_ATTRIBUTES):
            if models.GetAbstractAttribute(kind) is model:
                target.SetActiveAttribute(index, kind)


def array_like(model: Any, values: Array, variants: Variants) -> Any:
    """An array of the values, with all else as `model` has it."""
    copy = (model.NewInstance() if is_flat(model)
            else core.vtkAbstractArray.CreateArray(model.GetDataType()))
    _fill(copy, values, variants)
    copy.SetName(model.GetName())
    copy.CopyComponentNames(model)
    if model.HasInformation():
        copy.CopyInformation(model.GetInformation(), 1)
    if model.IsNumeric():
        copy.SetLookupTable(model.GetLookupTable())
    copy.Modified()
    return copy


def add_arrays(arrays: Mapping[Any, Any], target: Any) -> None:
    """Adds arrays that have no model. Complex numbers become two components."""
    for name, given in arrays.items():
        values = np.asarray(given)
        values = values.reshape(len(values), math.prod(values.shape[1:]))
        kind = _CLASSES.get(values.dtype.str[1:], "Double")
        if values.dtype.kind in "OSU":
            kind, values = "String", texts(values.ravel().tolist()).reshape(values.shape)
        elif values.dtype.kind == "c":
            values = np.ascontiguousarray(values, complex).view(float)
        array = getattr(core, f"vtk{kind}Array")()
        _fill(array, values, Variants())
        array.SetName(name)
        target.AddArray(array)


def _holds_ghost_flags(array: Any) -> bool:
    return array.GetName() == Attributes.GhostArrayName()


def values_of(array: Any, variants: Variants) -> Array:
    if array.IsNumeric():
        return view_of(array)
    values = [array.GetValue(i) for i in range(array.GetNumberOfValues())]
    if array.GetDataType() == core.VTK_VARIANT:
        values = [variants.encode(value) for value in values]
    return texts(values).reshape(-1, array.GetNumberOfComponents())


def _fill(array: Any, values: Array, variants: Variants) -> None:
    kind = array.GetDataType()
    target = core.vtkUnsignedCharArray() if kind == core.VTK_BIT else array
    target.SetNumberOfComponents(values.shape[1] if values.ndim > 1 else 1)
    if not target.SetNumberOfValues(values.size):
        raise MemoryError
    if array.IsNumeric():
        view_of(target).reshape(values.shape)[...] = values
    else:
        for place, text in enumerate(values.flat):
            array.SetValue(place, variants.decode(text) if kind == core.VTK_VARIANT else text)
    if target is not array:
        array.DeepCopy(target)
