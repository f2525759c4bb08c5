// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Lanes.h"
#include "Geometry/Triangles.h"

#include <optional>

namespace boundedremesh
{

/// The space over and under a face, between a plane on each of its sides.
///
/// The three planes meet in a point, perhaps at infinity, and the rays from it map the cell onto
/// the face. A point's *coordinates* are four affine functions: three that vanish on the planes and
/// are the corner weights on the face itself, and the height over the face.
class alignas(32) Cell
{
public:
  /// False when the face is too thin to carry a cell. Heights up to `tolerance` stay clear of the
  /// apex.
  bool Build(const Corners& face, const std::array<Vec3, 3>& walls, double tolerance)
  {
    const Vec3 area = AreaNormal(face);
    const double size = area.norm();
    if (!(size > 1e-5 * SquaredSides(face).maxCoeff()))
    {
      return false;
    }
    const Vec3 normal = area * (1 / size);
    std::array<Vec3, 3> gradients;
    Vec3 leans;
    for (int i = 0; i < 3; ++i)
    {
      gradients[i] = normal.cross(face[Previous(i)] - face[Next(i)]) * (1 / size);
      const Vec3& wall = walls[Next(i)];
      const double inward = wall.dot(gradients[i]);
      const double lean = wall.dot(normal) * gradients[i].squaredNorm();
      const bool usable =
        inward > 0 && Square(lean) < 16 * Square(inward) * gradients[i].squaredNorm();
      leans[i] = usable ? lean / inward : 0;
    }
    leans *= 0.8 / std::max(0.8, std::abs(leans.sum()) * tolerance);

    Origin = face[0];
    const Vec3 shift = leans[1] * (face[1] - Origin) + leans[2] * (face[2] - Origin);
    double steepest = 0;
    for (int i = 0; i < 3; ++i)
    {
      Axes[i] = Double4{ gradients[0][i], gradients[1][i], gradients[2][i], normal[i] } +
        Double4{ leans[0], leans[1], leans[2], 0 } * normal[i];
      Drifts[i] = leans.sum() * (face[i] - Origin) - shift;
      steepest = std::max(steepest, Drifts[i].squaredNorm());
    }
    Clearance = tolerance;
    SafeShare = 1 / std::sqrt(1 + steepest);
    return true;
  }

  /// The tolerance that it was built for. No larger one may be proven with it.
  double Height() const { return Clearance; }

  BOUNDEDREMESH_LANEWISE Double4 Coordinates(const Vec3& p) const
  {
    return Double4{ 1, 0, 0, 0 } + Axes[0] * (p[0] - Origin[0]) + Axes[1] * (p[1] - Origin[1]) +
      Axes[2] * (p[2] - Origin[2]);
  }

  /// A bit for each plane that the point is outside of.
  static unsigned Outside(const Double4& p) { return NegativeBits(p) & 7U; }

  /// Whether a segment may touch the cell. In doubt it does.
  static bool Touches(const Double4& p, const Double4& q)
  {
    double enter = 0;
    double leave = 1;
    for (int i = 0; i < 3; ++i)
    {
      enter = p[i] < 0 ? std::max(enter, p[i] / (p[i] - q[i])) : enter;
      leave = q[i] < 0 ? std::min(leave, p[i] / (p[i] - q[i])) : leave;
    }
    return enter <= leave + 1e-9;
  }

  /// How often a triangle meets one fixed ray inside the cell: 0, 1, or None when it is too close
  /// to call. The ray's weights are unlike any that a regular grid would hit.
  static int RayHits(const Double4& a, const Double4& b, const Double4& c)
  {
    const Double4 first = { a[0], b[0], c[0], 0 };
    const Double4 u = first * 1.0317468213 - Double4{ a[1], b[1], c[1], 0 };
    const Double4 v = first * 0.9541827733 - Double4{ a[2], b[2], c[2], 0 };
    // Rounding is monotonic, so each difference has its true sign or is zero.
    const Double4 turns = u * Shuffle<1, 2, 0, 3>(v, v) - v * Shuffle<1, 2, 0, 3>(u, u);
    const unsigned left = NegativeBits(turns);
    const unsigned right = NegativeBits(-turns);
    if (left != 0 && right != 0)
    {
      return 0;
    }
    const double ahead = turns[1] * a[0] + turns[2] * b[0] + turns[0] * c[0];
    return (left | right) == 7 && (ahead > 0) == (right != 0) ? 1 : None;
  }

  /// The corner weights of a point of the face whose ray meets the triangle beyond the tolerance,
  /// if the triangle's part inside the cell has such a corner.
  std::optional<Vec3> FindExcess(
    const Double4& a, const Double4& b, const Double4& c, double tolerance) const
  {
    const double safeHeight = SafeShare * tolerance;
    if (std::max({ std::abs(a[3]), std::abs(b[3]), std::abs(c[3]) }) <= safeHeight)
    {
      return std::nullopt;
    }
    alignas(32) Double4 buffers[2][12];
    buffers[0][0] = a;
    buffers[0][1] = b;
    buffers[0][2] = c;
    int size = 3;
    int current = 0;
    for (unsigned planes = Outside(a) | Outside(b) | Outside(c); planes != 0; current = 1 - current)
    {
      size = Clip(buffers[current], size, TakeLowestBit(planes), buffers[1 - current]);
    }
    for (int i = 0; i < size; ++i)
    {
      const Double4& p = buffers[current][i];
      if (std::abs(p[3]) > safeHeight)
      {
        const Vec3 weights = Vec3(p[0], p[1], p[2]) * (1 / std::max(p[0] + p[1] + p[2], 0.1));
        const Vec3 drift = weights[0] * Drifts[0] + weights[1] * Drifts[1] + weights[2] * Drifts[2];
        if (Square(p[3]) * (1 + drift.squaredNorm()) > Square(tolerance))
        {
          return weights;
        }
      }
    }
    return std::nullopt;
  }

private:
  static int Clip(const Double4* from, int size, int plane, Double4* to)
  {
    int kept = 0;
    for (int i = 0, last = size - 1; i < size; last = i++)
    {
      const double before = from[last][plane];
      const double after = from[i][plane];
      if ((before < 0) != (after < 0))
      {
        to[kept++] = from[last] + (from[i] - from[last]) * (before / (before - after));
      }
      to[kept] = from[i];
      kept += static_cast<int>(after >= 0);
    }
    return kept;
  }

  Double4 Axes[3];
  Vec3 Origin;
  std::array<Vec3, 3> Drifts; ///< how far each corner's ray moves sideways per unit of height
  double Clearance;
  double
    SafeShare; ///< up to a height of this share of a distance, every ray is within that distance
};

} // namespace boundedremesh
