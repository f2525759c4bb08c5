# SPDX-License-Identifier: BSD-3-Clause
"""Damaged files give a valid mesh or a FileError, and nothing else.

BOUNDEDREMESH_FUZZ_ROUNDS sets the number of mutants of each sample.
"""

import gzip
import os
import random
import re
import struct
import warnings

import numpy as np

from boundedremesh import to_polydata
from boundedremesh.arrays import to_triangles, to_vtk
from boundedremesh.files import FORMATS, FileError, FileNote, read_mesh, write_mesh
from boundedremesh.files.vtk_data import from_polydata
from common import FACES, POINTS, Case, attach, binary_ply, binary_stl, msh, text_files
from test_brains import gifti
from test_grids import MSH4
from test_solvers import ASSEMBLY, BULK

ROUNDS = int(os.environ.get("BOUNDEDREMESH_FUZZ_ROUNDS", 50))
WORDS = [b"", b"0", b"-1", b"2", b"3", b"255", b"256", b"2147483648", b"9" * 30, b"9" * 5000,
         b"nan", b"1e999", b"1e39", b"1,5", b"1/2/3", b"//", b"#", b"\\", b"\0", b"\xff\xfe",
         b"\xff" * 4, b"\n", b"\r", b"list", b"char", b"float", b"<!--",
         b"solid", b"g", b"%00", b'"', b"*", b"$", b",", b"="]


def binary_msh():
    def section(name, form, *values):
        return b"$%s\n%s\n$End%s\n" % (name, struct.pack("<" + form, *values), name)

    return (b"$MeshFormat\n4.1 1 8\n\1\0\0\0\n$EndMeshFormat\n"
            + section(b"Nodes", "4Q3i5Q12d", 1, 4, 1, 4, 3, 1, 0, 4, 1, 2, 3, 4, *POINTS.ravel())
            + section(b"Elements", "4Q3i6Q", 1, 1, 1, 1, 3, 1, 4, 1, 9, 1, 2, 3, 4))


def samples():
    mesh = to_polydata(POINTS, FACES)
    mesh.GetPointData().SetNormals(to_vtk(POINTS.astype(np.float32), "Normals"))
    mesh.GetPointData().SetTCoords(to_vtk(POINTS[:, :2].astype(np.float32), "TCoords"))
    mesh.GetPointData().AddArray(to_vtk(FACES.astype(np.uint8), "RGB"))
    attach(mesh, "Group", [0, 0, 1, 2], {0: b"in let", 1: b"w\xe4ll"})
    strips = text_files()[".ply"].replace(b"face", b"tristrips").replace(b"3 0 2", b"6 0 1 3 -1 2")
    volume = msh(POINTS, [(4, 1, [0, 1, 2, 3]), (2, 5, [0, 1, 2])], ['2 5 "base"'])
    textured = re.sub(rb"(?m)^3 \d.*", rb"\g<0> 6 0 0 1 0 0 1", text_files()[".ply"]).replace(
        b"end_header", b"property list uchar float texcoord\nend_header")
    return [*text_files().items(), (".ply", textured), (".stl", binary_stl(b"solid")),
            (".ply", binary_ply(">", faces=[[0, 1, 2], [0, 1, 2, 3]])),
            (".ply", strips), (".msh", volume), (".msh", MSH4 % b"1 -7"), (".msh", binary_msh()),
            (".inp", ASSEMBLY), (".bdf", BULK), (".gii", gifti(encoding="ASCII")),
            (".off.gz", gzip.compress(text_files()[".off"], mtime=0)),
            (".obj", b"mtllib a.mtl\no b\nusemtl c\n" + text_files()[".obj"] + b"l 1 2\np 3\n"),
            *((suffix, kind.write(from_polydata(mesh))) for suffix, kind in FORMATS.items())]


def mutated(data, dice):
    for _ in range(dice.randint(1, 3)):
        at = dice.randrange(len(data) + 1)
        word = dice.choice(list(re.finditer(rb"[\w.]+|$", data)))
        lines = data.split(b"\n")
        lines[dice.randrange(len(lines))] = dice.choice(lines)
        data = dice.choice([
            data[:at],
            data[:at] + dice.randbytes(1) + data[at + 1:],
            data[:at] + dice.choice(WORDS) + data[at + dice.randrange(8):],
            data[:word.start()] + dice.choice(WORDS) + data[word.end():],
            data[:word.start()] + dice.choice(data.split() or WORDS) + data[word.end():],
            b"\n".join(lines),
        ])
    return data


class Fuzz(Case):
    def test_mutants(self):
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", FileNote)
        for seed, (suffix, sample) in enumerate(samples()):
            read_mesh(self.save("mesh" + suffix, sample))
            dice = random.Random(seed)
            refused = 0
            for _ in range(ROUNDS):
                data = mutated(sample, dice)
                with self.subTest(suffix=suffix, data=data[:2000]):
                    try:
                        mesh = read_mesh(self.save("mesh" + suffix, data))
                    except FileError as error:
                        self.assertRegex(str(error), r"\Acannot read \S+: [^\n]{8,400}\Z")
                        refused += 1
                        continue
                    points, faces = to_triangles(mesh)
                    self.assertTrue(((0 <= faces) & (faces < len(points))).all())
                    # The filter refuses other coordinates. Names and labels reach the writers.
                    if len(faces) and (abs(points) < 1e30).all():
                        target = self.folder / dice.choice(["out.obj", "out.ply"])
                        write_mesh(mesh, target, source=self.folder / "elsewhere" / "in")
            self.assertGreater(refused, 0, suffix)
