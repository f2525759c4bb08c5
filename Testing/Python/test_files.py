# SPDX-License-Identifier: BSD-3-Clause
"""Readers and writers, on files as people save them."""

import codecs
import contextlib
import errno
import gzip
import io
import itertools
import os
import re
import warnings
from unittest import mock

import meshio
import numpy as np
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

from boundedremesh import to_polydata
from boundedremesh.arrays import to_numpy, to_triangles, to_vtk
from boundedremesh.files import FORMATS, FileError, FileNote, read_mesh, write_mesh
from common import FACES, POINTS, FileCase, binary_ply, binary_stl, ply_header, text_files

TEXT = text_files()


def decimal_commas(data):
    return re.sub(rb'(?<!Version )(?<!ascii )(?<!Format\n)(?<!")(\d)\.(\d)', rb"\1,\2", data)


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
            is_xml = suffix in (".vtp", ".vtu")
            comment = "<!-- pièce 1,5 -->" if is_xml else "# pièce 1,5 2.5"
            for encoding in ("utf-8",) if is_xml else ("utf-8", "cp1252"):
                line = comment.encode(encoding) + b"\n"
                commented, count = re.subn(rb"(1.25 0.0.*)\n", rb"\1 " + line + line, data)
                self.assertGreater(count, 0)
                self.assert_reads(suffix, commented)
                if suffix in (".off", ".obj", ".stl", ".mesh"):
                    self.assert_reads(suffix, line + data)
                    self.assert_reads(suffix, (line + commented).replace(b"\n", b"\r"))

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
                     TEXT[".stl"].replace(b"endfacet", b""),
                     TEXT[".stl"].replace(b"endloop\nendfacet\n", b""),
                     TEXT[".stl"].replace(b"end", b"end "), TEXT[".stl"].replace(b"id p", b"id_p"),
                     TEXT[".stl"].replace(b"normal 0 0 1", b"normal -1.#IND -1.#IND -1.#IND"),
                     TEXT[".stl"].replace(b"endfacet\n", b"endfacet\nendsolid\nsolid b\n", 1)):
            self.assert_reads(".stl", data)

    def test_off_dialects(self):
        for start in (b"OFF ", b"OFF", b"", b"COFF\n"):
            self.assert_reads(".off", start + TEXT[".off"][4:])
        self.assert_reads(".off", TEXT[".off"].replace(b"3 0 1 3", b"3 0 1 3 7"))
        self.assertIn("values after the faces", self.notes)

    def test_ply_dialects(self):
        for data in (binary_ply("<"), binary_ply(">"), binary_ply().replace(b"\n", b"\r\n", 9),
                     TEXT[".ply"].replace(b"uchar int vertex_indices", b"uint8 uint vertex_index")):
            self.assert_reads(".ply", data)
        mixed = self.read(".ply", binary_ply(faces=[[0, 1, 2], [0, 1, 2, 3], [1, 2, 3]]))
        self.assertEqual(list(to_numpy(mixed.GetPolys().GetOffsetsArray())), [0, 3, 7, 10])

    def test_obj_dialects(self):
        for face in (b"f -4 -2 -3", b"f 1/1 3/3 2/2", b"f 1 \\\n 3 2", b"g#\n# C:\\\nf 1 3 2",
                     b"vn nan nan nan\nf 1//1 3//1 2//1"):
            self.assert_reads(".obj", TEXT[".obj"].replace(b"f 1 3 2", face))

    def test_surface_saved_as_an_unstructured_grid(self):
        grid = TEXT[".vtk"].replace(b"POLYDATA", b"UNSTRUCTURED_GRID")
        grid = grid.replace(b"POLYGONS", b"CELLS")
        self.assert_reads(".vtk", grid + b"CELL_TYPES 4\n5 5 5 5\n")
        self.assert_refuses(".vtk", grid + b"CELL_TYPES 4\n5 5 5 10\n", "too few points")
        self.assert_refuses(".vtk", grid + b"CELL_TYPES 4\n5 5 5 99\n", "unknown type 99")

    def test_ply_strips(self):
        strips = TEXT[".ply"].split(b"3 0 2 1")[0].replace(b"uchar int", b"int int")
        for count, rows in ((1, b"6 0 2 1 3 0 2\n"), (1, b"10 0 2 1 3 -1 1 3 0 2 -1\n"),
                            (2, b"4 0 2 1 3\n6 1 1 1 3 0 2\n")):
            data = strips.replace(b"face 4", b"tristrips %d" % count) + rows
            faces = to_triangles(self.read(".ply", data))[1].tolist()
            self.assertEqual(sorted(np.roll(face, -np.argmin(face)).tolist() for face in faces),
                             [[0, 1, 3], [0, 2, 1], [0, 3, 2], [1, 2, 3]])

    def test_legacy_as_meshio_writes_it(self):
        kinds = "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64".split()
        values = {kind: np.array([0, 1, 100, -3]).astype(kind) for kind in kinds}
        mesh = meshio.Mesh(POINTS, [("triangle", FACES)],
                           cell_data={kind: [row] for kind, row in values.items()})
        quiet = io.StringIO()
        for version, binary in itertools.product(("4.2", "5.1"), (False, True)):
            with self.subTest(version=version, binary=binary), contextlib.redirect_stderr(quiet):
                meshio.vtk.write(self.folder / "a.vtk", mesh, version, binary=binary)
                cells = read_mesh(self.folder / "a.vtk").GetCellData()
                for kind, row in values.items():
                    self.assertEqual(to_numpy(cells.GetArray(kind)).tolist(), row.tolist(), kind)

    def test_gzip_around_any_format(self):
        mesh = to_polydata(POINTS, FACES)
        for suffix in FORMATS:
            packed = self.write(mesh, suffix + ".gz")
            self.assertEqual(gzip.decompress(packed), self.write(mesh, suffix))
            self.assertEqual(packed[4:8], bytes(4), "the date")
            self.assert_reads(suffix + ".GZ", packed)
            self.assert_refuses(suffix + ".gz", packed[:-9], "truncated")
        self.assert_refuses(".off.gz", TEXT[".off"], "take .gz off")
        self.assert_refuses(".off.gz", gzip.compress(TEXT[".ply"]), r"end in \.ply\.gz")

    def test_formats_that_are_parsed_here_need_no_scratch_file_and_no_child(self):
        with mock.patch("os.fork") as fork, mock.patch("tempfile.mkdtemp") as scratch:
            for suffix in (".obj", ".ply", ".stl", ".off", ".msh", ".mesh"):
                self.assert_reads(suffix, TEXT[suffix])
        self.assertEqual((fork.call_count, scratch.call_count), (0, 0))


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

    def test_ply_integers_of_64_bits(self):
        values = [2**63 - 1, -5, 0, 7]
        header = ply_header("binary_little_endian").replace("uchar int", "uint8 int64")
        data = header.replace("end_header", "property int64 label\nend_header").encode()
        data += POINTS.tobytes() + b"".join(b"\3" + np.append(face, value).astype("<i8").tobytes()
                                            for face, value in zip(FACES, values))
        self.assert_reads(".ply", data)
        self.assertEqual(list(to_numpy(self.read(".ply", data).GetCellData().GetArray(0))), values)

    def test_ply_s_and_t_are_a_texture_and_keep_their_names(self):
        data = TEXT[".ply"].replace(b"element f", b"property float s\nproperty float t\nelement f")
        mesh = self.read(".ply", re.sub(rb"(?m)^(\S*\.\S* \S+) \S+$", rb"\g<0> \1", data))
        np.testing.assert_array_equal(mesh.GetPointData().GetTCoords(), POINTS[:, :2])
        np.testing.assert_array_equal(mesh.GetPointData().GetArray("t"), POINTS[:, 1])
        self.assertIn(b"\nvt 1.5 0\n", self.write(mesh, ".obj"))
        self.assertEqual(self.notes, "")
        self.assertEqual(re.findall(rb"float (\w+)\n", self.write(mesh, ".ply")), [b"s", b"t"])

    def test_painted_points_of_obj(self):
        mesh = self.read(".obj", TEXT[".obj"] + b"#MRGB ff000001ff010000\n#MRGB 00cc6633ffffffff\n")
        self.assertEqual(to_numpy(mesh.GetPointData().GetScalars()).tolist(),
                         [[0, 0, 1], [1, 0, 0], [204, 102, 51], [255, 255, 255]])

    def test_looks_that_are_not_read_are_named(self):
        for suffix, data, words in ((".obj", b"s 1\n" + TEXT[".obj"], "smoothing groups"),
                                    (".obj", b"#MRGB ff000001\n" + TEXT[".obj"], "#MRGB"),
                                    (".obj", b"s off\n" + TEXT[".obj"], r"\A\Z"),
                                    (".stl", binary_stl(b"COLOR=\xff\0\0\xff"), "colour")):
            self.assert_reads(suffix, data)
            self.assertRegex(self.notes, words)

    def test_legacy_numbers_that_are_not_finite_and_strings_like_numbers(self):
        big = repr(2.0**100).encode()
        data = TEXT[".vtk"] + (b"POINT_DATA 4\nFIELD f 3\n1,5 1 4 string\n1,2\nnan\n\ninf\n"
                               b"nan 1 4 float\nnan -inf %s inf\n"
                               b"b 1 4 double\n1 -NaN 2.5 3\n" % big)
        found = self.read(".vtk", data).GetPointData()
        self.assertEqual([found.GetAbstractArray("1,5").GetValue(i) for i in range(4)],
                         ["1,2", "nan", "", "inf"])
        np.testing.assert_array_equal(found.GetArray("nan"), [np.nan, -np.inf, 2.0**100, np.inf])
        np.testing.assert_array_equal(found.GetArray("b"), [1, np.nan, 2.5, 3])
        self.assertEqual(self.notes, "")

    def test_legacy_strips(self):
        data = TEXT[".vtk"].split(b"POLYGONS")[0] + b"TRIANGLE_STRIPS 1 7\n6 0 2 1 3 0 2\n"
        self.assert_reads(".vtk", data, POINTS[[[0, 2, 1], [1, 2, 3], [1, 3, 0], [0, 3, 2]]])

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
                             (".vtk", self.write(mesh, ".vtk")),
                             (".vtp", self.write(mesh, ".vtp"))]:
            self.assert_refuses(suffix, data[:-9], "truncated")

    def test_billions_claimed(self):
        for suffix, count in {".off": b"OFF\n%d", ".ply": b"vertex %d", ".vtk": b"POINTS %d",
                              ".vtp": b'Points="%d', ".vtu": b'Points="%d',
                              ".mesh": b"Vertices\n%d", ".msh": b"Elements\n%d"}.items():
            data = TEXT[suffix].replace(count % 4, count % 4_000_000_000)
            self.assert_refuses(suffix, data, "claims 4,000,000,000")
        self.assert_refuses(".stl", binary_stl(count=4_000_000_000), "claims 4,000,000,000")
        self.assert_refuses(".ply", binary_ply().replace(b"face 4", b"face 4000000000"), "claims")

    def test_more_data_than_announced(self):
        self.assert_refuses(".stl", binary_stl(count=2), "claims 2 triangles")
        self.assert_refuses(".ply", TEXT[".ply"].replace(b"face 4", b"face 3"), "beyond the counts")
        self.assert_refuses(".msh", TEXT[".msh"].replace(b"ments\n4", b"ments\n3"), "claims 3")
        self.assert_refuses(".mesh", TEXT[".mesh"].replace(b"gles\n4", b"gles\n3"), "damaged")

    def test_stl_facets_have_three_vertices(self):
        vertex = b"vertex 0.0 0.0 0.0\n"
        for data in (TEXT[".stl"], TEXT[".stl"].replace(b"endloop\nendfacet\n", b"")):
            for count in (0, 2):
                self.assert_refuses(".stl", data.replace(vertex, vertex * count, 1), "three vert")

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
                cause = {".mesh": "vertex 77", ".msh": "node 77"}.get(suffix, "point 77")
                self.assert_refuses(suffix, wrong, cause)

    def test_a_word_for_a_number(self):
        for suffix, data in TEXT.items():
            self.assert_refuses(suffix, data.replace(b"1.25", b"1.2.5x"), "damaged")


class Writing(FileCase):
    def test_round_trip_is_exact(self):
        for suffix, kind in FORMATS.items():
            points = (POINTS / 3 + 1e3).astype(float if kind.has_doubles else np.float32)
            points = points.round(10) if kind.rounds else points
            write_mesh(to_polydata(points, FACES), self.folder / f"out{suffix}")
            self.assert_reads(suffix, (self.folder / f"out{suffix}").read_bytes(), points[FACES])

    def test_normals_and_texture_coordinates_of_doubles(self):
        mesh = to_polydata(POINTS, FACES)
        mesh.GetPointData().SetNormals(to_vtk(np.eye(3)[[0, 1, 2, 0]], "N"))
        mesh.GetPointData().SetTCoords(to_vtk(POINTS[:, 1:], "UV"))
        for suffix in (".ply", ".obj", ".vtk", ".vtp", ".vtu"):
            with self.subTest(suffix), warnings.catch_warnings(record=True) as notes:
                warnings.simplefilter("always", FileNote)
                write_mesh(mesh, self.folder / f"out{suffix}")
                result = read_mesh(self.folder / f"out{suffix}")
                faces, data = to_triangles(result)[1], result.GetPointData()
                np.testing.assert_equal(to_numpy(data.GetNormals())[faces].argmax(2), FACES % 3)
                self.assertEqual(notes, [])
                np.testing.assert_array_equal(to_numpy(data.GetTCoords())[faces], POINTS[FACES, 1:])

    def test_rounding_is_refused(self):
        for suffix in (".stl", ".stlb"):
            with self.assertRaisesRegex(FileError, "would change the coordinates"):
                write_mesh(to_polydata(POINTS / 3, FACES), self.folder / f"out{suffix}")
        self.assertEqual(os.listdir(self.folder), [])

    def test_what_a_format_cannot_hold_is_named(self):
        mesh = self.read(".obj", TEXT[".obj"] + b"l 1 2\n")
        mesh.GetPointData().AddArray(to_vtk(POINTS, "Flow"))
        mesh.GetFieldData().AddArray(to_vtk(np.ones(1), "Time"))
        mesh.GetCellData().AddArray(to_vtk(np.arange(15, dtype=np.uint8).reshape(5, 3), "RGB"))
        for suffix in (".vtp", ".vtu", ".vtk"):
            self.assertEqual(self.read(suffix, self.write(mesh, suffix)).GetNumberOfLines(), 1)
            self.write(mesh, suffix)
            self.assertEqual(self.notes, "")
        self.assertIn(b"\nl 1 2\n", self.write(mesh, ".obj"))
        self.assertEqual(self.notes, "OBJ leaves out 'Flow', 'RGB', 'Time'; .vtp keeps everything")
        self.write(mesh, ".ply")
        self.assertEqual(self.notes, "PLY leaves out 'Flow', 'Time', vertex and line cells; .vtp "
                                     "keeps everything")
        colours = read_mesh(self.folder / "out.ply").GetCellData().GetArray("RGB")
        self.assertEqual(list(to_numpy(colours).ravel()), list(range(3, 15)))

    def test_only_legacy_files_hold_variants(self):
        mesh = self.read(".vtk", TEXT[".vtk"] + b"CELL_DATA 4\nFIELD f 1\nAny 1 4 variant\n"
                         + b"6 1\n" * 4)
        for suffix in (".vtp", ".vtu", ".ply"):
            self.write(mesh, suffix)
            self.assertIn("leaves out 'Any'; .vtk keeps", self.notes)
        self.write(mesh, ".vtk")
        self.assertEqual(self.notes, "")

    def test_scalars_are_written_as_ply_properties(self):
        mesh = to_polydata(POINTS, FACES)
        arrays = {"Heat flux": np.arange(4) / 3, "Id": np.arange(4) - 2, "Big": np.arange(4) << 40}
        for name, values in {**arrays, "x": np.ones(4), "Huge": np.arange(4) + 2**60}.items():
            mesh.GetPointData().AddArray(to_vtk(values, name))
        data = self.write(mesh, ".ply")
        self.assertIn("leaves out 'x', 'Huge';", self.notes)
        result = self.read(".ply", data).GetPointData()
        for name, values in arrays.items():
            np.testing.assert_array_equal(result.GetArray(name), values)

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
