# SPDX-License-Identifier: BSD-3-Clause
"""One case of the campaign: a shape, a place for it and settings, all from a seed."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from boundedremesh import vtkBoundedRemeshFilter
from campaign_shapes import FAMILIES, Mesh, between, count
from harness import judge

# The settings that are not handed to a setter of the same name.
SPECIAL = ("Turn", "Scale", "Offset", "Floats", "Texture", "PreservedArrayNames")
LENGTHS = ("MaximumError", "MaximumEdgeLength", "TargetEdgeLength")
FINEST = 12


def fineness_of(seed: int) -> int:
    """How many times shorter than usual the lengths are that a case asks for."""
    return FINEST if seed % 21 == 3 else 3 if seed % 7 == 3 else 1


def draw_settings(random: Generator, fineness: int) -> dict[str, Any]:
    """Lengths are shares of the diagonal."""
    choices: list[tuple[str, float, Any]] = [
        ("MaximumError", 1, between(random, 0.002, 0.04)),
        ("Turn", 0.7, count(random, 1, 1000)),
        ("Scale", 0.3, between(random, 1e-6, 1e6)),
        ("Offset", 0.25, between(random, 1, 1e5)),
        ("Floats", 0.3, True),
        ("MinimumAngle", 0.4, float(random.choice([0, 10, 20, 25, 30, 30, 38, 40]))),
        ("Strategy", 0.15, 0),
        ("BoundaryMode", 0.15, 1),
        ("RegionArrayName", 0.2, "Region"),
        ("FrozenArrayName", 0.1, "Frozen"),
        ("SizingArrayName", 1 if fineness == FINEST else 0.15, "Size"),
        ("MaximumEdgeLength", 0.2, between(random, 0.05, 0.5)),
        ("MaximumNumberOfPoints", 0.15, count(random, 10, 600)),
        ("TimeLimit", 0.03, between(random, 1e-4, 0.1)),
        ("PreserveThinParts", 0.3, False),
        ("PreventSelfIntersections", 0.1, False),
        ("InitialSimplification", 0.1, False),
        ("FinalRelocation", 0.2, False),
        ("WeldTolerance", 0.1, float(random.choice([0, 1e-5, 1e-4]))),
        ("OutputPointsPrecision", 0.2, count(random, 0, 1)),
        ("GenerateQualityArrays", 0.1, True),
        ("SamplesPerFace", 0.1, count(random, 1, 20)),
        ("FeatureSimilarity", 0.1, random.random()),
        ("FeatureSensitivity", 0.1, random.random()),
        ("RelocationFactor", 0.1, random.random()),
        ("RelocationIterations", 0.1, count(random, 1, 4)),
        ("MinimumAngleImprovement", 0.1, between(random, 0.05, 2)),
        ("PreservedArrayNames", 0.1, "Flow"),
        ("MaximumArrayError", 0.5, between(random, 0.01, 0.2)),
        ("Texture", 0.06, True),
        ("PreserveTextureCoordinates", 0.2, False),
        ("ErrorArrayName", 0.1, "Tolerance"),
        ("PointsOnSurface", 0.1, True),
        ("KeepEmbeddedCells", 0.1, True),
        ("TargetNumberOfPoints", 0.07, count(random, 30, 500)),
        ("TargetEdgeLength", 0.07, between(random, 0.05, 0.3)),
    ]
    settings = {name: value for name, chance, value in choices if random.random() < chance}
    counts = 2 * fineness if fineness > 1 else 1
    factors = {"MaximumEdgeLength": 1 / fineness, "TargetEdgeLength": 1 / fineness,
               "TargetNumberOfPoints": counts, "MaximumNumberOfPoints": counts}
    return {name: value * factors[name] if name in factors else value
            for name, value in settings.items()}


def walk(random: Generator, faces: NDArray[Any]) -> list[int]:
    """A few points, each joined by an edge to the one before."""
    path = [int(random.choice(faces.ravel()))]
    for _ in range(count(random, 1, 5)):
        onward = np.setdiff1d(faces[(faces == path[-1]).any(axis=1)], path)
        path += [int(random.choice(onward))] if len(onward) else []
    return path


@dataclass
class Outcome:
    status: str
    message: str
    refused: str
    achieved_error: float
    data: Any

    @property
    def mesh(self) -> Mesh:
        mesh: Mesh = judge.triangles_of(self.data)
        return mesh

    @property
    def has_floats(self) -> bool:
        return bool(self.data.GetPoints().GetData().GetDataTypeSize() == 4)

    def on_points(self, name: str) -> NDArray[Any]:
        values: NDArray[Any] = vtk_to_numpy(self.data.GetPointData().GetArray(name))
        return values

    def on_triangles(self, name: str) -> NDArray[Any]:
        values: NDArray[Any] = vtk_to_numpy(self.data.GetCellData().GetArray(name))
        return values[len(values) - self.data.GetNumberOfPolys():]


class Case:
    def __init__(self, seed: int, without: tuple[str, ...] = ()) -> None:
        random = np.random.default_rng(seed)
        self.seed, self.without = seed, without
        self.family = list(FAMILIES)[seed % len(FAMILIES)]
        fineness = fineness_of(seed)
        self.settings = {name: value for name, value in draw_settings(random, fineness).items()
                         if name not in without}
        self.shape = FAMILIES[self.family](random)
        self.mesh = self.placed(self.shape.mesh)
        self.whole = self.placed(self.shape.whole or self.shape.mesh)
        self.diagonal: float = judge.diagonal(self.mesh)
        self.delta = self.length("MaximumError")
        self.angle: float = self.settings.get("MinimumAngle", 35)

        points, faces = self.shape.mesh
        middles = points[faces].mean(axis=1)
        level, height = (middles @ random.normal(size=3) for _ in range(2))
        is_cad = judge.measure(self.shape.mesh).minimum_angle < 10
        if is_cad:  # regions of CAD parts are faces
            normals = np.cross(*(points[faces[:, k]] - points[faces[:, 0]] for k in (1, 2)))
            level = (normals @ random.normal(size=3) / np.linalg.norm(normals, axis=1)).round(4)
        self.cell_data = {
            "Region": np.digitize(level, np.quantile(level, [0.3, 0.6])),
            "Frozen": (height >= np.quantile(height, 0.9)).astype(np.uint8),
            "Solid": self.shape.solids if self.shape.solids is not None and len(self.shape.solids)
            else np.zeros(len(faces), int)}
        sizes = np.full(len(points), random.choice([0.3, 1]))
        sizes[faces[count(random, 0, len(faces) - 1), :count(random, 1, 2)]] = \
            between(random, 0.01, 0.1) / fineness
        waves = np.sin(points @ random.normal(size=(3, 5)) * [2, 2, 1, 1, 3] / (1 + 4 * is_cad))
        waves[faces[:, 0], 0] += random.choice([0, not is_cad]) * (height > np.median(height))
        self.point_data = {"Size": sizes * self.diagonal, "Flow": waves[:, :2].astype(np.float32),
                           "Tolerance": self.delta * 3 ** (waves[:, 4] - 0.5)}
        if "Texture" in self.settings:
            self.point_data["Texture"] = waves[:, 2:4]
        self.line, self.vertex = walk(random, faces), int(random.choice(faces.ravel()))

    def __str__(self) -> str:
        settings = (f"{name}={value:.3g}" if isinstance(value, float) else f"{name}={value}"
                    for name, value in self.settings.items())
        return f"seed {self.seed}, {self.family}: {' '.join(settings)}"

    def length(self, name: str) -> float:
        return float(self.settings.get(name, 0)) * self.diagonal

    def placed(self, mesh: Mesh) -> Mesh:
        points = mesh[0]
        if "Turn" in self.settings:
            turn = np.linalg.qr(np.random.default_rng(self.settings["Turn"]).normal(size=(3, 3)))[0]
            points = points @ (turn * np.sign(np.linalg.det(turn)))
        floats = "Floats" in self.settings
        offset = self.settings.get("Offset", 0) ** (0.4 if floats else 1)
        points = (points + offset) * self.settings.get("Scale", 1)
        return points.astype(np.float32 if floats else np.float64), mesh[1]

    def polydata(self) -> Any:
        data, points, cells = vtkPolyData(), vtkPoints(), vtkCellArray()
        points.SetData(numpy_to_vtk(self.mesh[0], deep=True))
        cells.SetData(3, numpy_to_vtkIdTypeArray(self.mesh[1].astype(np.int64).ravel(), deep=True))
        data.SetPoints(points)
        data.SetPolys(cells)
        cell_data = self.cell_data
        if "KeepEmbeddedCells" in self.settings:
            for give, ids in ((data.SetVerts, [self.vertex]), (data.SetLines, self.line)):
                give(cells := vtkCellArray())
                cells.InsertNextCell(len(ids), ids)
            cell_data = {name: np.pad(values, (2, 0)) for name, values in cell_data.items()}
        for target, arrays in ((data.GetPointData(), self.point_data),
                               (data.GetCellData(), cell_data)):
            for name, values in arrays.items():
                array = numpy_to_vtk(values, deep=True)
                array.SetName(name)
                target.AddArray(array)
        data.GetPointData().SetActiveTCoords("Texture")
        return data

    def run(self, data: Any = None, threads: int = 1) -> Outcome:
        remesher = vtkBoundedRemeshFilter()
        for event in ("WarningEvent", "ErrorEvent"):
            remesher.AddObserver(event, lambda *_: None)
        remesher.SetErrorIsAbsolute(True)
        remesher.SetNumberOfThreads(threads)
        for name, value in self.settings.items():
            if name not in SPECIAL:
                getattr(remesher, "Set" + name)(self.length(name) if name in LENGTHS else value)
        remesher.AddPreservedArrayName(self.settings.get("PreservedArrayNames", ""))
        remesher.SetInputData(data or self.polydata())
        remesher.Update()
        return Outcome(remesher.GetStatusAsString(), remesher.GetStatusMessage(),
                       remesher.GetRefusedProperty(), remesher.GetAchievedError(),
                       remesher.GetOutput())
