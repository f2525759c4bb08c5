# SPDX-License-Identifier: BSD-3-Clause
"""Awkward shapes, about one unit across, drawn at random."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike, NDArray

from harness import judge

Mesh = tuple[NDArray[Any], NDArray[Any]]


@dataclass
class Shape:
    mesh: Mesh
    # What it should come to once repaired. None where that is the mesh itself.
    whole: Mesh | None = None
    # For solids that touch: which of the two each face belongs to.
    solids: NDArray[Any] | None = None
    # The Euler numbers and component counts that are right, where there is a choice.
    topologies: list[tuple[int, int]] = field(default_factory=list)


def grid(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Mesh:
    """The surface through a table of points."""
    table = np.stack(np.broadcast_arrays(x, y, z), axis=-1).astype(float).round(13)
    ids = np.arange(table.size // 3).reshape(table.shape[:2])
    quads = np.stack([ids[:-1, :-1], ids[1:, :-1], ids[1:, 1:], ids[:-1, 1:]], -1).reshape(-1, 4)
    return table.reshape(-1, 3), quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def joined(*parts: Mesh) -> Mesh:
    first = np.cumsum([0, *(len(points) for points, _ in parts)])
    return (np.concatenate([points for points, _ in parts]),
            np.concatenate([part[1] + start for part, start in zip(parts, first)]))


def fused(*parts: Mesh) -> Mesh:
    """Joined at equal points, without the faces that this collapses."""
    points, faces = judge.welded(joined(*parts))
    return points, faces[np.diff(np.sort(faces)).all(axis=1)]


def moved(mesh: Mesh, offset: ArrayLike, scale: ArrayLike = 1) -> Mesh:
    return mesh[0] * np.asarray(scale) + np.asarray(offset), mesh[1]


def reversed_(mesh: Mesh) -> Mesh:
    return mesh[0], mesh[1][:, ::-1]


def revolved(radii: ArrayLike, heights: ArrayLike, segments: int) -> Mesh:
    turn = np.linspace(0, 2 * np.pi, segments + 1)[:, None]
    return fused(grid(np.cos(turn) * radii, np.sin(turn) * radii, heights))


def globe(segments: int) -> Mesh:
    latitude = np.linspace(0, np.pi, segments // 2 + 1)
    return revolved(np.sin(latitude) / 2, -np.cos(latitude) / 2, segments)


def cylinder(radius: float, height: float, segments: int) -> Mesh:
    return revolved([0, radius, radius, 0], [0, 0, height, height], segments)


def extruded(x: ArrayLike, y: ArrayLike, height: float) -> Mesh:
    """A convex outline, with caps that fan out from its first point."""
    outline = np.column_stack([x, y])
    rings = [outline[[0] * len(outline)], outline, outline, outline[[0] * len(outline)]]
    table = np.stack(rings, axis=1)[[*range(len(outline)), 0]]
    return fused(grid(table[..., 0], table[..., 1], [0, 0, height, height]))


def block(x: float, y: float, z: float) -> Mesh:
    return extruded([0, x, x, 0], [0, 0, y, y], z)


def terrain(rows: int, amplitude: float, lift: ArrayLike = 0) -> Mesh:
    x, y = np.meshgrid(*[np.linspace(0, 1, rows)] * 2, indexing="ij")
    return grid(x, y, amplitude * np.sin(5 * x + 1) * np.sin(4 * y) + lift)


def between(random: Generator, low: float, high: float) -> float:
    """Evenly spread in the logarithm."""
    return float(low * (high / low) ** random.random())


def count(random: Generator, low: int, high: int) -> int:
    return int(random.integers(low, high + 1))


def lump(random: Generator) -> Shape:
    points, faces = globe(count(random, 8, 24)) if random.random() < 0.7 else judge.shape("torus")
    noise = random.normal(size=points.shape) * between(random, 1e-4, 4e-3)
    return Shape((points * random.uniform(0.4, 1, 3) + noise, faces))


def sheet(random: Generator) -> Shape:
    points, faces = terrain(count(random, 3, 14), random.choice([0, 0.02, 0.15]))
    hole = np.linalg.norm(points[faces].mean(axis=1)[:, :2] - 0.5, axis=1) < random.uniform(0, 0.3)
    return Shape((points, faces[~hole]))


def wedge(random: Generator) -> Shape:
    half = np.tan(np.radians(random.uniform(1, 60)) / 2)
    return Shape(extruded([0, 1, 1], [0, -half, half], random.uniform(0.3, 1)))


def spike(random: Generator) -> Shape:
    return Shape(revolved([0, between(random, 0.03, 0.6), 0], [0, 0, 1], count(random, 3, 24)))


def airfoil(random: Generator) -> Shape:
    turn = np.linspace(0, 2 * np.pi, count(random, 10, 30), endpoint=False)
    thickness = random.uniform(0.03, 0.12) * np.sin(turn) * np.sin(turn / 2)
    return Shape(extruded(np.cos(turn) / 2, thickness, random.uniform(0.2, 0.8)))


def slivers(random: Generator) -> Shape:
    parts = [(np.array([[0, 0, 0], [1, 0, 0], [random.random(), between(random, 1e-4, 0.2), 0]])
              + [0, 0, 0.2 * i], np.array([[0, 1, 2]])) for i in range(count(random, 1, 3))]
    return Shape(joined(*parts))


def layer(random: Generator) -> Shape:
    """A sheet that thins out against another, or a fin that stands on it."""
    x, y = np.meshgrid(np.linspace(0, 1, 3), np.linspace(0, 1, count(random, 2, 6)), indexing="ij")
    angle = np.radians(between(random, 2, 90))
    parts = [grid(x / 2, y, 0), grid(-x / 2, y, 0)]
    base, top = fused(parts[0], reversed_(parts[1])), grid(x * np.cos(angle) / 2, y,
                                                           x * np.sin(angle) / 2)
    return Shape(joined(base, top), fused(base, top))


def plate(random: Generator) -> Shape:
    return Shape(block(1, random.uniform(0.2, 1), between(random, 2e-3, 0.2)))


def rod(random: Generator) -> Shape:
    return Shape(cylinder(between(random, 0.01, 0.5), 1, count(random, 5, 24)))


def shell(random: Generator) -> Shape:
    outer = globe(count(random, 8, 16))
    return Shape(joined(outer, reversed_(moved(outer, 0, 1 - between(random, 4e-3, 0.2)))))


def close_sheets(random: Generator) -> Shape:
    rows, amplitude = count(random, 4, 12), random.choice([0, 0.1])
    lift = np.full((rows, rows), between(random, 1e-5, 0.02))
    lift[rows // 2, rows // 2] *= random.choice([1, -1])
    return Shape(joined(terrain(rows, amplitude), terrain(rows, amplitude, lift)))


def crossing(random: Generator) -> Shape:
    first, second = (globe(count(random, 6, 16)) if random.random() < 0.5 else
                     moved(block(*random.uniform(0.5, 0.8, 3)), -0.3) for _ in range(2))
    return Shape(joined(first, moved(second, random.normal(size=3) * between(random, 0.02, 0.3))))


def touching(random: Generator) -> Shape:
    segments = 2 * count(random, 3, 10)
    slab = moved(block(1, 1, 0.3), [-0.5, -0.5, -0.3])
    ring = revolved([0.2, 0.5, 0.5, 0.2, 0.2], [0, 0, 0.4, 0.4, 0], segments)
    first, second = [
        (slab, moved(slab, [random.choice([0, 0.3]), random.choice([0, 0.2]), 0.3])),
        (slab, cylinder(0.3, 0.5, segments)),
        (slab, moved(globe(segments), [0, 0, 0.25], 0.5)),
        (cylinder(0.4, 0.5, segments), moved(cylinder(0.4, 0.3, segments), [0, 0, 0.5])),
        (ring, moved(cylinder(0.2, 0.8, segments), [0, 0, -0.2])),
    ][count(random, 0, 4)]
    return Shape(joined(first, second), solids=np.repeat([0, 1], [len(first[1]), len(second[1])]))


def soup(random: Generator) -> Shape:
    whole = [lump, rod, wedge][count(random, 0, 2)](random).mesh
    whole = terrain(count(random, 2, 9), 0.1) if random.random() < 0.3 else whole
    points = whole[0][whole[1]].reshape(-1, 3)
    points += random.uniform(-1, 1, points.shape) * random.choice([0, 1e-9, 1e-7])
    return Shape((points, np.arange(len(points)).reshape(-1, 3)), whole)


def seam(random: Generator) -> Shape:
    """Two sheets whose rims sample one gentle arc differently."""
    bend = between(random, 1e-5, 1e-2)
    halves = []
    for far in (-0.5, 0.5):
        x = np.linspace(0, 1, count(random, 4, 30))[:, None]
        halves.append(grid(x, [min(far, 0), max(far, 0)], bend * x * (1 - x)))
    return Shape(joined(*halves), solids=np.zeros(0), topologies=[(1, 1), (2, 2)])


FAMILIES: dict[str, Callable[[Generator], Shape]] = {
    family.__name__: family for family in (
        lump, sheet, wedge, spike, airfoil, slivers, layer, plate, rod, shell, close_sheets,
        crossing, touching, soup, seam)}
