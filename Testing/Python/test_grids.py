# SPDX-License-Identifier: BSD-3-Clause
"""VTU, Gmsh and Medit: labels, and the boundary of a volume."""

import re

import meshio
import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.vtkFiltersSources import vtkCellTypeSource
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from boundedremesh import to_polydata
from boundedremesh.arrays import to_numpy, to_triangles, to_vtk
from common import FACES, POINTS, FileCase, area_and_volume, attach, msh, parts_of, text_files
from test_parts import areas

CUBE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1],
                 [0, 1, 1], [0.5, 0.5, 2], [5, 5, 5]], dtype=float)
WEDGES = [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]]

MSH4 = b"""$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n2 7 "lid"\n$EndPhysicalNames
$Entities\n0 0 2 0\n1 0 0 0 1 1 0 %s 0\n2 0 0 0 1 1 0 0 0\n$EndEntities
$Nodes\n1 4 1 4\n2 1 0 4\n1\n2\n3\n4\n0 0 0\n1 0 0\n1 1 0\n0 3 0\n$EndNodes
$Elements\n2 2 1 2\n2 1 2 1\n1 1 2 3\n2 2 2 1\n2 1 3 4\n$EndElements\n"""


def volume(mesh):
    points, faces = to_triangles(mesh)
    return np.linalg.det(points[faces] + 1).sum() / 6


class Volumes(FileCase):
    def saved(self, suffix, cells, points=CUBE, **data):
        meshio.write(self.folder / f"in{suffix}", meshio.Mesh(points, cells, **data))
        return self.read(suffix, (self.folder / f"in{suffix}").read_bytes())

    def test_the_boundary_faces_outward(self):
        for cells, wanted, count in (
                ([("hexahedron", [range(8)]), ("pyramid", [range(4, 9)])], 4 / 3, 14),
                ([("wedge", WEDGES)], 1, 12),
                ([("tetra", [[0, 1, 2, 4], [0, 2, 3, 4]])], 1 / 3, 6)):
            for suffix in (".vtu", ".vtk", ".mesh"):
                with self.subTest(suffix=suffix, cells=cells):
                    mesh = self.saved(suffix, cells)
                    self.assertAlmostEqual(volume(mesh), wanted)
                    self.assertEqual(len(to_triangles(mesh)[1]), count)
                    self.assertIn("volume mesh; the boundary of its 2 cells", self.notes)

    def test_faces_label_the_boundary_and_solids_are_materials(self):
        elements = [(6, 1, WEDGES[0]), (6, 2, WEDGES[1]), (6, 9, WEDGES[1]), (3, 1, [0, 1, 5, 4]),
                    (2, 30, [0, 1, 2]), (3, 8, [0, 2, 6, 4]), (2, 4, [4, 5, 8]), (1, 1, [0, 1])]
        names = ['2 1 "in let"', '2 30 "floor"', '3 1 "floor"', '3 2 "it\'s"', '2 4 "fin"']
        mesh = self.read(".msh", msh(CUBE, elements, names))
        self.assertIn("without the 1 faces inside it", self.notes)
        self.assertIn("1 point and line elements", self.notes)
        self.assertEqual(mesh.GetNumberOfCells(), 9)
        self.save("in.msh", msh(CUBE, elements[:-2], names))
        self.assertIn("volume mesh", self.command("in.msh", "out.vtu").stderr)
        mesh = self.read(".vtu", (self.folder / "out.vtu").read_bytes())
        self.assertAlmostEqual(volume(mesh), 1, 2)
        self.assertEqual({n: round(a, 1) for n, a in areas(mesh).items()},
                         {0: 4.5, b"in let": 1, b"floor": 0.5})
        self.assertEqual({n: round(a, 1) for n, a in areas(mesh, "Material").items()},
                         {b"floor": 3, b"it's": 3})

    def test_polyhedra(self):
        mesh = self.saved(".vtu", [("polyhedron4", [list(FACES)])], POINTS)
        self.assertAlmostEqual(volume(mesh), volume(to_polydata(POINTS, FACES)))
        either_way = [FACES[0][::-1], FACES[1], FACES[2][::-1], FACES[3]]
        self.assertEqual(volume(self.saved(".vtu", [("polyhedron4", [either_way])], POINTS)),
                         volume(mesh))

    def test_arrays_reach_the_boundary(self):
        mesh = self.saved(".vtu", [("hexahedron", [range(8)]), ("quad", [[3, 2, 1, 0]])],
                          point_data={"Height": CUBE[:, 2]}, cell_data={"Tag": [[1], [5]]})
        np.testing.assert_array_equal(mesh.GetPointData().GetArray("Height"),
                                      to_triangles(mesh)[0][:, 2])
        self.assertEqual(sorted(to_numpy(mesh.GetCellData().GetArray("Tag"))), [1] * 5 + [5])

    def test_curved_cells_keep_all_their_nodes(self):
        middles = (POINTS[[0, 1, 2, 0, 1, 2]] + POINTS[[1, 2, 0, 3, 3, 3]]) / 2 * 1.0625
        points = np.vstack([POINTS, middles])
        mesh = self.saved(".vtu", [("tetra10", [range(10)]), ("triangle6", [[0, 1, 2, 4, 5, 6]])],
                          points, cell_data={"Tag": [[1], [5]]})
        np.testing.assert_array_equal(to_triangles(mesh)[0], points)
        self.assertEqual(sorted(to_numpy(mesh.GetCellData().GetArray("Tag"))), [1] * 12 + [5] * 4)
        self.assertIn("curved", self.notes)


class VtkCells(FileCase):
    def saved(self, grid):
        writer = vtkXMLUnstructuredGridWriter()
        writer.SetInputData(grid)
        writer.SetFileName(str(self.folder / "in.vtu"))
        writer.Write()
        return (self.folder / "in.vtu").read_bytes()

    def block(self, name):
        source = vtkCellTypeSource()
        source.SetCellType(getattr(model, f"VTK_{name}"))
        source.SetBlocksDimensions(2, 1, 1)
        source.SetCellOrder(3)
        source.Update()
        return source.GetOutput()

    def test_every_solid_faces_outward_also_when_mirrored(self):
        for name in ("TETRA HEXAHEDRON WEDGE PYRAMID PENTAGONAL_PRISM HEXAGONAL_PRISM "
                     "QUADRATIC_TETRA QUADRATIC_HEXAHEDRON QUADRATIC_WEDGE QUADRATIC_PYRAMID "
                     "LAGRANGE_TETRAHEDRON LAGRANGE_HEXAHEDRON LAGRANGE_WEDGE").split():
            grid = self.block(name)
            for _ in range(2):
                with self.subTest(name):
                    area, volume = area_and_volume(self.read(".vtu", self.saved(grid)))
                    self.assertGreater(volume, 0)
                    self.assertTrue("PRISM" in name or (area, volume) == (10, 2), (area, volume))
                grid.GetPoints().SetData(to_vtk(to_numpy(grid.GetPoints().GetData()) * [-1, 1, 1]))

    def test_every_surface_cell_keeps_its_side(self):
        for name in ("TRIANGLE QUAD QUADRATIC_TRIANGLE QUADRATIC_QUAD LAGRANGE_TRIANGLE "
                     "LAGRANGE_QUADRILATERAL").split():
            mesh = self.read(".vtu", self.saved(self.block(name)))
            self.assertEqual(area_and_volume(mesh), (2, 0.6667), name)

    def test_hidden_cells_leave_a_closed_boundary(self):
        grid = self.block("HEXAHEDRON")
        grid.GetCellData().AddArray(to_vtk(np.array([32, 0], np.uint8), "vtkGhostType"))
        self.assertEqual(area_and_volume(self.read(".vtu", self.saved(grid))), (6, 1))

    def test_a_cell_with_a_degree_for_each_direction(self):
        grid = model.vtkUnstructuredGrid()
        grid.SetPoints(to_polydata([*CUBE[:4], [0.5, 0, 1.2], [0.5, 1, 1.2]], []).GetPoints())
        grid.InsertNextCell(model.VTK_LAGRANGE_QUADRILATERAL, 6, range(6))
        grid.GetCellData().SetHigherOrderDegrees(to_vtk(np.array([[2.0, 1, 0]]), "Degrees"))
        self.assertEqual(area_and_volume(self.read(".vtu", self.saved(grid)))[0], 2.6)

    def test_what_would_be_misread_is_refused_with_its_cause(self):
        self.assert_refuses(".vtu", self.saved(self.block("BEZIER_HEXAHEDRON")), "Bezier")
        if not hasattr(model.vtkUnstructuredGrid, "GetPolyhedronFaces"):
            self.assert_refuses(".vtu", text_files()[".vtu"].replace(
                b"</Cells>", b'<DataArray Name="polyhedron_to_faces"/></Cells>'), "polyhedra")


class Labels(FileCase):
    def test_tags_keep_their_numbers(self):
        elements = [(2, tag, face) for tag, face in zip([1000000, 7, 0, 7], FACES)]
        mesh = self.read(".msh", msh(POINTS, elements, ['2 7 "wall"', '2 1000000 "far"']))
        for suffix in (".vtp", ".ply", ".vtk", ".vtu", ".msh"):
            mesh = self.read(suffix, self.write(mesh, suffix))
            self.assertEqual(parts_of(mesh, "Group").names, {7: b"wall", 1000000: b"far"})
        written = meshio.read(self.folder / "out.msh", "gmsh")
        self.assertEqual({name: list(tag) for name, tag in written.field_data.items()},
                         {"wall": [7, 2], "far": [1000000, 2]})
        self.assertEqual(list(written.cell_data["gmsh:physical"][0]), [0, 7, 7, 1000000])
        mesh = self.read(".mesh", self.write(mesh, ".mesh"))
        self.assertEqual(list(parts_of(mesh, "Group").ids), [0, 7, 7, 1000000])

    def test_negative_labels(self):
        mesh = to_polydata(POINTS, FACES)
        attach(mesh, "Group", [-5, -5, 3, 3], {-5: b"a", 3: b"b"})
        for suffix, wanted in ((".mesh", [-5, 3]), (".msh", [1, 2]), (".stlb", [1, 2])):
            result = self.read(suffix, self.write(mesh, suffix))
            self.assertEqual(list(parts_of(result, "Group").members), wanted)

    def test_version_4_with_entities_in_no_group_or_in_two(self):
        self.assertEqual(areas(self.read(".msh", MSH4 % b"1 7")), {0: 1.5, b"lid": 0.5})
        self.assertEqual(self.notes, "")
        self.assertEqual(areas(self.read(".msh", MSH4 % b"0"), "Entity"), {1: 0.5, 2: 1.5})
        self.read(".msh", MSH4 % b"2 7 8")
        self.assertIn("several physical groups", self.notes)

    def test_parametric_nodes(self):
        data = re.sub(rb"(?m)^\d \d 0$", rb"\g<0> 0.5 7", MSH4.replace(b"2 1 0 4", b"2 1 1 4"))
        self.assertEqual(areas(self.read(".msh", data % b"0"), "Entity"), {1: 0.5, 2: 1.5})
        self.assert_refuses(".msh", text_files()[".msh"].replace(b"Nodes", b"ParametricNodes"),
                            "Mesh.SaveParametric")

    def test_binary_gmsh_and_views(self):
        mesh = to_polydata(POINTS, FACES)
        mesh.GetPointData().AddArray(to_vtk(POINTS / 3, "Flow 1,5"))
        mesh.GetCellData().AddArray(to_vtk(np.arange(4) / 3, "Heat"))
        attach(mesh, "Group", [1, 1, 0, 0], {0: b"a", 1: b"b"})
        text = self.write(mesh, ".msh")
        self.assertEqual(self.notes, "")
        meshio.gmsh.write(self.folder / "b", meshio.gmsh.read(self.folder / "out.msh"), "2.2")
        for data in (text, (self.folder / "b").read_bytes()):
            result = self.read(".msh", data)
            np.testing.assert_array_equal(result.GetPointData().GetArray("Flow 1,5"),
                                          to_triangles(result)[0] / 3)
            np.testing.assert_array_equal(result.GetCellData().GetArray("Heat"),
                                          np.array([2, 3, 0, 1]) / 3)
            self.assertEqual(areas(result), areas(mesh))

    def test_views_go_by_the_tags_of_nodes(self):
        def view(name, tags, step=0):
            rows = "".join(f"{tag} {tag + step}.5\n" for tag in tags)
            return (f'$NodeData\n1\n"{name}"\n1\n0.0\n3\n{step}\n1\n{len(tags)}\n{rows}'
                    "$EndNodeData\n")

        views = (view("some", [1, 2]) + view("mixed", [2, 1, 4, 3]) + view("mixed", [1, 2, 3, 4], 1)
                 + view("pieces", [3, 4]) + view("pieces", [1, 2]) + "$Periodic\n0\n$EndPeriodic\n")
        data = self.read(".msh", text_files()[".msh"] + views.encode()).GetPointData()
        np.testing.assert_array_equal(data.GetArray("some"), [1.5, 2.5, np.nan, np.nan])
        for name in ("mixed", "pieces"):
            np.testing.assert_array_equal(data.GetArray(name), [1.5, 2.5, 3.5, 4.5])
        self.assertRegex(self.notes, "first step of the view 'mixed'.*Periodic")

    def test_medit_dialects(self):
        points = POINTS / 3
        data = text_files(points)[".mesh"]
        for variant in (data.upper(), data.replace(b"\n", b" "), data.replace(b" ", b"\n"),
                        data.replace(b"ted 2", b"ted 1"), data.replace(b"End", b""),
                        data.replace(b"End", b"RequiredEdges\n1\n1\nEnd")):
            self.assert_reads(".mesh", variant, points[FACES])
        self.assertIn("'RequiredEdges' are not read", self.notes)
        flat = (b"MeshVersionFormatted 2\nDimension 2\nVertices 3\n0 0 1\n1 0 2\n0 1 3\n"
                b"Triangles 1\n1 2 3 4\nEnd")
        mesh = self.read(".mesh", self.write(self.read(".mesh", flat), ".mesh"))
        self.assertEqual(areas(mesh), {4: 0.5})
        self.assertEqual(list(to_numpy(mesh.GetPointData().GetArray("medit:ref"))), [1, 2, 3])
