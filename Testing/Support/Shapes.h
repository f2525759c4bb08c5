// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh.h"

#include <functional>

/// Shapes are about one unit across, welded, and consistently oriented (outward when closed).
namespace boundedremesh::support
{

/// Radius 1: an octahedron with each face cut into n x n triangles.
Mesh Sphere(int n = 8);

/// Radii 1 and 0.4, with 2n x n quads.
Mesh Torus(int n = 16);

/// From the origin to `size`, with n x n quads on each side.
Mesh Cuboid(int n = 4, const Point& size = { 1, 1, 1 });

/// Radius 0.5, as a CAD program exports it: full-height slivers, and caps fanned from a rim point.
Mesh SliverCylinder(int segments = 48, double height = 2);

/// A line of (radius, z) turned about the z axis. It faces outward where z rises.
Mesh Lathe(const std::vector<std::array<double, 2>>& profile, int segments);

/// Radius 1, in n meridians and n / 2 bands, with a fan of slivers at each pole.
Mesh Globe(int n);

/// A convex outline that runs counter-clockwise, from z = 0 to `height`, with caps fanned from its
/// first point.
Mesh Prism(const std::vector<std::array<double, 2>>& outline, double height = 1);

/// The unit square in n x n quads, waved in z by `amplitude`. Zero gives a flat sheet.
Mesh WavySheet(int n = 16, double amplitude = 0.08);

/// A wavy sheet with two square holes; n is at least 8.
Mesh WavySheetWithHoles(int n = 16, double amplitude = 0.08);

/// Not orientable, with one boundary loop.
Mesh MoebiusStrip(int segments = 48);

/// Closed, of height 1. The default's tip is 11 degrees wide.
Mesh Cone(int segments = 24, double radius = 0.1);

/// A closed tube along a bent path of length 1.
Mesh ThinTube(double radius = 0.01, int rings = 40);

/// Two wavy sheets, `gap` apart in z and triangulated differently, which do not cross for
/// gaps above 0.5 / n^2.
Mesh TwoSheets(double gap = 0.002, int n = 24);

/// Three flat sheets of n x n quads that share n non-manifold edges.
Mesh ThreeSheetsOnOneEdge(int n = 6);

/// Moves each coordinate by up to `amplitude`.
Mesh Noisy(Mesh mesh, double amplitude, unsigned seed);

/// Turns the mesh about the origin, at random.
Mesh Rotated(Mesh mesh, unsigned seed);

Mesh Reversed(Mesh mesh);
Mesh Scaled(Mesh mesh, double factor);
Mesh Translated(Mesh mesh, const Point& offset);

/// Shuffles the points, the faces and each face's first corner. Orientation is kept.
Mesh Renumbered(const Mesh& mesh, unsigned seed);

Point Middle(const Mesh& mesh, const Face& face);

/// The faces whose number satisfies `keep`, with all points.
Mesh Selected(const Mesh& mesh, const std::function<bool(int)>& keep);

/// Both meshes, sharing no point.
Mesh Joined(Mesh first, const Mesh& second);

/// Merges points with equal coordinates and drops unused ones, and the faces that collapse.
Mesh Welded(const Mesh& mesh);

} // namespace boundedremesh::support
