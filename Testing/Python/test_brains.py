# SPDX-License-Identifier: BSD-3-Clause
"""FreeSurfer and GIFTI, against nibabel."""

import base64
import re
import zlib

import nibabel
import numpy as np
from nibabel.gifti import GiftiCoordSystem, GiftiDataArray, GiftiMetaData

from boundedremesh.files import read_mesh, write_mesh
from common import FACES, POINTS, FileCase

VOLUME = dict(head=[2, 0, 20], valid="1  # volume info valid", filename="../mri/wm.mgz",
              volume=[256] * 3, voxelsize=[1] * 3, xras=[-1, 0, 0], yras=[0, 0, -1], zras=[0, 1, 0],
              cras=[1.5, -18, 7])
MATRIX = np.arange(16.0).reshape(4, 4)


def gifti(**how):
    return nibabel.GiftiImage(darrays=[
        GiftiDataArray(POINTS.astype("f4"), "pointset", coordsys=GiftiCoordSystem(0, 3, MATRIX),
                       meta=GiftiMetaData(AnatomicalStructurePrimary="Cortex<Left>"), **how),
        GiftiDataArray(FACES.astype("i4"), "triangle", **how),
        GiftiDataArray(np.arange(4, dtype="f4"), "shape", meta=GiftiMetaData(Name="Depth"), **how),
    ]).to_bytes()


class FreeSurfer(FileCase):
    def test_the_place_in_the_scan_is_kept(self):
        for name in ("lh.pial.T1", "brain.white"):
            nibabel.freesurfer.write_geometry(self.folder / name, POINTS, FACES, volume_info=VOLUME)
            write_mesh(read_mesh(self.folder / name), self.folder / "between.vtp")
            write_mesh(read_mesh(self.folder / "between.vtp"), self.folder / "rh.new")
            points, faces, volume = nibabel.freesurfer.read_geometry(self.folder / "rh.new", True)
            np.testing.assert_equal((points, faces, dict(volume)), (POINTS, FACES, VOLUME))

    def test_refusals(self):
        nibabel.freesurfer.write_geometry(self.folder / "a", POINTS, FACES)
        nibabel.freesurfer.write_morph_data(self.folder / "b", np.ones(4))
        data = (self.folder / "a").read_bytes()
        self.assert_refuses(".pial", data[:-5], "truncated")
        self.assert_refuses(".pial", data[:-1] + b"\x09", "point 9")
        self.assert_refuses(".pial", (self.folder / "b").read_bytes(), "curvatures")


class Gifti(FileCase):
    def test_encodings_and_orders(self):
        for how in (dict(encoding="ASCII"), dict(encoding="B64BIN"), dict(ordering="F")):
            self.assert_reads(".surf.gii", gifti(**how))
            np.testing.assert_array_equal(
                self.read(".gii", gifti(**how)).GetPointData().GetArray("Depth"), range(4))

    def test_what_places_the_surface_is_kept(self):
        data = self.write(self.read(".gii", gifti()), ".gii")
        self.assertIn("leaves out 'Depth';", self.notes)
        points, faces = nibabel.GiftiImage.from_bytes(data).darrays
        np.testing.assert_equal((points.data, faces.data, points.coordsys.xform),
                                (POINTS, FACES, MATRIX))
        self.assertEqual(dict(points.meta), {"AnatomicalStructurePrimary": "Cortex<Left>"})
        self.assertEqual(points.coordsys.xformspace, 3)

    def test_refusals(self):
        data = gifti()
        bomb = b"<Data>" + base64.b64encode(zlib.compress(bytes(1 << 24)))
        for wrong, cause in (
                (data[:-20], "truncated"), (data.replace(b"POINTSET", b"SHAPE"), r"\.surf\.gii"),
                (data.replace(b'Dim0="4"', b'Dim0="4000000000"'), "claims"),
                (re.sub(rb"<Data>[^<]*", bomb, data, count=1), "to its size"),
                (data.replace(b"GZipBase64Binary", b"ExternalFileBinary"), "another file"),
                (data.replace(b"<GIFTI", b'<!DOCTYPE a [<!ENTITY b "c">]><GIFTI'), "entities")):
            self.assert_refuses(".gii", wrong, cause)
