# SPDX-License-Identifier: BSD-3-Clause
"""Readers and writers, on files as people save them."""

import codecs
import errno
import gzip
import os
import re
import warnings
from unittest import mock

import numpy as np
from vtkmodules.vtkCommonCore import vtkVersion
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

from boundedremesh import to_polydata
from boundedremesh.arrays import to_numpy, to_triangles, to_vtk
from boundedremesh.files import FORMATS, FileError, FileNote, read_mesh, write_mesh
from common import FACES, POINTS, Case, binary_ply, binary_stl, text_files

TEXT = text_files()


def decimal_commas(data):
    return re.sub(rb'(?<!Version )(?<!ascii )(?<!")(\d)\.(\d)', rb"\1,\2", data)


class FileCase(Case):
    def read(self, suffix, data):
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always", FileNote)
            mesh = read_mesh(self.save("mesh" + suffix, data))
        self.notes = " ".join(str(note.message) for note in notes)
        return mesh

    def assert_reads(self, suffix, data, corners=POINTS[FACES]):
        with self.subTest(suffix=suffix, start=data[:40]):
            points, faces = to_triangles(self.read(suffix, data))
            np.testing.assert_array_equal(points[faces], corners)
            self.assertEqual(len(points), len(POINTS))

    def assert_refuses(self, suffix, data, cause):
        with self.subTest(suffix=suffix, end=data[-40:]), self.assertRaisesRegex(FileError, cause):
            self.read(suffix, data)


class SameResult(FileCase):
    def test_encodings_and_line_ends(self):
        for suffix, data in TEXT.items():
            crlf = data.replace(b"\n", b"\r\n")
            for variant in (
                data, crlf, data.replace(b"\n", b"\r"), codecs.BOM_UTF8 + crlf, data.rstrip(),
                b"\n\n" + data + b"\n\n", data.replace(b"\n", b"  \n"), data + b"\x1a",
                *(crlf.decode().encode(name) for name in ("utf-16", "utf-16-be", "utf-32")),
            ):
                self.assert_reads(suffix.upper(), variant)

    def test_utf16_with_its_declaration(self):
        text = TEXT[".vtp"].decode().replace("?>", ' encoding="UTF-16"?>')
        self.assert_reads(".vtp", text.encode("utf-16"))

    def test_comments(self):
        for suffix, data in TEXT.items():
            comment = "<!-- pièce 1,5 -->" if suffix == ".vtp" else "# pièce 1,5 2.5"
            for encoding in ("utf-8",) if suffix == ".vtp" else ("utf-8", "cp1252"):
                line = comment.encode(encoding) + b"\n"
                self.assert_reads(suffix, data.replace(b"1.25 0.0\n", b"1.25 0.0 " + line + line))
                if suffix in (".off", ".obj", ".stl"):
                    self.assert_reads(suffix, line + data)

    def test_decimal_commas_are_read_and_noted(self):
        for suffix, data in TEXT.items():
            self.assert_reads(suffix, decimal_commas(data))
            self.assertIn("commas", self.notes)
            self.assert_refuses(suffix, data.replace(b"1.25", b"1,250"), r"line \d+.*'1,250'")

    def test_text_keeps_double_precision(self):
        points = POINTS / 3 + 5e6
        for suffix, data in [*text_files(points).items(), (".ply", binary_ply(points=points))]:
            self.assert_reads(suffix, data, points[FACES])

    def test_stl_dialects(self):
        for data in (binary_stl(), binary_stl(b"solid part\nfacet normal"), binary_stl(count=0),
                     binary_stl("solid".encode("utf-16")), binary_stl(normal=np.nan),
                     binary_stl(b"solid") + b"\r\n", TEXT[".stl"].upper(),
                     TEXT[".stl"].replace(b"normal 0 0 1", b"normal -1.#IND -1.#IND -1.#IND"),
                     TEXT[".stl"].replace(b"endfacet\n", b"endfacet\nendsolid\nsolid b\n", 1)):
            self.assert_reads(".stl", data)

    def test_off_dialects(self):
        for start in (b"OFF ", b"OFF", b"", b"COFF\n"):
            self.assert_reads(".off", start + TEXT[".off"][4:])
        self.assert_reads(".off", TEXT[".off"].replace(b"3 0 1 3", b"3 0 1 3 255 0 0"))
        self.assertIn("colours", self.notes)

    def test_ply_dialects(self):
        for data in (binary_ply("<"), binary_ply(">"), binary_ply().replace(b"\n", b"\r\n", 9),
                     TEXT[".ply"].replace(b"uchar int vertex_indices", b"uint8 uint vertex_index")):
            self.assert_reads(".ply", data)
        mixed = self.read(".ply", binary_ply(faces=[[0, 1, 2], [0, 1, 2, 3], [1, 2, 3]]))
        self.assertEqual(list(to_numpy(mixed.GetPolys().GetOffsetsArray())), [0, 3, 7, 10])

    def test_obj_dialects(self):
        for face in (b"f -4 -2 -3", b"f 1/1 3/3 2/2", b"f 1 \\\n 3 2",
                     b"vn nan nan nan\nf 1//1 3//1 2//1"):
            self.assert_reads(".obj", TEXT[".obj"].replace(b"f 1 3 2", face))

    def test_surface_saved_as_an_unstructured_grid(self):
        grid = TEXT[".vtk"].replace(b"POLYDATA", b"UNSTRUCTURED_GRID")
        grid = grid.replace(b"POLYGONS", b"CELLS")
        self.assert_reads(".vtk", grid + b"CELL_TYPES 4\n5 5 5 5\n")
        self.assert_refuses(".vtk", grid + b"CELL_TYPES 4\n5 5 5 10\n", "Extract Surface")


class Arrays(FileCase):
    def test_ply_properties_become_arrays(self):
        data = TEXT[".ply"].replace(b"end_header", b"property int label\nend_header")
        mesh = self.read(".ply", re.sub(rb"(?m)^3 (\d).*", rb"\g<0> 1\1", data))
        self.assertEqual(list(to_numpy(mesh.GetCellData().GetArray("label"))), [10, 10, 11, 12])

    def test_ply_texture_seams_keep_the_coordinates(self):
        points = POINTS / 3 + 5e6
        data = text_files(points)[".ply"].replace(
            b"end_header", b"property list uchar float texcoord\nend_header")
        mesh = self.read(".ply", re.sub(rb"(?m)^3 \d.*", rb"\g<0> 6 0 0 1 0 0 1", data))
        read, faces = to_triangles(mesh)
        np.testing.assert_array_equal(read[faces], points[FACES])
        np.testing.assert_array_equal(to_numpy(mesh.GetPointData().GetTCoords())[faces],
                                      [[[0, 0], [1, 0], [0, 1]]] * 4)

    def test_obj_materials_texture_and_lines(self):
        mesh = self.read(".obj", TEXT[".obj"].split(b"f ")[0] + b"vt 0 0\nvt 1 0.5\n"
                         b"usemtl a\nf 1/1 2/1 3/2\nusemtl b\nf 1/2 2/1 4/1\nl 3 4\n")
        points, faces = to_triangles(mesh)
        np.testing.assert_array_equal(points[faces], POINTS[[[0, 1, 2], [0, 1, 3]]])
        np.testing.assert_array_equal(to_numpy(mesh.GetPointData().GetTCoords())[faces][:, :, 0],
                                      [[0, 0, 1], [1, 0, 0]])
        self.assertEqual(mesh.GetNumberOfLines(), 1)
        self.assertEqual(list(to_numpy(mesh.GetCellData().GetArray("MaterialIds"))), [1, 0, 1])

    def test_a_comma_in_a_name_is_no_number(self):
        array = b'<DataArray type="Float32" Name="s 1,2 Pa" format="ascii"> 1 2 3 4.5 </DataArray>'
        mesh = self.read(".vtp", TEXT[".vtp"].replace(
            b"<Points>", b"<PointData>%s</PointData><Points>" % array))
        self.assertEqual(mesh.GetPointData().GetArrayName(0), "s 1,2 Pa")

    def test_appended_data_of_more_than_one_block(self):
        points = np.random.default_rng(1).random((900, 3))
        writer = vtkXMLPolyDataWriter()
        writer.SetInputData(to_polydata(points, np.arange(900).reshape(-1, 3)))
        path = self.save("appended.vtp", b"")
        writer.SetFileName(str(path))
        for encoded in (False, True):
            writer.SetEncodeAppendedData(encoded)
            writer.Write()
            np.testing.assert_array_equal(read_mesh(path).GetPoints().GetData(), points)

    def test_legacy_reads_every_scalar(self):
        scalars = b"SCALARS %s float\nLOOKUP_TABLE default\n1 2 3 4\n"
        mesh = self.read(".vtk", TEXT[".vtk"] + b"POINT_DATA 4\n" + scalars % b"a" + scalars % b"b")
        self.assertEqual(mesh.GetPointData().GetNumberOfArrays(), 2)


class Refusals(FileCase):
    def test_truncated(self):
        for suffix, data in TEXT.items():
            self.assert_refuses(suffix, data[:-14], "truncated|cut short|too few")
            self.assert_refuses(suffix, b"", "empty")
        mesh = to_polydata(POINTS, FACES)
        for suffix, data in [(".stl", binary_stl(b"solid part")), (".ply", binary_ply()),
                             (".vtk", FORMATS[".vtk"].write(mesh)),
                             (".vtp", FORMATS[".vtp"].write(mesh))]:
            self.assert_refuses(suffix, data[:-9], "truncated")

    def test_billions_claimed(self):
        for suffix, count in {".off": b"OFF\n%d", ".ply": b"vertex %d", ".vtk": b"POINTS %d",
                              ".vtp": b'Points="%d'}.items():
            data = TEXT[suffix].replace(count % 4, count % 4_000_000_000)
            self.assert_refuses(suffix, data, "claims 4,000,000,000")
        self.assert_refuses(".stl", binary_stl(count=4_000_000_000), "claims 4,000,000,000")
        self.assert_refuses(".ply", binary_ply().replace(b"face 4", b"face 4000000000"), "claims")

    def test_more_data_than_announced(self):
        self.assert_refuses(".stl", binary_stl(count=2), "claims 2 triangles")
        self.assert_refuses(".ply", TEXT[".ply"].replace(b"face 4", b"face 3"), "beyond the counts")

    def test_wrong_content(self):
        for suffix in TEXT:
            for real, data in TEXT.items():
                if real != suffix:
                    self.assert_refuses(suffix, data, f"rename it to end in {real}")
            self.assert_refuses(suffix, gzip.compress(TEXT[suffix]), "compressed")
            self.assert_refuses(suffix, b"<!DOCTYPE html>\n<p>Not found", "web page")
        self.assert_refuses(".ply", b"# a comment \n" * 70, 'begin with "ply"')
        self.assert_refuses(".step", b"x", r"must end in one of \.vtp")

    def test_index_out_of_range(self):
        for suffix, data in TEXT.items():
            if suffix != ".stl":
                wrong = data.replace(b"2 3 4", b"2 3 77").replace(b"1 2 3\n", b"1 2 77\n")
                self.assert_refuses(suffix, wrong, "point 77")

    def test_a_word_for_a_number(self):
        for suffix, data in TEXT.items():
            self.assert_refuses(suffix, data.replace(b"1.25", b"1.2.5x"), "damaged")


class Writing(FileCase):
    def test_round_trip_is_exact(self):
        for suffix, kind in FORMATS.items():
            points = (POINTS / 3 + 1e3).astype(float if kind.has_doubles else np.float32)
            write_mesh(to_polydata(points, FACES), self.folder / f"out{suffix}")
            self.assert_reads(suffix, (self.folder / f"out{suffix}").read_bytes(), points[FACES])

    def test_normals_and_texture_coordinates_of_doubles(self):
        mesh = to_polydata(POINTS, FACES)
        mesh.GetPointData().SetNormals(to_vtk(np.eye(3)[[0, 1, 2, 0]], "N"))
        mesh.GetPointData().SetTCoords(to_vtk(POINTS[:, 1:], "UV"))
        for suffix in (".ply", ".obj", ".vtk", ".vtp"):
            with self.subTest(suffix), warnings.catch_warnings(record=True) as notes:
                warnings.simplefilter("always", FileNote)
                write_mesh(mesh, self.folder / f"out{suffix}")
                result = read_mesh(self.folder / f"out{suffix}")
                faces, data = to_triangles(result)[1], result.GetPointData()
                if suffix == ".ply" and vtkVersion.GetVTKVersion().startswith("9.1."):
                    self.assertIn("leaves out 'N';", str(notes.pop().message))
                else:
                    np.testing.assert_equal(to_numpy(data.GetNormals())[faces].argmax(2), FACES % 3)
                self.assertEqual(notes, [])
                np.testing.assert_array_equal(to_numpy(data.GetTCoords())[faces], POINTS[FACES, 1:])

    def test_rounding_is_refused(self):
        for suffix in (".stl", ".ply"):
            with self.assertRaisesRegex(FileError, "would change the coordinates"):
                write_mesh(to_polydata(POINTS / 3, FACES), self.folder / f"out{suffix}")
        self.assertEqual(os.listdir(self.folder), [])

    def test_what_a_format_cannot_hold_is_named(self):
        mesh = self.read(".obj", TEXT[".obj"] + b"l 1 2\n")
        mesh.GetPointData().AddArray(to_vtk(np.arange(4.0), "Heat"))
        mesh.GetCellData().AddArray(to_vtk(np.arange(15, dtype=np.uint8).reshape(5, 3), "RGB"))
        with self.assertWarnsRegex(FileNote, "leaves out 'Heat', vertex and line cells"):
            write_mesh(mesh, self.folder / "out.ply")
        colours = read_mesh(self.folder / "out.ply").GetCellData().GetArray("RGB")
        self.assertEqual(list(to_numpy(colours).ravel()), list(range(3, 15)))

    def test_a_failed_or_interrupted_write_keeps_the_old_file(self):
        path = self.save("out.off", b"old")
        for fault, raised in ((OSError(errno.ENOSPC, "No space"), FileError),
                              (KeyboardInterrupt, KeyboardInterrupt)):
            with mock.patch("os.fsync", side_effect=fault), self.assertRaises(raised):
                write_mesh(to_polydata(POINTS, FACES), path)
            self.assertEqual((os.listdir(self.folder), path.read_bytes()), (["out.off"], b"old"))

    def test_links_and_permissions_stay(self):
        real, link = self.save("real.off", b"old"), self.folder / "link.off"
        real.chmod(0o640)
        link.symlink_to(real)
        write_mesh(to_polydata(POINTS, FACES), link)
        self.assertTrue(link.is_symlink())
        self.assertEqual((real.stat().st_mode & 0o777, real.read_bytes()), (0o640, TEXT[".off"]))
