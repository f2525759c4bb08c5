// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Views.h"
#include "Geometry/Vector.h"

#include <boundedremesh/Result.h>
#include <boundedremesh/SurfaceView.h>

namespace boundedremesh
{

inline Vec3 PointOf(const SurfaceView& surface, std::int64_t point)
{
  return { NumberAt(surface.Points, 3 * point), NumberAt(surface.Points, 3 * point + 1),
    NumberAt(surface.Points, 3 * point + 2) };
}

inline const ArrayView* TextureOf(const SurfaceView& surface)
{
  return FindArray(surface.PointData, &ArrayView::Role, ArrayRole::TextureCoordinates);
}

inline bool HoldsNormals(const ArrayView& array)
{
  return array.Components == 3 && (array.Role == ArrayRole::Normals || array.Name == "Normals");
}

/// The texture coordinates at a place. They are zero where there are none.
struct Texel
{
  Vec3 Position = Vec3::Zero();
  Vec3 Value = Vec3::Zero();
  double Stretch = 0; ///< change of the value per length

  /// Whether the values differ by more than the distance explains.
  bool JumpsTo(const Texel& other) const;
};

/// A place on the caller's input, where its point arrays can be read.
struct Sample
{
  const SurfaceView* Data = nullptr; ///< a block, or a copy of three points of another rank's
  Triangle Points{};                 ///< of `Data`
  PointOrigin Origin;

  Vec3 Weights() const { return Vec3(Origin.Weights.data()); }
  int NearestPoint() const;
  Vec3 Position() const { return CornerPositions() * Weights(); }
  Texel Texture() const;

private:
  Eigen::Matrix3d CornerPositions() const;
};

} // namespace boundedremesh
