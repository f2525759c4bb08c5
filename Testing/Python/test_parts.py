# SPDX-License-Identifier: BSD-3-Clause
"""Solids, groups, objects and materials keep their borders and their names."""

import gzip
import os
import re

import meshio
import numpy as np

from boundedremesh import to_polydata
from boundedremesh.arrays import to_numpy, to_triangles, to_vtk, triangulated
from boundedremesh.files import fields, read_mesh
from common import FACES, POINTS, FileCase, attach, change, parts_of, strings, text_files


def strip(start, end):
    """The flat rectangle from x = `start` to `end`, in which nothing but a label marks a border."""
    corners = np.array([[start, 0, 0], [end, 0, 0], [end, 1, 0], [start, 1, 0]], dtype=float)
    return corners, np.array([[0, 1, 2], [0, 2, 3]])


def stl(*solids):
    return b"".join(text_files(*strip(start, end))[".stl"].replace(b"part", name)
                    for name, start, end in solids)


def obj(*sections):
    return b"".join(heading + b"\n" + text_files(*strip(start, end))[".obj"].split(b"f")[0]
                    + b"f -4 -3 -2\nf -4 -2 -1\n" for heading, start, end in sections)


def labelled(mesh, kind="Group"):
    """The triangles of each part, by its name or else its number."""
    mesh = triangulated(mesh)
    points, faces = to_triangles(mesh)
    found = parts_of(mesh, kind)
    return {found.names.get(n, n): points[faces[cells]] for n, cells in found.members.items()}


def areas(mesh, kind="Group"):
    return {name: round(np.linalg.norm(np.cross(t[:, 1] - t[:, 0], t[:, 2] - t[:, 0]), axis=1).sum()
                        / 2, 4) for name, t in labelled(mesh, kind).items()}


class Parts(FileCase):
    def remeshed(self, source, target, *words):
        self.said = self.command(source, target, *words).stderr
        return read_mesh(self.folder / target)

    def test_solids_reach_every_format_and_come_back(self):
        self.save("in.stl", stl((b"Inlet", 0, 0.75), (b"wall:1%2", 0.75, 2), (b"Inlet", 2, 3)))
        wanted = {b"Inlet": 1.75, b"wall:1%2": 1.25}
        mesh = self.remeshed("in.stl", "a.stl")
        self.assertEqual((areas(mesh), self.said), (wanted, ""))
        for suffix in (".stl.gz", ".obj", ".ply", ".vtp", ".vtu", ".vtk", ".msh"):
            with self.subTest(suffix):
                data = self.write(mesh, suffix)
                self.assertEqual(self.notes, "")
                back = self.write(self.read(suffix, data), ".stl")
                self.assertEqual(re.findall(rb"(?m)^solid (.*)", back), list(wanted))
                self.assertEqual(areas(self.read(".stl", back)), wanted)
        for suffix in (".mesh", ".stlb"):
            data = self.write(mesh, suffix)
            self.assertRegex(self.notes, r"leaves out the names 'Inlet', 'wall:1%2'; \.vtp")
            self.assertEqual(areas(self.read(suffix, data)), {0: 1.75, 1: 1.25})
        self.write(mesh, ".off")
        self.assertIn("'GroupIds', the names 'Inlet'", self.notes)

    def test_the_flag_lets_borders_go(self):
        self.save("in.stl", stl((b"a", 0, 0.75), (b"thin", 0.75, 0.76), (b"b", 0.76, 2)))
        self.assertAlmostEqual(areas(self.remeshed("in.stl", "kept.vtp"))[b"thin"], 0.01, 2)
        mesh = self.remeshed("in.stl", "free.vtp", "--no-part-regions")
        self.assertEqual(list(areas(mesh)), [b"a", b"b"])
        self.assertIn("no cell is left of 'thin'", self.said)

    def test_objects_groups_and_materials_all_have_borders(self):
        self.save("in.obj", obj((b"", 0, 0.5), (b"o One\ng left", 0.5, 1.25),
                                (b"usemtl Material #25 # red", 1.25, 2), (b"g right", 2, 2.5),
                                (b"o Two", 2.5, 3.5)))
        for target in ("out.obj", "out.ply"):
            mesh = self.remeshed("in.obj", target)
            self.assertEqual(areas(mesh, "Object"), {0: 0.5, b"One": 2, b"Two": 1})
            self.assertEqual(areas(mesh), {0: 0.5, b"left": 1.5, b"right": 1.5})
            self.assertEqual(areas(mesh, "Material"), {0: 1.25, b"Material #25": 2.25})
            self.assertEqual((mesh.GetCellData().GetNumberOfArrays(), self.said), (3, ""))
        self.write(mesh, ".stl")
        self.assertIn("'MaterialIds', 'ObjectIds', the names 'One', 'Two', 'Material", self.notes)

    def test_a_second_division_of_the_same_sizes_is_missed(self):
        mesh = to_polydata(POINTS, FACES)
        attach(mesh, "Group", [0, 0, 1, 1], {})
        for materials, note in (([5, 5, 4, 4], ""), ([4, 5, 4, 5], "'MaterialIds'")):
            attach(mesh, "Material", materials, {})
            self.write(mesh, ".mesh")
            self.assertEqual("".join(re.findall("'.*'", self.notes)), note)

    def test_objects_become_solids(self):
        mesh = self.read(".obj", obj((b"o A", 0, 1), (b"o B", 1, 3)))
        data = self.write(mesh, ".stl")
        self.assertEqual(self.notes, "")
        self.assertEqual(areas(self.read(".stl", data)), {b"A": 1, b"B": 2})

    def test_one_solid_stays_binary_and_keeps_its_name(self):
        data = self.write(self.read(".stl", stl((b"hull", 0, 1))), ".stl")
        self.assertEqual((len(data), data[:5] == b"solid", self.notes), (84 + 2 * 50, False, ""))
        mesh = self.read(".stl", data)
        self.assertEqual(mesh.GetCellData().GetNumberOfArrays(), 0)
        self.assertIn(b"\ng hull\n", self.write(mesh, ".obj"))

    def test_a_baffle_comes_out_twice_with_the_same_triangles(self):
        data = obj((b"g plate", 0, 3), (b"g wall", 3, 4)) + b"g plate-shadow\nf 3 2 1\nf 4 3 1\n"
        self.save("in.obj.gz", gzip.compress(data))
        for target in ("out.obj.gz", "out.stl", "out.msh"):
            found = labelled(self.remeshed("in.obj.gz", target))
            front, back = ({frozenset(map(tuple, t)) for t in found[name]}
                           for name in (b"plate", b"plate-shadow"))
            self.assertGreater(len(front), 2)
            self.assertEqual(front, back)

    def test_a_region_array_counts_beside_the_parts(self):
        mesh = self.read(".stl", stl((b"a", 0, 0.75), (b"a", 0.75, 2), (b"b", 2, 3)))
        mesh.GetCellData().AddArray(to_vtk(np.repeat([7, 9, 9], 2), "Side"))
        self.save("in.vtp", self.write(mesh, ".vtp"))
        result = self.remeshed("in.vtp", "out.vtp", "--region-array", "Side")
        result.GetCellData().GetArray("Side").SetName("MaterialIds")
        self.assertEqual(areas(result), {b"a": 2, b"b": 1})
        self.assertEqual(areas(result, "Material"), {7: 0.75, 9: 2.25})
        self.assert_fails("in.vtp", "out.vtp", "--region-array", "Absent", cause="Absent")

    def test_a_region_array_gives_the_labels_of_a_mesh_without_parts(self):
        mesh = to_polydata(POINTS, FACES)
        mesh.GetCellData().AddArray(to_vtk(np.array([30, 7, 7, 30]), "Face"))
        for suffix, label in ((".msh", "gmsh:physical"), (".mesh", "medit:ref")):
            self.write(mesh, suffix, region_array="Face")
            self.assertEqual(self.notes, "")
            written = meshio.read(self.folder / f"out{suffix}", label.split(":")[0])
            self.assertEqual(sorted(written.cell_data[label][0]), [7, 7, 30, 30])
        self.assertIn(b"\ng group30\n", self.write(mesh, ".obj", region_array="Face"))
        self.assertEqual(len(self.write(mesh, ".stl", region_array="Face")), 84 + 4 * 50)
        self.assertIn("'Face'", self.notes)

    def test_a_region_array_of_strings_gives_names(self):
        mesh = self.read(".stl", stl((b"", 0, 0.75), (b"", 0.75, 2)))
        change(mesh, fields.set_strings, "Patch", [b"in", b"in", b"out", b"out"])
        mesh.GetCellData().AddArray(mesh.GetFieldData().GetAbstractArray("Patch"))
        mesh.GetFieldData().RemoveArray("Patch")
        self.save("in.vtp", self.write(mesh, ".vtp"))
        result = self.remeshed("in.vtp", "out.stl", "--region-array", "Patch")
        self.assertEqual((areas(result), self.said), ({b"in": 0.75, b"out": 1.25}, ""))

    def test_spare_bytes_are_patches_in_stlb_only(self):
        data = bytearray(self.write(to_polydata(POINTS, FACES), ".stl"))
        data[-2] = 3
        self.assertEqual(list(to_numpy(self.read(".stlb", data).GetCellData().GetArray(0))),
                         [0, 0, 0, 3])
        self.assertEqual(self.read(".stl", data).GetCellData().GetNumberOfArrays(), 0)
        self.assertIn(".stlb", self.notes)

    def test_names_are_not_mended_like_numbers(self):
        for name in (b"Pi\xe8ce 1,5", "pièce\u00a0\u22121".encode(), b"a#1", b"facet 2"):
            for suffix, data in ((".stl", stl((name, 0, 1.5), (b"b", 1.5, 2))),
                                 (".obj", obj((b"g " + name, 0, 1.5), (b"g b", 1.5, 2)))):
                for variant in (data, data.replace(b"\n", b" \r\n"), data.replace(b"\n", b"\r")):
                    mesh = self.read(suffix, variant)
                    self.assertEqual(strings(mesh, "GroupNames"), [name, b"b"])
                self.assertIn(b" " + name + b"\n", self.write(mesh, suffix))


class References(FileCase):
    def test_libraries_are_found_from_the_output(self):
        for folder in ("in/sub", "out/deep"):
            (self.folder / folder).mkdir(parents=True)
        (self.folder / "link").symlink_to("out/deep")
        for name in ("a.mtl", "my b.mtl", "sub/c.mtl"):
            self.save("in/" + name, b"newmtl skin\n")
        self.save("in/m.obj", obj((b"mtllib a.mtl sub\\c.mtl\nmtllib my b.mtl\nmtllib /x/d.mtl\n"
                                   b"usemtl skin", 0, 1)))
        self.command("in/m.obj", "link/m.vtp")
        self.command("link/m.vtp", "out/m.obj")
        data = (self.folder / "out/m.obj").read_bytes()
        self.assertEqual(re.findall(rb"(?:mtllib|usemtl) (.*)", data),
                         [b"../in/a.mtl ../in/sub/c.mtl", b"../in/my b.mtl", b"/x/d.mtl", b"skin"])
        self.assertEqual(os.listdir(self.folder / "out/deep"), ["m.vtp"])
        self.assertIn("'MaterialLibraries'", self.command("in/m.obj", "m.stl").stderr)

    def test_a_ply_texture_is_found_from_the_output(self):
        mesh = self.read(".ply", text_files()[".ply"].replace(
            b"element", b"comment TextureFile skin 1.png\nelement", 1))
        data = self.write(mesh, ".ply", source=self.folder / "scans" / "in.ply")
        self.assertIn(b"\ncomment TextureFile scans/skin 1.png\n", data)
