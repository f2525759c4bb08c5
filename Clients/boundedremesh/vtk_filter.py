# SPDX-License-Identifier: BSD-3-Clause
"""The filter of ParaView's Python plugin. Its methods are those that the plugin's XML names."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkPolyData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from . import library
from .blocks import Outcome
from .execution import RemeshError
from .host import Host
from .options import OPTIONS, Option
from .vtk_arrays import Variants
from .vtk_meshes import cut_polygon
from .vtk_ranks import ControllerRanks
from .vtk_trees import blocks_of, fill_output, is_tree

_NO_MEMORY = ""  # as the error of an input; the library has the words
_FOLDER = Path(__file__).parent
_XML = (_FOLDER / "BoundedRemesh.xml").read_text("utf-8")


def proxy_xml(class_name: str) -> str:
    """The compiled plugin's XML, for the Python class of that name."""
    root = ElementTree.fromstring(_XML)
    for proxy in root.iter("SourceProxy"):
        proxy.attrib.update({"class": class_name, "si_class": "vtkSIPythonSourceProxy"})
    for entry in root.iter("ShowInMenu"):
        entry.set("icon", str(_FOLDER / "Icon.svg"))
    return ElementTree.tostring(root, "unicode")


class RemeshAlgorithm(VTKPythonAlgorithmBase):
    """Does what vtkBoundedRemeshFilter does, with any VTK."""

    def __init__(self) -> None:
        super().__init__(nInputPorts=1, nOutputPorts=1, outputType="vtkDataObject")
        self.options: dict[str, Any] = {
            option.name: {"str": "", "list": []}.get(option.kind, option.default)
            for option in OPTIONS.values()}
        self.report: dict[str, Any] = {"Status": "Failed", "VolumeChange": math.nan}

    def set_option(self, option: Option, value: Any) -> None:
        if option.has_range:
            value = min(max(value, option.low), option.largest)
        value = "" if value is None else value
        if value != self.options[option.name]:
            self.options[option.name] = value
            self.Modified()

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        # Naming the tree keeps the pipeline from running the filter block by block.
        for kind in ("vtkDataObjectTree", "vtkPolyData", "vtkDataObject"):
            info.Append(self.INPUT_REQUIRED_DATA_TYPE(), kind)
        return 1

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        self._declare_arrays()
        data, output = vtkDataObject.GetData(inputs[0]), vtkDataObject.GetData(outputs)
        fresh = data.NewInstance() if is_tree(data) else vtkPolyData()
        if output is None or output.GetDataObjectType() != fresh.GetDataObjectType():
            outputs.GetInformationObject(0).Set(vtkDataObject.DATA_OBJECT(), fresh)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        """Streamed pieces could not agree on their seams, so the first gets the whole surface."""
        if not _ranks_for(outputs.GetInformationObject(0)):
            inputs[0].GetInformationObject(0).Set(Pipeline.UPDATE_PIECE_NUMBER(), 0)
            inputs[0].GetInformationObject(0).Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), 1)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        data, output = vtkDataObject.GetData(inputs[0]), vtkDataObject.GetData(outputs)
        ranks = _ranks_for(outputs.GetInformationObject(0))
        if not ranks and outputs.GetInformationObject(0).Get(Pipeline.UPDATE_PIECE_NUMBER()) > 0:
            return 1
        host = Host(self.UpdateProgress, getattr(self, "CheckAbort", self.GetAbortExecute),
                    cut_polygon, ranks)
        outcome = _remesh(data, output, self.options, host)
        self.report = outcome.report

        # All ranks have the same report, so the first speaks for them.
        if not (ranks and ranks.rank) and not self.report["Aborted"]:
            self._say("Error" if outcome.has_failed else "Warning", self.report["StatusMessage"])
        return 1

    def _declare_arrays(self) -> None:
        """ParaView then makes those that only Auto Convert Properties offers. It would turn an
        array that may be of either kind into one kind, so there only a component is declared."""
        self.GetInformation().Remove(self.INPUT_ARRAYS_TO_PROCESS())
        wanted = [(option.array_of, name) for option in OPTIONS.values() if option.array_of
                  for value in [self.options[option.name]]
                  for name in (value if option.kind == "list" else [value]) if name
                  and (option.array_of != "point or cell"
                       or re.search(r"_(Magnitude|[XYZ0-9]+)$", name))]
        for index, (kind, name) in enumerate(wanted):
            array = self.GetInputArrayInformation(index)
            array.Set(self.INPUT_PORT(), 0)
            array.Set(self.INPUT_CONNECTION(), 0)
            array.Set(vtkDataObject.FIELD_NAME(), name)
            array.Set(vtkDataObject.FIELD_ASSOCIATION(),
                      vtkDataObject.FIELD_ASSOCIATION_CELLS if kind == "cell"
                      else vtkDataObject.FIELD_ASSOCIATION_POINTS)

    def _say(self, kind: str, message: str) -> None:
        if message and self.HasObserver(f"{kind}Event"):
            self.InvokeEvent(f"{kind}Event", message)
        elif message:
            display = getattr(vtkOutputWindow.GetInstance(), f"Display{kind}Text")
            display(f"{kind}: BoundedRemesh: {message}\n")


def _remesh(data: Any, output: Any, options: dict[str, Any], host: Host) -> Outcome:
    """Fills `output`. A rank that is in trouble still meets the others, and all fail together."""
    variants = Variants()
    try:
        blocks = blocks_of(data, variants)
    except (RemeshError, MemoryError) as error:
        blocks, host.input_error = [], str(error) or _NO_MEMORY
    outcome = None
    try:
        outcome = library.run(blocks, options, host)
        fill_output(outcome, data, output, variants)
        is_short = False
    except MemoryError:
        is_short = True
    ranks = host.ranks
    shorts = ranks.all_gather(bytes([is_short]), [*range(ranks.count + 1)]) if ranks else [is_short]
    # A run that has failed keeps its own cause.
    if not outcome or (any(shorts) and not outcome.has_failed):
        outcome = library.run([], options, Host(input_error=_NO_MEMORY))
        fill_output(outcome, data, output, variants)
    return outcome


def _ranks_for(request: Any) -> ControllerRanks | None:
    """A script that runs on one rank of many must not wait for the others."""
    controller = vtkMultiProcessController.GetGlobalController()
    pieces = request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())
    is_shared = controller is not None and controller.GetNumberOfProcesses() == pieces > 1
    return ControllerRanks(controller) if is_shared else None


def _accessors(option: Option) -> dict[str, Any]:
    name = option.name
    methods = {f"Get{name}": lambda self: self.options[name],
               f"Set{name}": lambda self, value: self.set_option(option, value)}
    if option.kind == "list":
        methods[f"Clear{name}"] = lambda self: self.set_option(option, [])
        methods[option.adder] = lambda self, value: self.set_option(
            option, list(dict.fromkeys(self.options[name] + ([value] if value else []))))
        methods[f"GetNumberOf{name}"] = lambda self: len(self.options[name])
        methods[f"Get{name.removesuffix('s')}"] = lambda self, index: dict(
            enumerate(self.options[name])).get(index)
    return methods


def _getter(result: ElementTree.Element) -> Any:
    name = result.get("name")
    unset = {"StringVectorProperty": "", "IntVectorProperty": 0}.get(result.tag, 0.0)
    return lambda self: self.report.get(name, unset)


def _add_methods() -> None:
    methods = {result.attrib["command"]: _getter(result) for result
               in ElementTree.fromstring(_XML).iterfind(".//*[@information_only='1']")}
    for option in OPTIONS.values():
        methods.update(_accessors(option))
    for name, method in methods.items():
        setattr(RemeshAlgorithm, name, method)


_add_methods()
