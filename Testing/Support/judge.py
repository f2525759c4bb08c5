# SPDX-License-Identifier: BSD-3-Clause
"""The shapes and the judge of Shapes.h and Judge.h, for Python.

The build copies this file to <build>/Testing/Support, beside the library that it loads.
A mesh is a pair of NumPy arrays: points (n, 3) and triangles (m, 3).
"""

import ctypes
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Mesh = tuple[NDArray[Any], NDArray[Any]]

_library = ctypes.CDLL(str(Path(__file__).with_name("libBoundedRemeshJudge.so")))
_library.JudgeRmsDistance.restype = ctypes.c_double
_library.JudgeFarthestNewCrossing.restype = ctypes.c_double
_library.JudgeFarthestNewFold.restype = ctypes.c_double
_library.JudgeValueError.restype = ctypes.c_double
_library.JudgeRmsTilt.restype = ctypes.c_double
_library.JudgeCreasesKept.restype = ctypes.c_double


class _View(ctypes.Structure):
    _fields_ = [("points", ctypes.POINTER(ctypes.c_double)),
                ("faces", ctypes.POINTER(ctypes.c_int)),
                ("point_count", ctypes.c_size_t), ("face_count", ctypes.c_size_t)]


class Figures(ctypes.Structure):
    _fields_ = [
        ("vertices", ctypes.c_int), ("faces", ctypes.c_int), ("euler_number", ctypes.c_int),
        ("components", ctypes.c_int), ("boundary_edges", ctypes.c_int),
        ("boundary_loops", ctypes.c_int), ("non_manifold_edges", ctypes.c_int),
        ("misoriented_edges", ctypes.c_int), ("folded_edges", ctypes.c_int),
        ("minimum_angle", ctypes.c_double), ("maximum_angle", ctypes.c_double),
        ("mean_minimum_angle", ctypes.c_double), ("longest_edge", ctypes.c_double),
        ("area", ctypes.c_double), ("volume", ctypes.c_double)]


class Bracket(ctypes.Structure):
    _fields_ = [("lower", ctypes.c_double), ("upper", ctypes.c_double)]


def _view(mesh: Mesh) -> Any:
    points = np.ascontiguousarray(mesh[0], dtype=np.float64)
    faces = np.ascontiguousarray(mesh[1], dtype=np.intc)
    if not np.isfinite(points).all() or (faces < 0).any() or (faces >= len(points)).any():
        raise ValueError("the mesh has coordinates that are not finite or indices out of range")
    view = _View(points.ctypes.data_as(ctypes.POINTER(ctypes.c_double)),
                 faces.ctypes.data_as(ctypes.POINTER(ctypes.c_int)), len(points), len(faces))
    view.owners = points, faces
    return ctypes.byref(view)


def shape(name: str) -> Mesh:
    """A shape of Shapes.h by its name in snake case, such as "sliver_cylinder"."""
    meshes = {}

    def receive(pointer: Any) -> None:
        view = pointer.contents
        meshes[name] = (np.ctypeslib.as_array(view.points, (view.point_count, 3)).copy(),
                        np.ctypeslib.as_array(view.faces, (view.face_count, 3)).copy())

    _library.JudgeShape(name.encode(), ctypes.CFUNCTYPE(None, ctypes.POINTER(_View))(receive))
    return meshes[name]


def triangles_of(polydata: Any) -> Mesh:
    """The polygons of a vtkPolyData, all of which must be triangles."""
    cells = polydata.GetPolys()
    if polydata.GetNumberOfStrips() or (np.diff(cells.GetOffsetsArray()) != 3).any():
        raise ValueError("the surface has cells other than triangles")
    return (np.array(polydata.GetPoints().GetData(), dtype=np.float64),
            np.array(cells.GetConnectivityArray()).reshape(-1, 3))


def welded(mesh: Mesh) -> Mesh:
    """Merges points with equal coordinates."""
    points, ids = np.unique(mesh[0] + 0.0, axis=0, return_inverse=True)
    return points, ids.reshape(-1)[mesh[1]]


def diagonal(mesh: Mesh) -> float:
    return float(np.linalg.norm(np.ptp(mesh[0][np.unique(mesh[1])].astype(float), axis=0)))


def measure(mesh: Mesh) -> Figures:
    figures = Figures()
    _library.JudgeMeasure(_view(mesh), ctypes.byref(figures))
    return figures


def crossing_pairs(mesh: Mesh) -> int:
    return int(_library.JudgeCrossingPairs(_view(mesh)))


def farthest_new_crossing(before: Mesh, after: Mesh) -> float:
    return float(_library.JudgeFarthestNewCrossing(_view(before), _view(after)))


def farthest_new_fold(before: Mesh, after: Mesh) -> float:
    return float(_library.JudgeFarthestNewFold(_view(before), _view(after)))


def turned_faces(before: Mesh, after: Mesh, reach: float) -> int:
    return int(_library.JudgeTurnedFaces(_view(before), _view(after), ctypes.c_double(reach)))


def distances(points: NDArray[Any], mesh: Mesh) -> NDArray[Any]:
    found = np.zeros(len(points))
    _library.JudgeDistances(_view((points, np.zeros((0, 3), int))), _view(mesh),
                            found.ctypes.data_as(ctypes.POINTER(ctypes.c_double)))
    return found


def value_error(before: Mesh, old: NDArray[Any], after: Mesh, new: NDArray[Any],
                reach: float) -> float:
    old, new = (np.ascontiguousarray(values, dtype=np.float64) for values in (old, new))
    return float(_library.JudgeValueError(_view(before), old.ctypes, _view(after), new.ctypes,
                                          ctypes.c_double(reach)))


def hausdorff(before: Mesh, after: Mesh, width: float = 1e-6) -> Bracket:
    bracket = Bracket()
    _library.JudgeHausdorff(
        _view(before), _view(after), ctypes.c_double(width), ctypes.byref(bracket))
    return bracket


def rms_distance(before: Mesh, after: Mesh) -> float:
    return float(_library.JudgeRmsDistance(_view(before), _view(after)))


def rms_tilt(before: Mesh, after: Mesh) -> float:
    return float(_library.JudgeRmsTilt(_view(before), _view(after)))


def creases_kept(before: Mesh, after: Mesh) -> float:
    return float(_library.JudgeCreasesKept(_view(before), _view(after)))
