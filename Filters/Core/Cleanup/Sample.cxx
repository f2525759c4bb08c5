// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Sample.h"

namespace boundedremesh
{

bool Texel::JumpsTo(const Texel& other) const
{
  // The margin allows for a texture that is stretched more in one direction than on average.
  constexpr double margin = 4;
  constexpr double rounding = 1e-6;
  const double apart = (Position - other.Position).norm();
  return (Value - other.Value).norm() >
    margin * apart * std::max(Stretch, other.Stretch) + rounding * (1 + Value.norm());
}

int Sample::NearestPoint() const
{
  int corner = 0;
  Weights().maxCoeff(&corner);
  return Points[corner];
}

Eigen::Matrix3d Sample::CornerPositions() const
{
  Eigen::Matrix3d corners;
  corners << PointOf(*Data, Points[0]), PointOf(*Data, Points[1]), PointOf(*Data, Points[2]);
  return corners;
}

Texel Sample::Texture() const
{
  const ArrayView* texture = TextureOf(*Data);
  if (texture == nullptr)
  {
    return {};
  }
  Eigen::Matrix3d values = Eigen::Matrix3d::Zero();
  for (int i = 0; i < 3; ++i)
  {
    for (int c = 0; c < std::min(3, texture->Components); ++c)
    {
      values(c, i) = NumberAt(texture->Data, std::int64_t{ Points[i] } * texture->Components + c);
    }
  }
  const auto spread = [](const Eigen::Matrix3d& m) { return (m.colwise() - m.col(0)).norm(); };
  const Eigen::Matrix3d positions = CornerPositions();
  const double size = spread(positions);
  return { positions * Weights(), values * Weights(), size > 0 ? spread(values) / size : 0 };
}

} // namespace boundedremesh
