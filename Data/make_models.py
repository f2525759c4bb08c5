# SPDX-License-Identifier: BSD-3-Clause
"""Writes the sample models beside this script: a CAD part full of slivers, and an isosurface."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkMarchingCubes
from vtkmodules.vtkFiltersGeneral import vtkContourTriangulator
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


def make_points(coordinates: Floats) -> vtkPoints:
    points = vtkPoints()
    points.SetData(numpy_to_vtk(coordinates, deep=True))
    return points


def make_cells(rows: Indices) -> vtkCellArray:
    cells = vtkCellArray()
    for row in rows.tolist():
        cells.InsertNextCell(len(row), row)
    return cells


def polar(radii: Floats, turns: Floats) -> Floats:
    angles = 2 * np.pi * turns
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles), 0 * angles])


def loop_edges(first: int, count: int) -> Indices:
    steps = np.arange(count)
    return first + np.column_stack([steps, np.roll(steps, -1)])


def fill(outline: Floats, edges: Indices) -> Indices:
    """Triangulates the area to the left of the edges without adding points, as CAD exports do."""
    contour = vtkPolyData()
    contour.SetPoints(make_points(outline))
    contour.SetLines(make_cells(edges))
    triangulator = vtkContourTriangulator()
    triangulator.SetInputData(contour)
    triangulator.Update()
    corners: Indices = vtk_to_numpy(triangulator.GetOutput().GetPolys().GetConnectivityArray())
    return corners.reshape(-1, 3).copy()


def wall(edges: Indices, offset: int) -> Indices:
    """Joins each edge to its copy, whose point indices are larger by `offset`."""
    start, end = edges.T
    return np.vstack([np.column_stack([start, end, end + offset]),
                      np.column_stack([start, end + offset, start + offset])])


def gear(teeth: int = 9, bore_sides: int = 72) -> vtkPolyData:
    """A closed gear whose cell array "Face" labels the top, the bottom, the rim and the bore."""
    tooth_turns = np.arange(teeth)[:, None] + [0, 0.16, 0.44, 0.6]
    rim = polar(np.tile([0.76, 1, 1, 0.76], teeth), tooth_turns.ravel() / teeth)
    bore = polar(np.full(bore_sides, 0.36), -np.arange(bore_sides) / bore_sides)
    outline = np.vstack([rim, bore])
    rim_edges, bore_edges = loop_edges(0, len(rim)), loop_edges(len(rim), len(bore))
    cap = fill(outline, np.vstack([rim_edges, bore_edges]))
    size = len(outline)
    faces = [cap + size, cap[:, ::-1], wall(rim_edges, size), wall(bore_edges, size)]

    mesh = vtkPolyData()
    mesh.SetPoints(make_points(np.vstack([outline, outline + [0, 0, 0.4]])))
    mesh.SetPolys(make_cells(np.vstack(faces)))
    labels = numpy_to_vtk(
        np.repeat(np.arange(len(faces), dtype=np.int32), [len(face) for face in faces]), deep=True)
    labels.SetName("Face")
    mesh.GetCellData().AddArray(labels)
    return mesh


def knot(resolution: int = 56) -> vtkPolyData:
    """A tube around a trefoil knot, as marching cubes finds it in a sampled distance field."""
    t = np.linspace(0, 2 * np.pi, 800, endpoint=False)
    curve = np.column_stack(
        [np.sin(t) + 2 * np.sin(2 * t), np.cos(t) - 2 * np.cos(2 * t), -1.2 * np.sin(3 * t)])
    axis = np.linspace(-4, 4, resolution)
    z, y, x = np.meshgrid(axis, axis, axis, indexing="ij")
    distance = np.full(x.shape, np.inf)
    for cx, cy, cz in curve:
        distance = np.minimum(distance, np.sqrt((x - cx) ** 2 + (y - cy) ** 2 + (z - cz) ** 2))

    image = vtkImageData()
    image.SetDimensions([resolution] * 3)
    image.SetOrigin([axis[0]] * 3)
    image.SetSpacing([axis[1] - axis[0]] * 3)
    image.GetPointData().SetScalars(numpy_to_vtk(-distance.ravel(), deep=True))
    cubes = vtkMarchingCubes()
    cubes.SetInputData(image)
    cubes.SetValue(0, -0.68)
    cubes.ComputeNormalsOff()
    cubes.ComputeScalarsOff()
    cubes.Update()
    return cubes.GetOutput()


def main() -> None:
    for name, mesh in (("gear", gear()), ("knot", knot())):
        writer = vtkXMLPolyDataWriter()
        writer.SetFileName(str(Path(__file__).with_name(f"{name}.vtp")))
        writer.SetInputData(mesh)
        # With a recent Expat, VTK 9.1 and ParaView 5.11 cannot read appended data.
        writer.SetDataModeToBinary()
        if not writer.Write():
            raise SystemExit(f"Cannot write {writer.GetFileName()}")


if __name__ == "__main__":
    main()
