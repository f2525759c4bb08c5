// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/DisjointSets.h"
#include "Cleanup/Sides.h"
#include "Geometry/TriangleIndex.h"

#include <map>

namespace boundedremesh::preparation
{

/// A face has two *flanks*, which are numbered so.
constexpr int BackOf(int face)
{
  return 2 * face;
}

constexpr int FrontOf(int face)
{
  return 2 * face + 1;
}

constexpr bool IsBack(int flank)
{
  return flank % 2 == 0;
}

/// Sorts the sides on an edge counter-clockwise about it, as seen from its second point.
using RingSorter = std::function<void(const Edge&, std::vector<int>&)>;

/// Unites the flanks that face the same wedge at some edge.
DisjointSets JoinFlanks(
  const std::vector<Triangle>& triangles, const cleanup::SideRings& rings, const RingSorter& sort);

/// The sets of faces that are joined by edges.
DisjointSets JoinFaces(const cleanup::SideRings& rings);

/// A space that connected faces enclose, whatever else may cross it or lie in it.
struct Enclosure
{
  std::vector<int> Flanks; ///< those that face it, in order, less those of sheets in it
  double Volume = 0;
  double Area = 0;
  Box Bounds;

  /// That of a slab with this volume and area.
  double Thickness() const { return 2 * Volume / Area; }
};

/// Ordered by their first flanks. Faces that lie on each other, front to front, have an enclosure
/// without volume between them, or none.
std::vector<Enclosure> FindEnclosures(const std::vector<Vec3>& points,
  const std::vector<Triangle>& triangles, const cleanup::SideRings& rings);

/// Tells which enclosures a point lies in.
class EnclosureLocator
{
public:
  /// No flank may be in two enclosures.
  EnclosureLocator(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles,
    const std::vector<Enclosure>& enclosures, Workers& workers);

  std::vector<int> Around(const Vec3& point) const;

private:
  const std::vector<Vec3>& Points;
  const std::vector<Triangle>& Triangles;
  TriangleIndex Index;
  std::vector<int> EnclosureOf; ///< per flank, or None
};

/// The unit vector number `attempt` of a sequence that follows no pattern. Its x is positive.
Vec3 SkewDirection(int attempt);

} // namespace boundedremesh::preparation
