// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Shape.h"
#include "Reference/Tolerance.h"

namespace boundedremesh
{

/// A point of the input that stands for the surface around it.
struct SurfaceProbe
{
  InputTriangleId TriangleId;
  Vec3 Position;
  double Radius;
  int ProfileId; ///< the value that it has a say in: its profile, and the step there
  int Step;
};

/// Probes all over a surface, however it is cut into triangles. Small triangles that lie together
/// and face alike share one. A long triangle has a row or a few along its longest side.
struct ProbeLayout
{
  /// `spacing` is the radius of a group of small triangles. The profiles' values are infinite.
  ProbeLayout(const Shape& shape, double spacing);

  std::vector<SurfaceProbe> Probes;
  std::vector<Profile> Profiles;
  Table<InputTriangleId, int> ProfileIds;

private:
  void AddRows(const Shape& shape, InputTriangleId triangle, double spacing);
  void AddGroup(const Shape& shape, InputTriangleId seed, double spacing);
};

} // namespace boundedremesh
