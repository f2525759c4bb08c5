// SPDX-License-Identifier: BSD-3-Clause
#include "Bound/Landmarks.h"

namespace boundedremesh
{

BOUNDEDREMESH_VECTORIZED Landmarks ChooseLandmarks(
  const Reference& reference, const Face& face, const Corners& corners, const Cover& cover)
{
  const Vec3 area = AreaNormal(corners);
  const double size = std::max(area.norm(), 1e-30);
  const Vec3 normal = area * (1 / size);
  Eigen::Matrix<double, 4, 3> toFace; // an offset to the corner weights and the height
  Vec3 overhangs;                     // a negative weight to the distance past a wall
  for (int i = 0; i < 3; ++i)
  {
    toFace.row(i) = normal.cross(corners[Previous(i)] - corners[Next(i)]) * (1 / size);
    overhangs[i] =
      reference.IsWall(face.Segments[Next(i)]) ? 1 / std::max(toFace.row(i).norm(), 1e-30) : 0;
  }
  toFace.row(3) = normal;

  std::array<double, Width> scores;
  scores.fill(-1);
  std::array<Vec3, Width> chosen;
  const auto offer = [&](const Vec3& point)
  {
    const Vec3 offset = point - corners[0];
    const Eigen::Vector4d local = toFace * offset;
    const Vec3 w(local[0] + 1, local[1], local[2]);
    const double high = w.maxCoeff();
    const double low = w.minCoeff();
    const int nearCorner = w[0] == high ? 0 : (w[1] == high ? 1 : 2);
    const int nearSide = w[0] == low ? 3 : (w[1] == low ? 4 : 5);
    const int lane = high > 0.68 ? nearCorner : (low < 0.16 ? nearSide : (local[3] > 0 ? 6 : 7));
    const double score = Square(local[3]) + w.cwiseMin(0).cwiseProduct(overhangs).squaredNorm();
    if (score > scores[lane])
    {
      scores[lane] = score;
      chosen[lane] = offset;
    }
  };
  const bool isDense = Count(cover.Pieces) > 4 * Width;
  cover.ForEach(
    [&](const Piece& piece, const Vec2* points)
    {
      const Corners t = reference.Input.CornersOf(piece.TriangleId);
      // Neighbouring pieces repeat each other's corners, so of many it is enough to look at some.
      for (int i = 0; piece.CornerCount == 0 && i < (isDense ? 1 : 3); ++i)
      {
        offer(t[i]);
      }
      for (int i = 0; i < piece.CornerCount; i += isDense ? 2 : 1)
      {
        offer(Blend(t, { 0, points[i][0], points[i][1] }));
      }
    });

  Landmarks marks{};
  for (int lane = 0; lane < Width; ++lane)
  {
    for (int axis = 0; axis < 3 && scores[lane] >= 0; ++axis)
    {
      marks.Offsets[axis][lane] = static_cast<float>(chosen[lane][axis]);
      marks.Used |= 1U << lane;
    }
  }
  return marks;
}

} // namespace boundedremesh
