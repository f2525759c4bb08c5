# SPDX-License-Identifier: BSD-3-Clause
"""The installed wheel with a system's own Python and packages, some of which Debian 12 lacks."""

import importlib
import pkgutil
import subprocess
import sys
import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np

import boundedremesh
from boundedremesh import remesh

POINTS = np.array([[0, 0, 0], [2, 0, 0], [4, 0, 0], [4, 1, 0], [2, 1, 0], [0, 1, 0]], float)
FACES = np.array([[0, 1, 4], [0, 4, 5], [1, 2, 3], [1, 3, 4]])
SIDES = np.array([3, 3, 8, 8])
HOW = dict(maximum_edge_length=0.5, region_array_name="Side")


class Case(unittest.TestCase):
    def assert_carried(self, points, faces, heights, sides):
        """The same mesh as from arrays, with values where they belong."""
        expected = remesh(POINTS, FACES, cell_data={"Side": SIDES}, **HOW)
        self.assertGreater(len(points), 20)
        np.testing.assert_array_equal(points, expected.points)
        np.testing.assert_array_equal(faces, expected.faces)
        np.testing.assert_allclose(heights, points[:, 0], atol=1e-9)
        np.testing.assert_array_equal(sides, np.where(points[faces, 0].mean(axis=1) > 2, 8, 3))

    def remesh(self, mesh, **how):
        """Without a word, not even of something deprecated."""
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            return remesh(mesh, **how)


class OnlyNumPy(Case):
    def test_arrays(self):
        result = self.remesh((POINTS, FACES), point_data={"X": POINTS[:, 0]},
                             cell_data={"Side": SIDES, "Name": list("aabb")}, **HOW)
        self.assert_carried(*result, result.point_data["X"], result.cell_data["Side"])
        self.assertEqual(set(result.cell_data["Name"]), {"a", "b"})


class PlainVtk(Case):
    def test_every_module_loads(self):
        names = [each.name for each in pkgutil.walk_packages(boundedremesh.__path__,
                                                             "boundedremesh.")]
        self.assertIn("boundedremesh.files.ply", names)
        for name in names:
            if not name.endswith(("__main__", "libboundedremesh_c")):
                importlib.import_module(name)

    def test_a_polydata(self):
        mesh = remesh(POINTS, FACES, point_data={"X": POINTS[:, 0]}, minimum_angle=0).polydata
        result = self.remesh(mesh, maximum_edge_length=0.5)
        self.assertGreater(result.GetNumberOfPoints(), 20)
        np.testing.assert_allclose(np.array(result.GetPointData().GetArray("X")),
                                   np.array(result.GetPoints().GetData())[:, 0], atol=1e-9)

    def test_the_command(self):
        source = Path(__file__).resolve().parents[2] / "Data" / "gear.vtp"
        with tempfile.TemporaryDirectory() as folder:
            # Not .vtk: Debian 11's VTK 9.0 is older than the command needs for that.
            for suffix in (".vtp", ".ply", ".obj", ".stl", ".off", ".vtu"):
                target = Path(folder, "gear" + suffix)
                done = subprocess.run([sys.executable, "-m", "boundedremesh", source, target],
                                      capture_output=True, text=True)
                self.assertIn("AngleReached", done.stdout, done.stderr)
                source = target


class PyVista(Case):
    def test_its_type_and_data_come_back(self):
        import pyvista
        mesh = pyvista.PolyData.from_regular_faces(POINTS, FACES)
        mesh.point_data["Wave"] = POINTS[:, 0] * 1j
        mesh.point_data["X"] = POINTS[:, 0]
        mesh.cell_data["Side"] = SIDES
        mesh.cell_data["IsRight"] = SIDES > 5
        mesh.field_data["Note"] = ["kept"]
        mesh.set_active_scalars("Side")
        result = self.remesh(mesh, **HOW)
        self.assertIs(type(result), pyvista.PolyData)
        self.assert_carried(result.points, result.regular_faces, result["X"], result["Side"])
        self.assertEqual((result["IsRight"].dtype, result["Wave"].dtype), (bool, complex))
        self.assertEqual(result.active_scalars_name, "Side")
        self.assertEqual([result.field_data[name][0] for name in ("Note", "Status")],
                         ["kept", "AngleReached"])
        self.assertEqual((mesh.n_points, mesh.field_data.keys()), (6, ["Note"]))

    def test_a_grid_is_refused(self):
        import pyvista
        with self.assertRaisesRegex(TypeError, "extracts a surface"):
            remesh(pyvista.ImageData(dimensions=(2, 2, 2)))


class Trimesh(Case):
    def make(self, **how):
        import trimesh
        return trimesh.Trimesh(POINTS, FACES, face_attributes={"Side": SIDES}, **how)

    def test_its_type_and_data_come_back(self):
        mesh = self.make(vertex_attributes={"X": POINTS[:, 0]}, metadata={"name": "strip"},
                         vertex_colors=(POINTS * 60).astype(np.uint8))
        result = self.remesh(mesh, **HOW)
        self.assertIs(type(result), type(mesh))
        self.assert_carried(np.array(result.vertices), np.array(result.faces),
                            result.vertex_attributes["X"], result.face_attributes["Side"])
        self.assertEqual(list(result.vertex_attributes), ["X"])
        np.testing.assert_allclose(result.visual.vertex_colors[:, :3], result.vertices * 60,
                                   atol=0.51)
        self.assertEqual((result.metadata["name"], result.metadata["Status"]),
                         ("strip", "AngleReached"))
        self.assertNotIn("Status", mesh.metadata)

    def test_colours_of_faces_and_textures(self):
        import trimesh
        result = self.remesh(self.make(face_colors=np.outer(SIDES, [1, 2, 3])), **HOW)
        np.testing.assert_array_equal(result.visual.face_colors[:, 0],
                                      result.face_attributes["Side"])
        material = trimesh.visual.material.PBRMaterial(name="brass")
        looks = trimesh.visual.TextureVisuals(uv=POINTS[:, :2] / 4, material=material)
        result = self.remesh(self.make(visual=looks), **HOW)
        np.testing.assert_allclose(result.visual.uv, result.vertices[:, :2] / 4, atol=1e-9)
        self.assertEqual(result.visual.material.name, "brass")

    def test_colours_beside_a_texture_the_density_and_a_valid_gltf(self):
        import trimesh
        looks = trimesh.visual.TextureVisuals(uv=POINTS[:, :2] / 4)
        looks.vertex_attributes["color"] = np.pad(POINTS * 60, ((0, 0), (0, 1))).astype(np.uint8)
        mesh = self.make(visual=looks)
        mesh.density = 7.8
        result = self.remesh(mesh, **HOW)
        np.testing.assert_allclose(result.visual.vertex_attributes["color"][:, :3],
                                   result.vertices * 60, atol=0.51)
        self.assertEqual((result.density, result.metadata["VolumeChange"]), (7.8, None))
        self.assertNotIn(b"NaN", trimesh.exchange.gltf.export_gltf(result)["model.gltf"])

    def test_a_primitive_becomes_a_plain_mesh(self):
        import trimesh
        result = self.remesh(trimesh.primitives.Box(extents=(1, 1, 5)))
        self.assertIs(type(result), trimesh.Trimesh)
        self.assertTrue(result.is_watertight)
        self.assertAlmostEqual(result.volume, 5, places=1)
