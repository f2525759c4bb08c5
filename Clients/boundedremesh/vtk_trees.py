# SPDX-License-Identifier: BSD-3-Clause
"""Any data object as the library's blocks, and back, as the compiled filter has it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet, vtkDataObject, vtkPolyData

from .blocks import Block, Outcome, as_bytes, as_str, texts
from .execution import RemeshError
from .vtk_arrays import Variants
from .vtk_meshes import add_fields, block_of, fill_polydata


def is_tree(data: Any) -> bool:
    return data is not None and bool(data.IsA("vtkDataObjectTree"))


def blocks_of(data: Any, variants: Variants) -> list[Block]:
    """Raises RemeshError for data that is no surface."""
    if data.IsA("vtkPolyData"):
        return [block_of(data, variants)]
    if not is_tree(data):
        raise _no_surface("the input", data)

    # A key numbers the nodes that all ranks share, and below that the partitions of this rank.
    blocks = []
    node = partition = 0
    partitions_left = _partitions_of(data)
    for place in _nodes(data):
        child = place.GetCurrentDataObject()
        if partitions_left:
            partitions_left -= 1
        else:
            node, partition, partitions_left = node + 1, 0, _partitions_of(child)
        if child is None or is_tree(child):
            continue
        if child.IsA("vtkPolyData"):
            blocks.append(block_of(child, variants))
            blocks[-1].mesh.update(Label=texts([_label_of(place)]),
                                   Key=np.array([node << 32 | partition], np.uint64))
            partition += child.GetNumberOfCells() > 0
        elif child.GetNumberOfElements(vtkDataObject.CELL) > 0:
            raise _no_surface(f"block {_label_of(place)}", child)
    return blocks


def fill_output(outcome: Outcome, data: Any, output: Any, variants: Variants) -> None:
    if outcome.has_failed:
        output.Initialize()
    elif is_tree(data):
        output.CopyStructure(data)
        output.GetFieldData().PassData(data.GetFieldData())
        blocks = iter(outcome.blocks)
        for place in _nodes(data):
            child = place.GetCurrentDataObject()
            if child is None or is_tree(child):
                continue
            if child.IsA("vtkPolyData"):
                made = vtkPolyData()
                fill_polydata(next(blocks), child, made, variants)
                add_fields(outcome.fields, made)
            else:
                made = child.NewInstance()
                made.ShallowCopy(child)
            output.SetDataSet(place, made)
    else:
        fill_polydata(outcome.blocks[0], data, output, variants)
    add_fields(outcome.fields, output)


def _nodes(tree: Any) -> Iterator[Any]:
    place = tree.NewTreeIterator()
    place.VisitOnlyLeavesOff()
    place.SkipEmptyNodesOff()
    place.InitTraversal()
    while not place.IsDoneWithTraversal():
        yield place
        place.GoToNextItem()


def _partitions_of(node: Any) -> int:
    is_set = node is not None and node.IsA("vtkPartitionedDataSet")
    return node.GetNumberOfPartitions() if is_set else 0


def _label_of(place: Any) -> str:
    has_notes = place.HasCurrentMetaData()
    name = place.GetCurrentMetaData().Get(vtkCompositeDataSet.NAME()) if has_notes else None
    return str(place.GetCurrentFlatIndex()) if name is None else f'"{as_str(as_bytes(name))}"'


def _no_surface(what: str, data: Any) -> RemeshError:
    return RemeshError(f"The type of {what} is {data.GetClassName()}, not vtkPolyData. "
                       "Apply Extract Surface first.")
