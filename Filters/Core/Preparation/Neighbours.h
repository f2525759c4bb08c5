// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Preparation/Workpiece.h"

namespace boundedremesh::preparation
{

/// Finds the faces of other bodies, without a look at a body's own, however many those are.
class NeighbourIndex
{
public:
  /// Of the faces that are marked as near others, or else of `all`.
  NeighbourIndex(const Workpiece& work, bool all, Workers& workers);

  /// Those whose boxes meet `box`, but for the faces of these `bodies`, which are in order.
  std::vector<int> Near(const Box& box, const std::vector<int>& bodies) const;

  /// Whether one passes `test`, of those whose boxes are within `reach` of `point`.
  bool Any(const Vec3& point, double reach, const std::vector<int>& bodies,
    const std::function<bool(int)>& test) const;

private:
  std::vector<int> OtherBodies(const Box& box, const std::vector<int>& bodies) const;

  std::vector<std::vector<int>> Faces; ///< per body
  std::vector<TriangleIndex> Indices;  ///< likewise
  TriangleIndex Bodies;                ///< of their boxes
};

} // namespace boundedremesh::preparation
