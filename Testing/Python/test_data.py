# SPDX-License-Identifier: BSD-3-Clause
"""point_data and cell_data on NumPy meshes."""

import pickle

import numpy as np

from boundedremesh import remesh
from common import Case

CORNERS = np.array([[0, 0, 0], [2, 0, 0], [4, 0, 0], [4, 1, 0], [2, 1, 0], [0, 1, 0]], float)
QUADS = [[0, 1, 4, 5], [1, 2, 3, 4]]


def remeshed(**how):
    return remesh(CORNERS, QUADS, maximum_edge_length=0.5, **how)


class Data(Case):
    def test_reals_are_interpolated_in_their_type_and_shape(self):
        def arrays(points):
            x = points[:, 0]
            return {"double": x, "strided": points[:, ::2], "swapped": x.astype(">f4"),
                    "half": x.astype(np.float16), "complex": (x * (1 + 2j)).astype(np.complex64),
                    "column": x[:, None], "tensor": points[:, :, None] * [1, 2], "höhe": -x}

        result = remeshed(point_data=arrays(CORNERS))
        self.assertGreater(len(result.points), 20)
        self.assertEqual(list(result.point_data), list(arrays(CORNERS)))
        for name, expected in arrays(result.points).items():
            found = result.point_data[name]
            self.assertEqual((found.dtype, found.shape), (expected.dtype, expected.shape), name)
            np.testing.assert_allclose(found, expected, atol=1e-2 if name == "half" else 1e-5)

    def test_labels_of_any_type_make_regions(self):
        for labels in ([3, 2**62 + 1], [False, True], ["left", "ré\0cht"], [b"a", b"\xff"],
                       np.array(["x", "y"], object), np.array([7, 9], np.uint16)):
            with self.subTest(labels):
                points, faces = result = remeshed(cell_data={"Side": labels},
                                                  region_array_name="Side")
                is_right = points[faces, 0].mean(axis=1) > 2
                self.assertEqual(result.cell_data["Side"].dtype, np.asarray(labels).dtype)
                np.testing.assert_equal(result.cell_data["Side"], np.asarray(labels)[1 * is_right])

    def test_a_sizing_array_and_the_figures(self):
        result = remesh(CORNERS, QUADS, point_data={"Size": [0.25] * 6}, sizing_array_name="Size",
                        generate_quality_arrays=True)
        sides = np.diff(result.points[result.faces], axis=1)
        self.assertLessEqual(np.linalg.norm(sides, axis=2).max(), 0.25)
        self.assertEqual(result.field_data["Status"], "AngleReached")
        self.assertAlmostEqual(result.cell_data["MinimumAngle"].min(),
                               result.field_data["AchievedMinimumAngle"])
        self.assertEqual(result.point_data["Error"].shape, (len(result.points),))

    def test_the_result_pickles_and_converts(self):
        result = pickle.loads(pickle.dumps(
            remeshed(point_data={"X": CORNERS[:, 0]}, cell_data={"Name": ["a", "b"]})))
        np.testing.assert_equal(np.array(result.polydata.GetPointData().GetArray("X")),
                                result.point_data["X"])
        names = result.polydata.GetCellData().GetAbstractArray("Name")
        self.assertEqual([names.GetValue(i) for i in range(len(result.faces))],
                         result.cell_data["Name"].tolist())

    def test_an_empty_mesh_keeps_its_arrays(self):
        result = remesh([], [], point_data={"V": np.empty((0, 2), np.int16)})
        self.assertEqual((result.point_data["V"].shape, result.point_data["V"].dtype),
                         ((0, 2), np.int16))

    def test_bad_arrays_are_named(self):
        for how, kind, words in [
            (dict(point_data={"T": [1.0] * 7}), ValueError, r"point_data\['T'\].*6 points"),
            (dict(cell_data={"T": 1}), ValueError, r"cell_data\['T'\].*2 cells"),
            (dict(cell_data={"T": [None, {}]}), TypeError, "numbers or strings"),
            (dict(point_data=np.zeros(6)), TypeError, "dictionary"),
        ]:
            with self.subTest(words), self.assertRaisesRegex(kind, words):
                remeshed(**how)
        with self.assertRaisesRegex(TypeError, "its own arrays"):
            remesh(remeshed().polydata, point_data={})
