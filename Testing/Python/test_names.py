# SPDX-License-Identifier: BSD-3-Clause
"""A name stays text, wherever it is written."""

import json
import os
from xml.etree import ElementTree

import numpy as np

from boundedremesh import to_polydata
from boundedremesh.arrays import arrays_of, to_vtk
from boundedremesh.files import FORMATS, fields, read_mesh
from common import FACES, POINTS, FileCase, attach, change, strings, text_files

PRINTABLE = ['a" Injected="1', "T<300 & p>'2'", "&amp;", "50%20 %s%n", "a # b", "#", "dir\\", "@0@",
             "température 温度", "SPACE=RAS", "$EndPhysicalNames", "<!--", "1,5", "end_header",
             "POINTS", "NULL_ARRAY", "METADATA", "é" * 300, " padded "]
WITH_CONTROLS = ["a\nv 9 9 9\nf 1 2 5", "a\rendsolid\rsolid b", "\x1b[2J\x07", "a\tb\u2028c"]


def names_of(attributes):
    return [array.GetName() for array in arrays_of(attributes)]


class Names(FileCase):
    def test_arrays_and_components(self):
        for place, name in enumerate(PRINTABLE + WITH_CONTROLS):
            mesh = to_polydata(POINTS, FACES)
            mesh.GetPointData().SetScalars(to_vtk(np.arange(4.0), name))
            mesh.GetCellData().AddArray(to_vtk(np.arange(4.0), name))
            mesh.GetCellData().GetArray(0).SetComponentName(0, name)
            mesh.GetFieldData().AddArray(to_vtk(np.arange(2.0), name))
            # The two XML formats share their code.
            for suffix in (".vtp" if place % 2 else ".vtu", ".vtk", ".ply", ".msh"):
                with self.subTest(name=name, suffix=suffix):
                    data, note = self.write(mesh, suffix), self.notes
                    result = self.read(suffix, data)
                    for attributes in (result.GetPointData(), result.GetCellData()):
                        self.assertEqual(attributes.GetNumberOfArrays(), 1)
                        self.assertEqual(attributes.GetArray(0).GetRange(), (0, 3))
                        if names_of(attributes) != [name]:
                            self.assertIn(repr(name[:80]), note)
                            self.assertNotEqual(suffix, ".ply")
                    if suffix in (".vtp", ".vtu") and "\x1b" not in name:
                        element = ElementTree.fromstring(data).find(".//CellData/DataArray")
                        self.assertEqual((element.get("Name"), element.get("ComponentName0"), note),
                                         (name, name, ""))
                        self.assertEqual(result.GetPointData().GetScalars().GetName(), name)
            self.assertEqual(names_of(mesh.GetPointData()), [name])

    def test_parts(self):
        for name in PRINTABLE + WITH_CONTROLS:
            for names in ({0: name.encode()}, {0: name.encode(), 1: b"other"}):
                mesh = to_polydata(POINTS, FACES)
                attach(mesh, "Group", np.arange(4) % len(names), names)
                # Only STL and OBJ write a sole part in another way.
                others = (".vtp", ".vtk", ".ply", ".msh") if len(names) > 1 else ()
                for suffix in (".stl", ".obj", *others):
                    with self.subTest(names=names, suffix=suffix):
                        data, note = self.write(mesh, suffix), self.notes
                        result = self.read(suffix, data)
                        self.assertEqual(result.GetNumberOfPoints(), 4)
                        self.assertEqual(strings(result, "SPACE"), [])
                        found = strings(result, "GroupNames")
                        if found != list(names.values()):
                            self.assertIn(repr(name[:80]), note)
                            self.assertIn(suffix, (".stl", ".obj", ".msh"))
                        if len(names) > 1:
                            self.assertEqual(found[1:], [b"other"])

    def test_mended_names_stay_apart(self):
        mesh = to_polydata(POINTS, FACES)
        attach(mesh, "Group", [0, 1, 2, 2], {0: b"a\nb", 1: b"a\rb", 2: b"a_b"})
        for suffix in (".stl", ".obj", ".msh"):
            self.assertEqual(strings(self.read(suffix, self.write(mesh, suffix)), "GroupNames"),
                             [b"a_b_2", b"a_b_3", b"a_b"])

    def test_a_reference_stays_on_its_line(self):
        mesh = to_polydata(POINTS, FACES)
        for field, suffix in (("MaterialLibraries", ".obj"), ("TextureFiles", ".ply")):
            change(mesh, fields.set_strings, field, [b"a\nend_header\nv 1 1 1"])
            self.assert_reads(suffix, self.write(mesh, suffix))

    def test_latin_1(self):
        self.save("in.vtk", text_files()[".vtk"] + b"CELL_DATA 4\nSCALARS R\xe9gion int\n"
                                                   b"LOOKUP_TABLE default\n1 1 2 2\n")
        for word in ("Région", os.fsdecode(b"R\xe9gion")):
            self.command("in.vtk", "out.vtp", "--angle", "10", "--region-array", word)
        mesh = read_mesh(self.folder / "out.vtp")
        self.assertEqual(names_of(mesh.GetCellData()), ["Région"])
        for suffix in FORMATS:
            result = self.read(suffix, self.write(mesh, suffix))
            # In Nastran every element has a property.
            self.assertLessEqual(set(names_of(result.GetCellData())), {"Région", "GroupIds"})

    def test_the_terminal_and_json(self):
        name = "a\x1b[2J\nb\x9b\u202e"
        mesh = to_polydata(POINTS, FACES)
        mesh.GetPointData().AddArray(to_vtk(np.arange(4.0), name))
        self.save(name + ".vtk", self.write(mesh, ".vtk"))
        for words, status in ((["out.off"], 0), (["out.off", "--region-array", name], 1),
                              ([name + ".xyz"], 1)):
            done = self.command(name + ".vtk", *words, "--angle", "10", "--json", status=status)
            self.assertTrue(done.stderr[:-1].isprintable(), done.stderr)
            self.assertIn(r"a\x1b[2J\nb\x9b\u202e", done.stderr)
            self.assertTrue(done.stdout.replace("\n", "").isprintable())
            self.assertIn(name, json.loads(done.stdout)["message" if status else "input"])
