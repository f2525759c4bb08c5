# SPDX-License-Identifier: BSD-3-Clause
"""Boxes, cylinders and balls that touch, nearly touch and overlap. An assembly is about 2 wide."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike, NDArray

Mesh = tuple[NDArray[Any], NDArray[Any]]
X, Y, Z = np.eye(3)


def lathe(profile: ArrayLike, segments: int, phase: float = 0) -> Mesh:
    """A closed profile of (radius, height), or one from the axis to the axis, turned about z."""
    radius, height = np.array(profile, float).T
    turn = phase + 2 * np.pi * np.arange(segments)[:, None] / segments
    points = np.stack(np.broadcast_arrays(radius * np.cos(turn), radius * np.sin(turn), height), -1)
    points, ids = np.unique(points.reshape(-1, 3) + 0.0, axis=0, return_inverse=True)
    ids = ids.reshape(segments, -1)
    after = np.roll(ids, -1, axis=0)
    faces = np.stack([ids[:, :-1], after[:, :-1], after[:, 1:],
                      ids[:, :-1], after[:, 1:], ids[:, 1:]], -1).reshape(-1, 3)
    return points, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]


def cylinder(radius: float, low: float, high: float, segments: int, phase: float = 0) -> Mesh:
    return lathe([(0, low), (radius, low), (radius, high), (0, high)], segments, phase)


def ball(radius: float, segments: int) -> Mesh:
    turn = np.linspace(0, np.pi, segments // 2 + 1)
    return lathe(radius * np.c_[np.sin(turn).round(15), -np.cos(turn)], segments)


def box(low: ArrayLike, high: ArrayLike) -> Mesh:
    quads = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4),
                      (1, 5, 7, 3)])
    corners = np.array(list(product((False, True), repeat=3)))
    return np.where(corners, high, low).astype(float), quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def joined(parts: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(points) for points, _ in parts)])
    return (np.vstack([points for points, _ in parts]),
            np.vstack([faces + start for (_, faces), start in zip(parts, starts)]))


def moved(mesh: Mesh, by: ArrayLike) -> Mesh:
    return mesh[0] + by, mesh[1]


def turned(mesh: Mesh, axis: NDArray[Any], angle: float) -> Mesh:
    points, axis = mesh[0], axis / np.linalg.norm(axis)
    along = np.outer(points @ axis, axis)
    across = (points - along) * np.cos(angle) + np.cross(axis, points) * np.sin(angle)
    return along + across, mesh[1]


class Workshop:
    """Makes assemblies at random, for a tolerance."""

    def __init__(self, random: Generator, tolerance: float) -> None:
        self.random, self.tolerance = random, tolerance

    def between(self, low: float, high: float) -> float:
        return float(self.random.uniform(low, high))

    def segments(self) -> int:
        return int(self.random.integers(12, 41))

    def gap(self) -> float:
        """None, one that counts as contact, one that does not, or an overlap."""
        shares = (0, 0, self.between(0, 0.45), self.between(0, 0.45), self.between(-0.45, 0),
                  self.between(1, 3), self.between(-20, -1))
        return self.tolerance * float(self.random.choice(shares))

    def misfit(self, *shape: int) -> NDArray[Any]:
        share = float(self.random.choice((0, 0.1, 0.2)))
        return self.random.uniform(-share, share, shape) * self.tolerance

    def tumbled(self, mesh: Mesh) -> Mesh:
        return turned(mesh, self.random.normal(size=3), self.between(0, 2 * np.pi))

    def on(self, height: float, mesh: Mesh) -> Mesh:
        return moved(mesh, (height + self.gap() - mesh[0][:, 2].min()) * Z)

    def on_plate(self, mesh: Mesh) -> list[Mesh]:
        place = self.between(-0.3, 0.3) * X + self.between(-0.3, 0.3) * Y
        return [box((-0.8, -0.7, -0.3), (0.8, 0.7, 0)), self.on(0, moved(mesh, place))]

    def block(self) -> Mesh:
        half = self.random.uniform(0.15, 0.4, 3)
        return box(-half, half)

    def rod(self, length: float = 0.45) -> Mesh:
        return cylinder(self.between(0.15, 0.3), -length, length, self.segments(),
                        self.between(0, 1))

    def stacked(self) -> list[Mesh]:
        """Each side of the upper box is set back, flush or overhanging."""
        sides = 0.6 + self.random.choice((-0.3, 0, 0, 0.2), (2, 2)) + self.misfit(2, 2)
        return [box((-0.6, -0.6, -0.5), (0.6, 0.6, 0)),
                self.on(0, box((*-sides[0], 0), (*sides[1], 0.4)))]

    def inlaid(self) -> list[Mesh]:
        """A box in another, flush with up to three of its sides."""
        high = 0.5 + self.random.choice((-0.2, 0, 0, 0.25), 3) + self.misfit(3)
        return [box((-0.6, -0.6, -0.6), (0.5, 0.5, 0.5)), box((-0.2, -0.1, -0.25), high)]

    def bricks(self) -> list[Mesh]:
        shift = self.random.choice((0, 0.3)) * X
        lows = [0.6 * np.array(at) + at[2] * shift for at in product(range(2), repeat=3)]
        return [box(low, low + 0.6) for low in np.array(lows) + self.misfit(8, 3)]

    def tilted(self) -> list[Mesh]:
        """A box on its face, on an edge or on a corner."""
        block = turned(self.block(), X, self.random.choice((0, self.between(0.4, 1.1))))
        block = self.tumbled(block) if self.random.random() < 0.3 else block
        return self.on_plate(turned(block, Z, self.between(0, np.pi)))

    def rollers(self) -> list[Mesh]:
        """A cylinder that stands or lies on a plate, or across another."""
        first = turned(self.rod(), X, self.random.choice((0, np.pi / 2)))
        if self.random.random() < 0.6:
            return self.on_plate(turned(first, Z, self.between(0, np.pi)))
        lower = turned(self.rod(0.7), Y, np.pi / 2)
        return [lower, self.on(lower[0][:, 2].max(), first)]

    def shafts(self) -> list[Mesh]:
        """A pin in a bore, or two shafts end to end. Their facets differ."""
        fewest = int(np.pi / np.sqrt(self.tolerance / 2)) + 1  # keeps them within δ/10 of round
        first, second = self.random.integers(fewest, 2 * fewest, 2)
        if self.random.random() < 0.4:
            return [cylinder(0.4, -0.7, 0, first), self.on(0, cylinder(0.4, 0, 0.6, second))]
        end = self.random.choice((0.3, 0.7))
        return [lathe([(0.4, -0.3), (0.7, -0.3), (0.7, 0.3), (0.4, 0.3), (0.4, -0.3)], first),
                cylinder(0.4 + self.misfit(1)[0], -0.7, end, second, self.between(0, 1))]

    def balls(self) -> list[Mesh]:
        upper = self.tumbled(ball(self.between(0.25, 0.45), self.segments()))
        if self.random.random() < 0.5:
            return self.on_plate(upper)
        lower = self.tumbled(ball(0.5, self.segments()))
        return [lower, self.on(lower[0][:, 2].max(), upper)]

    def heap(self) -> list[Mesh]:
        """Two to four shapes that run through each other anyhow."""
        makers = (self.block, self.rod, lambda: ball(self.between(0.2, 0.5), self.segments()))
        return [moved(self.tumbled(makers[kind]()), self.random.uniform(-0.3, 0.3, 3))
                for kind in self.random.integers(0, 3, self.random.integers(2, 5))]


FAMILIES: dict[str, Callable[[Workshop], list[Mesh]]] = {
    name: getattr(Workshop, name)
    for name in ("stacked", "inlaid", "bricks", "tilted", "rollers", "shafts", "balls", "heap")}
