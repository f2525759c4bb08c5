# SPDX-License-Identifier: BSD-3-Clause
"""Abaqus and Nastran."""

import re

import meshio
import numpy as np

from boundedremesh import to_polydata
from boundedremesh.arrays import to_triangles, to_vtk
from boundedremesh.files import FileError, save
from boundedremesh.files.vtk_data import from_polydata
from common import FACES, POINTS, FileCase, area_and_volume, attach
from test_grids import CUBE
from test_parts import areas

NODES = "".join(f"{10 + k}, {x}, {y}, {z}\n" for k, (x, y, z) in enumerate(CUBE[:8]))
ASSEMBLY = f"""*Heading
** Job name: *Node
*Part, name=Brick
*Node
{NODES}*Element, type=C3D8R
5, 10, 11, 12, 13,
 14, 15, 16, 17
*Elset, elset=All-of-it, generate
 1, 999999999, 1
*Elset, elset=_Picked, internal
 5,
*Surface, type=ELEMENT, name=Lid
_Picked, S2
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Brick
*End Instance
*Instance, name=B,
 part=brick
 3., 0., 0.
 3., 0., 0., 3., 0., 1., 90.
*End Instance
*Element, type=MASS, elset=Weight
1, A.10
*Elset, elset="the other", instance=B
5
*Solid Section, elset="the other", material=Steel
*Surface, name=Foot
A.5, S1
*End Assembly
""".encode()

BULK = b"""SOL 101
CEND
TITLE = GRID, and more
BEGIN BULK
$ANSA_NAME_COMMENT;7;PSHELL;in let;
$ Femap with NX Nastran Property 8 : wall
CORD2C         4       0      1.      0.      0.      1.      0.      1.+C
+C            2.      0.      0.
GRID           1
GRID*                  2                           .15+1              0.
*                     0.
grid,3,,0.,125.D-2,0.
GRID\t4\t4\t2.\t90.\t3.
CTRIA3        11       7       1       3       2
CTRIA3,12,8,1,2,4  $ comment
PSHELL         7       1      .1
ENDDATA
"""


class Abaqus(FileCase):
    def test_instances_sets_and_surfaces(self):
        mesh = self.read(".inp", ASSEMBLY)
        self.assertEqual(area_and_volume(mesh), (12, 2))
        np.testing.assert_allclose(mesh.GetBounds(), [0, 3, 0, 1, 0, 1], atol=1e-15)
        self.assertEqual(areas(mesh), {0: 9, b"A.Lid": 1, b"B.Lid": 1, b"Foot": 1})
        self.assertEqual(areas(mesh, "Material"), {b"A.All-of-it": 6, b"the other": 6})
        self.assertEqual(areas(mesh, "Object"), {b"A": 6, b"B": 6})
        self.assertIn("masses", self.notes)

    def test_a_hexahedron_that_repeats_nodes_is_a_wedge(self):
        data = f"*NODE\n{NODES}*ELEMENT,TYPE=C3D8\n1,10,11,12,12,14,15,16,16"
        mesh = self.read(".inp", data.encode())
        self.assertEqual((mesh.GetNumberOfCells(), area_and_volume(mesh)[1]), (5, 0.5))

    def test_what_would_be_misread_is_refused_with_its_cause(self):
        for old, new, cause in ((b"*End Part", b"*Include, input=more.inp", "includes 'more.inp'"),
                                (b"*End Part", b"*NGEN", "generates"),
                                (b"*Node\n1", b"*Node, system=C\n1", "global coordinates"),
                                (b"C3D8R", b"U17", "type 'U17'"), (b" 16, 17", b" 16", "8 nodes"),
                                (b" 16, 17", b" 16, 18", "node 18"),
                                (b"=brick", b"=c", "part that")):
            self.assert_refuses(".inp", ASSEMBLY.replace(old, new), cause)
        self.assert_refuses(".inp", ASSEMBLY.split(b"*End Part")[0], "truncated")

    def test_a_small_file_for_a_vast_mesh(self):
        part = b"*Part, name=P\n*Material\n" + b" " * 99_999 + b"\n*End Part\n"
        self.assert_refuses(".inp", part + b"*Instance, name=I, part=P\n*End Instance\n" * 9999,
                            r"limit of \d+ MiB")

    def test_parts_become_element_sets_with_names_that_abaqus_takes(self):
        mesh = to_polydata(POINTS, FACES)
        attach(mesh, "Group", [0, 1, 2, 3],
               {0: b"in let", 1: b"IN_LET", 2: b"1\n*NODE", 3: b"eall"})
        self.write(mesh, ".inp")
        self.assertIn("the names 'in let'", self.notes)
        sets = meshio.read(self.folder / "out.inp").cell_sets
        self.assertEqual({name: list(rows[0]) for name, rows in sets.items() if name != "EALL"},
                         {"in_let": [0], "IN_LET_2": [1], "set_1__NODE": [2], "eall_2": [3]})


class Nastran(FileCase):
    def test_fields_of_every_kind_and_a_coordinate_system(self):
        mesh = self.read(".bdf", BULK.replace(b"\n", b" \r\n"))
        np.testing.assert_allclose(to_triangles(mesh)[0], [*POINTS[:3], [1, 2, 3]], atol=1e-15)
        self.assertEqual((list(areas(mesh)), self.notes), ([b"in let", b"wall"], ""))

    def test_some_nodes_on_sides_may_be_missing(self):
        data = b"GRID,1\nGRID,2,,1.\nGRID,3,,0.,1.\nGRID,4,,1.,1.\nCTRIA6,1,1,1,2,3,,4\nENDDATA"
        self.assertEqual(area_and_volume(self.read(".nas", data))[0], 1)

    def test_what_would_be_misread_is_refused_with_its_cause(self):
        for old, new, cause in (
                (b"ENDDATA", b"", "truncated"), (b"\nPSHELL", b"\nINCLUDE", "INCLUDE"),
                (b"CORD2C", b"CORD1C", "system 4"), (b"4       0", b"4       4", "system 4"),
                (b"\n+C ", b"\n+D ", "continue"), (b"1,2,4", b"1,2,5", "node 5")):
            self.assert_refuses(".bdf", BULK.replace(old, new), cause)

    def test_parts_become_properties(self):
        mesh = to_polydata(POINTS, FACES)
        attach(mesh, "Group", [7, 7, 30, 30], {7: b"in let", 30: b"wall"})
        data = self.write(mesh, ".bdf")
        self.assertEqual((self.notes, areas(self.read(".bdf", data))), ("", areas(mesh)))
        written = meshio.read(self.folder / "out.bdf")
        self.assertEqual(list(written.cell_data["nastran:ref"][0]), [7, 7, 30, 30])


class Numbers(FileCase):
    def test_they_fit_their_fields_and_keep_nine_digits_or_more(self):
        points = np.array([[-1 / 3, 1e-5, -1e-300 / 3], [1e6 - 1e-10, -100 + 1e-14, 0],
                           [-2e-3 / 3, 1e22, -9.999999999999999e99], [5e6 / 3, -0.01 / 3, 1]])
        for suffix, width in ((".inp", 20), (".bdf", 16)):
            data = self.write(to_polydata(points, FACES), suffix)
            np.testing.assert_allclose(meshio.read(self.folder / f"out{suffix}").points, points,
                                       rtol=5e-9)
            if suffix == ".inp":
                self.assertEqual(max(map(len, re.findall(rb"[^\s,]*\.[^\s,]*", data))), width)
            with self.assertRaisesRegex(FileError, "change the coordinates"):
                save(from_polydata(to_polydata(points, FACES)), self.folder / f"a{suffix}", slack=0)

    def test_rounding_has_to_fit_a_local_tolerance_too(self):
        mesh = to_polydata(POINTS / 3 + 5e6, FACES)
        mesh.GetPointData().AddArray(to_vtk(np.full(4, 1e-5), "Local"))
        self.write(mesh, ".ply")
        words = "out.ply", "out.bdf", "--angle", "10"
        self.assert_fails(*words, "--error-array", "Local", cause="change the coordinates")
        self.command(*words)
