# SPDX-License-Identifier: BSD-3-Clause
"""What a build offers its users. At a release, `pvpython offered.py NAME` records it, with a state
file and a trace, in the current folder."""

import inspect
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import boundedremesh

GEAR = Path(__file__).resolve().parents[2] / "Data" / "gear.vtp"

# Saved in the state file and the trace: no value is the default. Published takes no target.
SETTINGS = dict(
    BoundaryMode="Fixed", ErrorIsAbsolute=1, FeatureSensitivity=0.4, FeatureSimilarity=0.2,
    FinalRelocation=0, FrozenArrayName="Zero", GenerateQualityArrays=1, InitialSimplification=0,
    MaximumEdgeLength=5, MaximumError=0.01, MaximumNumberOfPoints=90000, MinimumAngle=25,
    MinimumAngleImprovement=0.2, NumberOfThreads=1, OutputPointsPrecision="Double",
    PreventSelfIntersections=0, RegionArrayName="Zero", RelocationFactor=0.8,
    RelocationIterations=3, SamplesPerFace=12, SizingArrayName="Size", Strategy="Published",
    TimeLimit=200, WeldTolerance=1e-7, ErrorArrayName="Size", KeepEmbeddedCells=1,
    MaximumArrayError=0.05, PointsOnSurface=1, PreservedArrayNames=["Size"],
    PreserveTextureCoordinates=0, PreserveThinParts=0)


def cxx():
    """The public declarations of the filter, as its wrapper gives them, and its constants."""
    for name, member in vars(boundedremesh.vtkBoundedRemeshFilter).items():
        if name.startswith("_") or name == "override":
            continue
        if isinstance(member, int):
            yield f"{name} = {int(member)}"
        elif inspect.isclass(member):
            yield f"enum {name}"
        else:
            for declaration in re.findall(r"(?s)C\+\+: (.*?\))", member.__doc__):
                yield re.sub(r" ?\b\w+(?=[,)])", "", " ".join(declaration.split()))


def python():
    yield from boundedremesh.__all__
    yield from (f"ArrayMesh.{name}"
                for name in ("points", "faces", "polydata", "point_data", "cell_data", "field_data")
                if hasattr(boundedremesh.remesh([], []), name))
    for function in (boundedremesh.remesh, boundedremesh.to_polydata):
        for place, parameter in enumerate(inspect.signature(function).parameters.values()):
            by = "keyword" if parameter.kind == parameter.KEYWORD_ONLY else place
            default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
            yield f"{function.__name__}: {by}: {parameter.name}{default}"


def command(*words):
    return subprocess.run(["bounded-remesh", *words], capture_output=True, text=True,
                          check=True).stdout


def flags():
    for line in re.findall(r"(?m)^  (-.*?)(?:  |$)", command("--help")):
        yield from re.findall(r"-[-a-z]+", line)
        yield from (f"{line.split()[0]} {word}" for word in re.findall(r"[{,](\w+)", line))


def json_keys():
    with tempfile.TemporaryDirectory() as folder:
        summary = json.loads(command(GEAR, f"{folder}/out.vtp", "--json", "--error", "1%"))
    for key, value in summary.items():
        yield from [f"{key}.{inner}" for inner in value] if isinstance(value, dict) else [key]


def arrays():
    mesh = boundedremesh.remesh([[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 1, 2]],
                                generate_quality_arrays=True).polydata
    for kind in ("Field", "Point", "Cell"):
        data = getattr(mesh, f"Get{kind}Data")()
        for array in map(data.GetAbstractArray, range(data.GetNumberOfArrays())):
            yield f"{kind}: {array.GetName()}: {array.GetClassName()}"


def paraview():
    from paraview import simple
    remesher = simple.BoundedRemesh(Input=simple.Sphere())
    for name in remesher.ListProperties():
        yield name
        if domain := remesher.SMProxy.GetProperty(name).FindDomain("vtkSMEnumerationDomain"):
            for i in range(domain.GetNumberOfEntries()):
                yield f"{name}: {domain.GetEntryText(i)} = {domain.GetEntryValue(i)}"


def record(name):
    from paraview import simple, smtrace
    smtrace.start_trace()
    source = simple.Calculator(Input=simple.Sphere(), ResultArrayName="Size", Function="0.3")
    source = simple.Calculator(Input=source, AttributeType="Cell Data", ResultArrayName="Zero",
                               Function="0")
    simple.BoundedRemesh(registrationName="Remeshed", Input=source, **SETTINGS).UpdatePipeline()
    Path(f"{name}.trace").write_text(smtrace.stop_trace(), "utf-8")
    simple.SaveState(f"{name}.pvsm")
    names = {kind.__name__: sorted(set(kind()))
             for kind in (cxx, python, flags, json_keys, arrays, paraview)}
    Path(f"{name}.json").write_text(
        json.dumps({"names": names, "settings": SETTINGS}, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    record(sys.argv[1])
