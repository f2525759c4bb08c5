# SPDX-License-Identifier: BSD-3-Clause
"""Slicer's coordinate system, the precision of PLY, and colours."""

import re

import numpy as np
from vtkmodules.vtkIOGeometry import vtkOBJReader, vtkSTLReader
from vtkmodules.vtkIOLegacy import vtkPolyDataReader
from vtkmodules.vtkIOPLY import vtkPLYReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLUnstructuredGridReader

from boundedremesh import to_polydata
from boundedremesh.arrays import to_numpy, to_triangles, to_vtk
from common import FACES, POINTS, FileCase, attach, binary_ply, binary_stl, strings, text_files

TEXT = text_files()


def through(reader, path):
    reader.SetFileName(str(path))
    reader.Update()
    return reader


def space_field(reader):
    return "SPACE=" + reader.GetOutput().GetFieldData().GetAbstractArray("SPACE").GetValue(0)


# Where Slicer looks.
HEADERS = {
    ".stl": (vtkSTLReader, lambda reader: reader.GetHeader()),
    ".obj": (vtkOBJReader, lambda reader: reader.GetComment()),
    ".ply": (vtkPLYReader, lambda reader: reader.GetComments().GetValue(0)),
    ".vtk": (vtkPolyDataReader, lambda reader: reader.GetHeader()),
    ".vtp": (vtkXMLPolyDataReader, space_field),
    ".vtu": (vtkXMLUnstructuredGridReader, space_field),
}


class Space(FileCase):
    def assert_space(self, mesh, space):
        for suffix, (reader, header) in HEADERS.items():
            with self.subTest(suffix):
                data = self.write(mesh, suffix)
                self.assertEqual(self.notes, "")
                self.assertIn("SPACE=" + space, header(through(reader(), self.save("a", data))))
                self.assertEqual(strings(self.read(suffix, data), "SPACE"), [space.encode()])

    def test_from_each_format_to_each(self):
        for space in ("RAS", "LPS"):
            title = b"3D Slicer output. SPACE=" + space.encode()
            for suffix, data in (
                    (".stl", binary_stl(title)), (".stl", TEXT[".stl"].replace(b"part", title)),
                    (".obj", b"# " + title + b"\n" + TEXT[".obj"]),
                    (".vtk", TEXT[".vtk"].replace(b"part", title)),
                    (".ply", TEXT[".ply"].replace(b"element", b"comment %s\nelement" % title, 1))):
                mesh = self.read(suffix, data)
                self.assertEqual(mesh.GetFieldData().GetNumberOfArrays(), 1)
                self.assertEqual(strings(mesh, "SPACE"), [space.encode()])
            self.assert_space(mesh, space)
        self.write(mesh, ".off")
        self.assertIn("leaves out SPACE=LPS;", self.notes)

    def test_beside_named_solids(self):
        mesh = self.read(".stl", binary_stl(b"SPACE=RAS"))
        attach(mesh, "Group", [0, 0, 1, 1], {0: b"skin", 1: b"bone"})
        self.assert_space(mesh, "RAS")

    def test_through_the_command(self):
        self.save("in.stl", binary_stl(b"SPACE=RAS"))
        self.command("in.stl", "out.stl", "--angle", "10")
        self.assertIn(b"SPACE=RAS", (self.folder / "out.stl").read_bytes()[:80])


class Precision(FileCase):
    def test_ply_keeps_the_type_that_the_input_declares(self):
        for suffix, data, words, kind in (
                (".ply", binary_ply(), [], b"double"), (".ply", TEXT[".ply"], [], b"double"),
                (".ply", TEXT[".ply"].replace(b"double", b"float"), [], b"float"),
                (".ply", binary_ply(), ["--precision", "single"], b"float"),
                (".obj", TEXT[".obj"], [], b"float"),
                (".obj", TEXT[".obj"], ["--precision", "double"], b"double")):
            self.command(self.save("in" + suffix, data), "out.ply", "--angle", "10", *words)
            self.assertIn(b"property %s x" % kind, (self.folder / "out.ply").read_bytes())

    def test_ascii_stl_is_the_same_as_floats_and_as_doubles(self):
        points = (POINTS / 3).astype(np.float32)
        mesh = to_polydata(points, FACES)
        attach(mesh, "Group", [0, 0, 1, 1], {0: b"a", 1: b"b"})
        self.assert_reads(".stl", self.write(mesh, ".stl"), points[FACES])
        read, faces = to_triangles(through(vtkSTLReader(), self.folder / "out.stl").GetOutput())
        np.testing.assert_array_equal(read[faces], points[FACES])


def after_points(data, words):
    return re.sub(rb"(?m)^(v )?\S*\.\S* \S+ \S+$", rb"\g<0> " + words, data)


class Colours(FileCase):
    def assert_colours(self, attributes, wanted):
        self.assertEqual(attributes.GetScalars().GetName(), "RGBA"[:len(wanted)])
        self.assertEqual(to_numpy(attributes.GetScalars()).tolist(), [wanted] * 4)

    def test_ply_types(self):
        for kind, words in ((b"uchar", b"204 102 51"), (b"float", b"0.8 0.4 0.2"),
                            (b"double", b"204.0 102 51"), (b"ushort", b"52428 26214 13107")):
            channels = b"property T red\nproperty T green\nproperty T blue\n".replace(b"T", kind)
            data = after_points(TEXT[".ply"], words).replace(b"element f", channels + b"element f")
            self.assert_colours(self.read(".ply", data).GetPointData(), [204, 102, 51])

    def test_off_and_obj(self):
        for words, wanted in ((b"204 102 51", [204, 102, 51]), (b"0.8 0.4 0.2", [204, 102, 51]),
                              (b"1 0 0", [255, 0, 0]), (b"0.8 0.4 0.2 1.0", [204, 102, 51, 255]),
                              (b"204 102 51 128", [204, 102, 51, 128])):
            for suffix, data in ((".obj", TEXT[".obj"]), (".off", b"C" + TEXT[".off"])):
                mesh = self.read(suffix, after_points(data, words))
                self.assert_colours(mesh.GetPointData(), wanted)
            mesh = self.read(".off", re.sub(rb"(?m)^3 .*", rb"\g<0> " + words, TEXT[".off"]))
            self.assert_colours(mesh.GetCellData(), wanted)
            self.assertEqual(self.notes, "")

    def test_off_normals_are_no_colours(self):
        mesh = self.read(".off", after_points(b"CN" + TEXT[".off"], b"0 0 1 9 8 7"))
        self.assert_colours(mesh.GetPointData(), [9, 8, 7])
        self.assertEqual(mesh.GetPointData().GetNormals().GetTuple3(2), (0, 0, 1))

    def test_faces_without_a_colour_are_grey(self):
        mesh = self.read(".off", TEXT[".off"].replace(b"3 0 1 3", b"3 0 1 3 255 0 0"))
        self.assertEqual(to_numpy(mesh.GetCellData().GetScalars())[:2].tolist(),
                         [[170, 170, 170], [255, 0, 0]])
        self.assertIn("only some faces have colours", self.notes)

    def test_every_byte_comes_back(self):
        for colours in (FACES * 85, np.eye(4, 3), np.arange(16).reshape(4, 4)):
            mesh = to_polydata(POINTS, FACES)
            mesh.GetPointData().SetScalars(to_vtk(colours.astype(np.uint8), "Paint"))
            for suffix in (".ply", ".obj", ".off"):
                data = self.write(mesh, suffix)
                self.assertEqual(self.notes, "")
                found = to_numpy(self.read(suffix, data).GetPointData().GetScalars())
                np.testing.assert_array_equal(found[:, :colours.shape[1]], colours, suffix)
