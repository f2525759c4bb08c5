// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"

namespace boundedremesh
{

/// Of an open vertex on one curve.
PatchEdge NeighborsAlongCurve(const Patch& patch, PatchVertexId vertex);

/// Whether vertices go round the outside of this curve. Edges that are to have a given length can
/// so be longer before they stray from a crease.
bool MayStandOff(const Reference& reference, int segment);

/// Keeps a vertex on its corner, curve or flat face, unless it is loose, and near the input.
class Anchor
{
public:
  Anchor(Patch& patch, PatchVertexId vertex);

  PatchVertexId Subject() const { return Index; }
  bool IsPinned() const { return Kind == Hold::Pinned; }

  /// From now on the vertex leaves the input only as far as is of use under edges that sag by this
  /// much.
  void LimitHeight(Patch& patch, double sag);

  /// How far the vertex may be over or under the input.
  double Headroom() const { return Height; }

  /// Moves the vertex to the place it may have that is nearest to `wanted`.
  void MoveTo(Patch& patch, const Vec3& wanted);

  /// The projection onto the directions in which the vertex may not move.
  const Eigen::Matrix3d& Forbidden() const { return Barred; }

  /// The input point under the vertex, if it has been moved and is not on a curve.
  const Foot& Under() const { return Below; }

private:
  PatchVertexId Index;
  Hold Kind;
  bool IsLoose;

  double Height = Infinity;
  std::array<int, 2> Segments;
  PatchEdge Beside = { None, None }; ///< its neighbours on a crease, if it may stand off that

  Eigen::Matrix3d Barred = Eigen::Matrix3d::Zero();
  Foot Below;
};

} // namespace boundedremesh
