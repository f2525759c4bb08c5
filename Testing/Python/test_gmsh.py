# SPDX-License-Identifier: BSD-3-Clause
"""Files as Gmsh itself saves them, in its own formats and in those of solvers."""

import tempfile
from pathlib import Path

import numpy as np

from boundedremesh.arrays import to_numpy, to_triangles
from common import FileCase, area_and_volume, gmsh, parts_of
from test_parts import areas

# Three unit cubes in a row: of hexahedra, of tetrahedra with pyramids, and apart from them, of
# wedges. Boundary{} gives signed tags.
MODEL = """
Point(1) = {0, 0, 0}; Point(2) = {3, 0, 0};
a[] = Extrude{1, 0, 0}{Point{1}; Layers{2};}; b[] = Extrude{1, 0, 0}{Point{2}; Layers{2};};
c[] = Extrude{0, 1, 0}{Curve{a[1]}; Layers{2}; Recombine;};
d[] = Extrude{0, 1, 0}{Curve{b[1]}; Layers{2};};
e[] = Extrude{0, 0, 1}{Surface{c[1]}; Layers{2}; Recombine;};
f[] = Extrude{0, 0, 1}{Surface{d[1]}; Layers{2}; Recombine;};
g[] = Extrude{0, 0, 1}{Surface{e[0]};};
Physical Volume("steel", 1) = {e[1], f[1]}; Physical Volume("foam", 2) = {g[1]};
Physical Surface("wall", 1) = Boundary{Volume{f[1]};}; Physical Surface("floor", 7) = {c[1]};
Physical Curve("rail", 1) = {a[1]}; Physical Point("tip", 3) = {2};
Mesh.MeshSizeMin = 1; Mesh.FirstNodeTag = 100; Mesh 3;
Macro SaveAll
  For binary In {0:1}
    Mesh.Binary = binary;
    Mesh.MshFileVersion = 2.2; Save Sprintf(StrCat(name, "-2-%g.msh"), binary);
    Mesh.MshFileVersion = 4.1; Save Sprintf(StrCat(name, "-4-%g.msh"), binary);
  EndFor
Return
name = "linear"; Call SaveAll;
Mesh.Binary = 0; Mesh.MshFileVersion = 4; Save "linear-40.msh"; Mesh.MshFileVersion = 4.1;
Mesh.SaveElementTagType = 2;
For k In {0:2}
  Mesh.BdfFieldFormat = k; Save Sprintf("linear-%g.bdf", k);
EndFor
SetOrder 2; name = "complete"; Call SaveAll;
Delete Meshes; Mesh.SecondOrderIncomplete = 1; Mesh 3; SetOrder 2;
name = "serendipity"; Call SaveAll;
Delete Meshes; Mesh 3; PartitionMesh 3; name = "partitioned"; Call SaveAll;
"""

# Gmsh leaves pyramids out of some formats, so here the cubes are apart.
FOR_SOLVERS = MODEL.split("g[] =")[0] + """
Point(900) = {6, 0, 0}; h[] = Extrude{1, 0, 0}{Point{900};}; i[] = Extrude{0, 1, 0}{Curve{h[1]};};
j[] = Extrude{0, 0, 1}{Surface{i[1]};};
Mesh.MeshSizeMin = 1; Mesh.SecondOrderIncomplete = 1; Mesh 3; SetOrder 2;
Mesh.BdfFieldFormat = 0; Save "solver.bdf";
Physical Volume("foam") = {j[1]}; Save "solver.mesh";
Physical Volume("steel") = {e[1], f[1]}; Physical Surface("floor") = {c[1]}; Save "solver.inp";
"""


class Saved(FileCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder:
            for script in (MODEL, FOR_SOLVERS):
                Path(folder, "model.geo").write_text(script)
                gmsh(folder, "model.geo", "-parse_and_exit")
            cls.files = {path.name: path.read_bytes() for path in Path(folder).iterdir()}

    def saved(self, name, **wanted):
        return self.read(Path(name).suffix, self.files[name], **wanted)

    def test_every_version_order_and_partitioning_gives_one_surface(self):
        names = [name for name in self.files if name.endswith(".msh")]
        self.assertEqual(len(names), 17)
        for name in names:
            with self.subTest(name):
                mesh = self.saved(name)
                self.assertEqual(area_and_volume(mesh), (16, 3))
                self.assertEqual(areas(mesh), {0: 9, b"wall": 6, b"floor": 1})
                self.assertEqual(areas(mesh, "Material"), {b"steel": 11, b"foam": 5})

    def test_the_formats_of_solvers(self):
        for name in ("linear-0.bdf", "linear-1.bdf", "linear-2.bdf"):
            with self.subTest(name):
                mesh = self.saved(name)
                self.assertEqual(area_and_volume(mesh), (16, 3))
                self.assertEqual(sorted(areas(mesh).values()), [1, 6, 9])
                self.assertEqual(sorted(areas(mesh, "Material").values()), [5, 11])
        mesh = self.saved("solver.inp")
        self.assertEqual((areas(mesh), areas(mesh, "Material")),
                         ({0: 17, b"floor": 1}, {b"foam": 6, b"steel": 12}))
        for name, wanted in (("solver.inp", (18, 3)), ("solver.bdf", (18, 3)),
                             ("solver.mesh", (6, 1))):
            with self.subTest(name):
                self.assertEqual(area_and_volume(self.saved(name)), wanted)
                self.assertIn("curved", self.notes)

    def test_interfaces_close_each_material(self):
        mesh = self.saved("serendipity-4-1.msh", interfaces=True)
        self.assertEqual(areas(mesh, "Material"), {b"steel": 12, b"foam": 6})
        self.assertEqual(area_and_volume(mesh), (18, 3))

    def test_tagged_lines_and_points_come_through_on_request(self):
        self.assertEqual(self.saved("complete-4-1.msh").GetNumberOfLines(), 0)
        self.assertIn("--keep-embedded-cells", self.notes)
        self.save("in.msh", self.files["complete-4-1.msh"])
        self.command("in.msh", "out.msh", "--keep-embedded-cells", "--angle", "20")
        data = (self.folder / "out.msh").read_bytes()
        self.assertIn(b'\n0 3 "tip"\n1 1 "rail"\n2 1 "wall"\n', data)
        mesh = self.read(".msh", data, lines=True)
        mesh = self.read(".mesh", self.write(mesh, ".mesh"), lines=True)
        points, faces = to_triangles(mesh)
        tip, rail = (to_numpy(cells.GetConnectivityArray())
                     for cells in (mesh.GetVerts(), mesh.GetLines()))
        self.assertEqual(points[[*tip, *rail[[0, -1]]]].tolist(), [[3, 0, 0], [0, 0, 0], [1, 0, 0]])
        self.assertTrue(np.isin([*tip, *rail], faces).all())
        self.assertEqual([list(parts_of(mesh, kind).ids[:3]) for kind in ("Corner", "Curve")],
                         [[3, 0, 0], [0, 1, 0]])

    def test_a_binary_view_gives_its_first_step_by_tags(self):
        data = self.files["linear-2-1.msh"]
        nodes = np.frombuffer(data, "<i4,<f8,<f8,<f8", int(data.split(b"$Nodes\n")[1].split()[0]),
                              data.index(b"\n", data.index(b"$Nodes\n") + 7) + 1)[::-1]
        for step in range(2):
            rows = np.array([(tag, x + step) for tag, x, _, _ in nodes], "<i4,<f8")
            data += (b'$NodeData\n1\n"X"\n1\n0\n3\n%d\n1\n%d\n%s\n$EndNodeData\n'
                     % (step, len(rows), rows.tobytes()))
        mesh = self.read(".msh", data)
        np.testing.assert_array_equal(mesh.GetPointData().GetArray("X"),
                                      to_triangles(mesh)[0][:, 0])
        self.assertIn("only the first step", self.notes)
