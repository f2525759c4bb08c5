# SPDX-License-Identifier: BSD-3-Clause
"""TetGen and Gmsh run the files that are written for them."""

import errno
import os
import subprocess
from unittest import mock

import meshio
import numpy as np

from boundedremesh import to_polydata
from boundedremesh.arrays import to_vtk
from boundedremesh.files import FileError, write_mesh
from common import FileCase, attach, box, gmsh, msh, text_files


def joined(*pieces):
    starts = np.cumsum([0, *(len(points) for points, _ in pieces)])
    return (np.vstack([points for points, _ in pieces]),
            np.vstack([faces + start for (_, faces), start in zip(pieces, starts)]))


def inward(piece):
    return piece[0], piece[1][:, ::-1]


def cube(low, high):
    return box([low] * 3, [high] * 3)


class MesherCase(FileCase):
    def filled(self, suffix):
        """The volume of each material, and the area of each patch."""
        if suffix == ".geo":
            gmsh(self.folder, "-3", "out.geo", "-format", "msh22")
            mesh = meshio.read(self.folder / "out.msh", "gmsh")
            self.names = {(int(dimension), int(tag)): name
                          for name, (tag, dimension) in mesh.field_data.items()}
            points = mesh.points
            solids, faces = (np.column_stack([mesh.get_cells_type(kind),
                                              mesh.get_cell_data("gmsh:physical", kind)])
                             for kind in ("tetra", "triangle"))
        else:
            subprocess.run(["tetgen", "-pYAQ", "out.smesh"], cwd=self.folder, check=True)
            points, solids, faces = (np.loadtxt(self.folder / f"out.1.{kind}", skiprows=1)[:, 1:]
                                     for kind in ("node", "ele", "face"))
            points = np.vstack([[0, 0, 0], points])
        solids, faces = solids.astype(int), faces.astype(int)
        a, b = (points[rows[:, 1:-1]] - points[rows[:, :1]] for rows in (solids, faces))
        return [{int(label): round(sizes[labels == label].sum(), 2) for label in np.unique(labels)}
                for labels, sizes in (
                    (solids[:, -1], abs(np.linalg.det(a)) / 6),
                    (faces[:, -1], np.linalg.norm(np.cross(b[:, 0], b[:, 1]), axis=1) / 2))]

    def assert_fills(self, mesh, volumes, areas=None):
        for suffix in (".smesh", ".geo"):
            with self.subTest(suffix):
                self.write(mesh, suffix)
                found = self.filled(suffix)
                self.assertEqual(found, [volumes, areas or found[1]])


class Spaces(MesherCase):
    def test_a_cavity_with_a_core_a_nested_solid_and_one_inside_out(self):
        shape = joined(cube(0, 9), inward(cube(1, 5)), cube(2, 4), cube(6, 7), inward(cube(10, 13)))
        self.assert_fills(to_polydata(*shape), {1: 729 - 64 - 1, 2: 8, 3: 1, 4: 27},
                          {1: 486 + 96, 2: 24, 3: 54, 4: 6})
        self.assertEqual([self.names[2, tag] for tag in (1, 4)], ["part1_boundary", "part1_part3"])

    def test_labels_an_interface_a_part_in_two_pieces_and_a_baffle(self):
        left, right, far = cube(0, 1), box([1, 0, 0], [3, 1, 1]), box([3, 1, 0], [4, 2, 1])
        baffle = [[1.5, 0.2, 0.5], [2.5, 0.2, 0.5], [2.5, 0.8, 0.5]], np.array([[0, 1, 2]])
        mesh = to_polydata(*joined(left, (right[0], np.delete(right[1], [8, 9], 0)), far, baffle))
        labels = np.repeat([[5, 0], [5, 2], [2, 0], [5, 0], [2, 2]], [10, 2, 10, 12, 1], axis=0)
        mesh.GetCellData().AddArray(to_vtk(labels, "BoundaryLabels"))
        self.assert_fills(mesh, {2: 2, 5: 2}, {1: 9, 2: 11, 3: 0.3, 4: 1})

    def test_names_stay_text(self):
        mesh = to_polydata(*joined(cube(0, 1), cube(2, 4)))
        names = {3: b'a", 9) = {1};\nSave "b.msh"; //\\', 8: b"lid %g", 9: b"lid %g"}
        attach(mesh, "Group", [3] * 12 + [8] * 10 + [9] * 2, names)
        self.assert_fills(mesh, {1: 1, 2: 8}, {3: 6, 8: 20, 9: 4})
        text = "a_, 9) = {1};_Save _b.msh_; //_"
        self.assertEqual(self.names, {(2, 3): text + "_surface", (2, 8): "lid %g",
                                      (2, 9): "lid %g_9", (3, 1): text, (3, 2): "part2"})

    def test_through_the_command(self):
        self.save("in.off", text_files(*joined(cube(0, 3), inward(cube(1, 2))))[".off"])
        for suffix in (".smesh", ".geo"):
            self.assertEqual(self.command("in.off", "out" + suffix).stderr, "")
            self.assertAlmostEqual(self.filled(suffix)[0][1], 26, delta=0.2)

    def test_what_no_mesher_takes(self):
        points, faces = cube(0, 1)
        for shape, cause in (((points, faces[1:]), "encloses no space"),
                             (joined(cube(0, 1), cube(0, 1)), "--part-mode")):
            with self.assertRaisesRegex(FileError, cause):
                self.write(to_polydata(*shape), ".smesh")
        self.write(to_polydata(*joined((points, faces[1:]), cube(2, 3))), ".smesh")
        self.assertIn("11 triangles bound no part", self.notes)


class Conforming(MesherCase):
    def test_solids_that_overlap_give_their_names_to_the_volumes(self):
        solids = {b"block": box([0, 0, 0], [3, 2, 1]), b"peg": box([1, 0.5, 0.5], [2, 1.5, 2])}
        self.save("in.stl", b"".join(text_files(*shape)[".stl"].replace(b"part", name)
                                     for name, shape in solids.items()))
        self.assert_fails("in.stl", "out.geo", "--angle", "10", cause="--part-mode conforming")
        self.command("in.stl", "out.geo", "--part-mode", "conforming", "--error", "0.05%")
        np.testing.assert_allclose(list(self.filled(".geo")[0].values()), [5.5, 1.5], atol=0.011)
        self.assertEqual((self.names[3, 1], self.names[3, 2]), ("block", "peg"))

    def test_the_materials_of_a_volume_mesh_keep_their_interfaces_and_numbers(self):
        # 27 cubes: the middle one is of material 9, and the first 9 are of 4 or of none.
        ids = np.arange(64).reshape(4, 4, 4)
        points = np.argwhere(ids >= 0)
        cells = ids[:3, :3, :3].reshape(-1, 1) + [0, 16, 20, 4, 1, 17, 21, 5]
        labels = np.repeat([4, 7, 9, 7], [9, 4, 1, 13])
        elements = [(5, label * (label > 4), cell) for label, cell in zip(labels, cells)]
        self.save("in.msh", msh(points, elements, ['3 9 "core"']))
        meshio.write(self.folder / "in.vtu", meshio.Mesh(
            points.astype(float), [("hexahedron", cells)], cell_data={"Tissue": [labels]}))
        for layer, words in ((4, ["in.vtu", "out.smesh", "--part-array", "Tissue"]),
                             (10, ["in.msh", "out.geo"])):
            said = self.command(*words, "--part-mode", "conforming", "--error", "0.02%").stderr
            self.assertRegex(said, r"\A.*with the interfaces.*\n\Z")
            volumes = self.filled(words[1][3:])[0]
            self.assertEqual({part: round(volume, 1) for part, volume in volumes.items()},
                             {layer: 9, 7: 17, 9: 1})
        self.assertEqual(self.names[3, 9], "core")


class Pair(FileCase):
    def test_both_files_are_replaced_or_neither(self):
        real = os.replace

        def fail_on_script(source, target):
            if target.suffix == ".geo":
                raise fault
            real(source, target)

        for old in ({"out.geo": b"a"}, {"out.geo": b"a", "out.surface.msh": b"b"}):
            for name, data in old.items():
                self.save(name, data)
            for fault, raised in ((OSError(errno.ENOSPC, "No space"), FileError),
                                  (KeyboardInterrupt, KeyboardInterrupt)):
                with mock.patch("os.replace", fail_on_script), self.assertRaises(raised):
                    write_mesh(to_polydata(*cube(0, 1)), self.folder / "out.geo")
                self.assertEqual({path.name: path.read_bytes() for path in self.folder.iterdir()},
                                 old)

    def test_refusals_come_before_the_run(self):
        self.save("out.surface.msh", text_files()[".msh"])
        (self.folder / "link.msh").symlink_to("out.surface.msh")
        for source in ("out.surface.msh", "link.msh"):
            self.assert_fails(source, "out.geo", cause="would replace the input")
        self.assert_fails("link.msh", 'a"b.geo', cause="quote")
        self.assert_fails("link.msh", "a.geo.gz", cause="not compressed")
