# SPDX-License-Identifier: BSD-3-Clause
"""What the tests share."""

import tempfile
import unittest
from pathlib import Path

import judge
import numpy as np

ROOT = Path(__file__).resolve().parents[2]

# A tetrahedron with coordinates that a float holds exactly.
POINTS = np.array([[0, 0, 0], [1.5, 0, 0], [0, 1.25, 0], [0.25, -0.5, 2]])
FACES = np.array([[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]])


def _lines(form, rows):
    return "".join(form.format(*row) + "\n" for row in rows.tolist())


def text_files(points=POINTS, faces=FACES):
    """A mesh in each text format, written without the code under test."""
    n, m = len(points), len(faces)
    xyz, triangles = _lines("{} {} {}", points), _lines("3 {} {} {}", faces)
    facet = "facet normal 0 0 1\nouter loop\n" + "vertex {} {} {}\n" * 3 + "endloop\nendfacet"
    array = '<DataArray type="{}" {} format="ascii">\n{}</DataArray>\n'.format
    files = {
        ".off": f"OFF\n{n} {m} 0\n{xyz}{triangles}",
        ".obj": _lines("v {} {} {}", points) + _lines("f {} {} {}", faces + 1),
        ".stl": f"solid part\n{_lines(facet, points[faces].reshape(-1, 9))}endsolid part\n",
        ".ply": ply_header("ascii", n, m) + xyz + triangles,
        ".vtk": f"# vtk DataFile Version 3.0\npart\nASCII\nDATASET POLYDATA\nPOINTS {n} double\n"
                f"{xyz}POLYGONS {m} {4 * m}\n{triangles}",
        ".vtp": '<?xml version="1.0"?>\n<VTKFile type="PolyData" version="0.1">\n<PolyData>\n'
                f'<Piece NumberOfPoints="{n}" NumberOfPolys="{m}">\n<Points>\n'
                + array("Float64", 'NumberOfComponents="3"', xyz) + "</Points>\n<Polys>\n"
                + array("Int32", 'Name="connectivity"', _lines("{} {} {}", faces))
                + array("Int32", 'Name="offsets"', _lines("{}", 3 + 3 * np.arange(m)[:, None]))
                + "</Polys>\n</Piece>\n</PolyData>\n</VTKFile>\n",
    }
    return {suffix: text.encode() for suffix, text in files.items()}


def ply_header(kind, n=len(POINTS), m=len(FACES)):
    return (f"ply\nformat {kind} 1.0\nelement vertex {n}\n"
            "property double x\nproperty double y\nproperty double z\n"
            f"element face {m}\nproperty list uchar int vertex_indices\nend_header\n")


def binary_ply(order="<", points=POINTS, faces=FACES):
    kind = "binary_little_endian" if order == "<" else "binary_big_endian"
    return (ply_header(kind, len(points), len(faces)).encode()
            + points.astype(order + "f8").tobytes()
            + b"".join(bytes([len(f)]) + np.array(f, order + "i4").tobytes() for f in faces))


def binary_stl(header=b"", count=len(FACES), normal=0.0):
    return header.ljust(80) + count.to_bytes(4, "little") + b"".join(
        np.append([normal] * 3, corners).astype("<f4").tobytes() + bytes(2)
        for corners in POINTS[FACES])


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def save(self, name, data):
        (self.folder / name).write_bytes(data)
        return self.folder / name

    def assert_remeshed(self, before, after, error, angle=35):
        """`error` is a fraction of the diagonal."""
        self.assertLessEqual(judge.hausdorff(before, after, 1e-9).upper,
                             error * judge.diagonal(before))
        self.assertGreaterEqual(judge.measure(after).minimum_angle, angle - 1e-9)
