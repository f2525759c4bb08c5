# SPDX-License-Identifier: BSD-3-Clause
"""What the tests share."""

import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path

import judge
import numpy as np

from boundedremesh.arrays import to_triangles
from boundedremesh.files import (FileError, FileNote, Selection, fields, load, parts, read_mesh,
                                 write_mesh)
from boundedremesh.files.vtk_data import from_polydata, to_polydata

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
        ".mesh": f"MeshVersionFormatted 2\nDimension 3\nVertices\n{n}\n"
                 + _lines("{} {} {} 0", points) + f"Triangles\n{m}\n"
                 + _lines("{} {} {} 0", faces + 1) + "End\n",
        ".msh": msh(points, [(2, 0, face) for face in faces]).decode(),
    }
    files[".vtu"] = (
        files[".vtp"].replace("PolyData", "UnstructuredGrid").replace("Polys", "Cells")
        .replace("</Cells>", array("UInt8", 'Name="types"', "5\n" * m) + "</Cells>"))
    return {suffix: text.encode() for suffix, text in files.items()}


def msh(points, elements, names=()):
    """Version 2.2. An element is its type, its physical tag and its points."""
    def section(name, rows):
        return f"${name}\n{len(rows)}\n" + "".join(row + "\n" for row in rows) + f"$End{name}\n"

    return ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
            + (section("PhysicalNames", names) if names else "")
            + section("Nodes", [f"{i} {x} {y} {z}" for i, (x, y, z) in enumerate(points, 1)])
            + section("Elements", [f"{i} {kind} 2 {tag} 1 " + " ".join(str(k + 1) for k in ids)
                                   for i, (kind, tag, ids) in enumerate(elements, 1)])).encode()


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


def change(polydata, function, *arguments):
    """Has a function of the files' own meshes change a vtkPolyData."""
    mesh = from_polydata(polydata)
    function(mesh, *arguments)
    polydata.ShallowCopy(to_polydata(mesh))


def attach(polydata, *arguments):
    change(polydata, parts.attach, *arguments)


def parts_of(polydata, kind):
    return parts.of_kind(from_polydata(polydata), kind)


def strings(polydata, name):
    return fields.strings(from_polydata(polydata), name)


def box(low, high):
    """Its points, and triangles that face outward."""
    points = np.array([[(low, high)[k >> axis & 1][axis] for axis in range(3)] for k in range(8)])
    quads = np.array([[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2],
                      [1, 3, 7, 5]])
    return points.astype(float), quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def area_and_volume(polydata):
    points, faces = to_triangles(polydata)
    a, b, c = points[faces].astype(float).transpose(1, 0, 2) + 1
    return (round(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2, 4),
            round((np.cross(b, c) * a).sum() / 6, 4))


def gmsh(folder, *words):
    done = subprocess.run(["gmsh", "-v", "1", *words], cwd=folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, ""), done.stderr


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

    def command(self, *words, status=0, **how):
        done = subprocess.run(["bounded-remesh", *words], cwd=self.folder, capture_output=True,
                              text=True, errors="replace", **how)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def result(self, name):
        return judge.triangles_of(read_mesh(self.folder / name))

    def assert_fails(self, *words, cause, **how):
        """With one line of explanation, and no file changed or left behind."""
        def files():
            return {path: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

        before = files()
        self.assertRegex(self.command(*words, status=1, **how).stderr,
                         rf"\Abounded-remesh: error: .*{cause}.*\n\Z")
        self.assertEqual(files(), before)


class FileCase(Case):
    def read(self, suffix, data, **wanted):
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always", FileNote)
            mesh = to_polydata(load(self.save("mesh" + suffix, data), Selection(**wanted)))
        self.notes = " ".join(str(note.message) for note in notes)
        return mesh

    def write(self, mesh, suffix, **how):
        """The file's content. Its notes are in `self.notes`."""
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always", FileNote)
            write_mesh(mesh, self.folder / f"out{suffix}", **how)
        self.assertLessEqual(len(notes), 1)
        self.notes = "".join(str(note.message) for note in notes)
        return (self.folder / f"out{suffix}").read_bytes()

    def assert_reads(self, suffix, data, corners=POINTS[FACES]):
        with self.subTest(suffix=suffix, start=data[:40]):
            points, faces = to_triangles(self.read(suffix, data))
            np.testing.assert_array_equal(points[faces], corners)
            self.assertEqual(len(points), len(POINTS))

    def assert_refuses(self, suffix, data, cause):
        with self.subTest(suffix=suffix, end=data[-40:]), self.assertRaisesRegex(FileError, cause):
            self.read(suffix, data)
