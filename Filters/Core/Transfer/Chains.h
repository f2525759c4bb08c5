// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Transfer/Remeshed.h"

#include <map>

namespace boundedremesh
{

/// Finds given points and lines on the output.
class Chains
{
public:
  /// `mesh` must outlive it. With `inFloats`, given positions are rounded as the mesh's are.
  Chains(const Remeshed& mesh, bool inFloats);

  /// A point of the mesh at a given position, or None.
  int PointAt(const Vec3& position) const;

  /// The points along a run from its end at `start`, both ends included. A run that is a loop is
  /// left toward `next`.
  std::vector<int> Follow(int run, const Vec3& start, const Vec3& next) const;

private:
  std::array<double, 3> KeyOf(const Vec3& position) const;

  const Remeshed& Mesh;
  bool InFloats;
  std::multimap<std::array<double, 3>, int> Points;
  std::map<std::pair<int, int>, std::vector<int>> Neighbors; ///< by run and point
};

} // namespace boundedremesh
