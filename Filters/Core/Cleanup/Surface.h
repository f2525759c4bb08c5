// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <cstdint>
#include <vector>

namespace boundedremesh
{

/// The most triangles that an input may have, or that edge lengths may call for.
constexpr double LargestTriangleCount = 2e8;

/// A place on a surface: a triangle and the weights of its corners.
struct Location
{
  int TriangleId = None;
  Vec3 Weights = Vec3::Zero();
};

/// The values that are bounded, in units of their bound: some numbers at each corner of each
/// triangle.
struct CornerFields
{
  /// Values that differ by no more than this count as equal. The bound leaves room for it.
  static constexpr double Jump = 0.01;

  int Components = 0;
  std::vector<double> Values;

  /// Those of its three corners, one corner after another.
  const double* Of(int triangle) const
  {
    return Values.data() + std::ptrdiff_t{ 3 } * Components * triangle;
  }
};

/// An edge of a line cell. A *run* is a stretch of such edges between two fixed points.
struct EmbeddedEdge
{
  Edge Ends;
  int Run;
};

/// The triangles to remesh, joined where they share point indices.
///
/// Coordinates are finite, a triangle has three different indices, and no two triangles have the
/// same three. Anything else is allowed: unused points, zero areas, boundaries, non-manifold edges
/// and vertices, crossings, any orientation.
struct Surface
{
  std::vector<Vec3> Points;
  std::vector<Triangle> Triangles;

  /// Empty, or a label per triangle. Borders between labels are followed by output edges, and each
  /// region stays within the tolerance of itself.
  std::vector<int> Regions;

  /// Empty, or a flag per triangle. Flagged triangles come out as they went in.
  std::vector<std::uint8_t> Frozen;

  /// Empty, or per point the longest edge allowed there. Zero sets no limit.
  std::vector<double> Sizing;

  /// Edges that the output follows with edges of its own, such as texture seams.
  std::vector<Edge> Seams;

  /// Edges that come out as they went in, with their points.
  std::vector<Edge> FixedEdges;

  // The rest is filled in after the repairs.

  /// Points that come out as they went in.
  std::vector<int> FixedPoints = {};

  /// Edges that a chain of output edges follows within the tolerance.
  std::vector<EmbeddedEdge> Embedded = {};

  /// Empty, or per triangle a tolerance of its own.
  std::vector<double> LocalErrors = {};

  /// Empty, or per triangle the longest edge allowed on it. Zero sets no limit.
  std::vector<double> FaceSizes = {};

  CornerFields Fields = {};
};

} // namespace boundedremesh
