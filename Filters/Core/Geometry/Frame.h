// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Lanes.h"
#include "Geometry/Triangles.h"

#include <vector>

namespace boundedremesh
{

/// A triangle laid out for distance queries: in an orthonormal frame its corners are (0, 0),
/// (Base, 0) and (TipU, TipV). The base is the longest side, which keeps distances accurate for
/// slivers and for triangles without area. `T` is a number or a vector of them.
template <typename T>
struct BasicFrame
{
  T Origin[3];
  T U[3];
  T V[3];
  T Normal[3];
  T Base;
  T TipU;
  T TipV;
  T InverseLeft;  ///< one over the squared length of the side from the origin to the tip
  T InverseRight; ///< likewise from the base's end
};

using Frame = BasicFrame<double>;

inline Frame MakeFrame(const Corners& t)
{
  const int side = LongestSide(t);
  const Vec3& origin = t[side];
  const Vec3 base = t[Next(side)] - origin;
  const Vec3 tip = t[Previous(side)] - origin;
  const double length = base.norm();
  const Vec3 u = length > 0 ? Vec3(base * (1 / length)) : Vec3::UnitX();
  const double tipU = std::clamp(tip.dot(u), 0.0, length);
  Vec3 v = u.cross(tip).cross(u);
  const double tipV = v.norm();
  v = tipV > 1e-100 ? Vec3(v * (1 / tipV)) : u.unitOrthogonal();
  const Vec3 n = u.cross(v);
  constexpr double tiny = 1e-30;
  return { { origin[0], origin[1], origin[2] }, { u[0], u[1], u[2] }, { v[0], v[1], v[2] },
    { n[0], n[1], n[2] }, length, tipU, tipV, 1 / (Square(tipU) + Square(tipV) + tiny),
    1 / (Square(length - tipU) + Square(tipV) + tiny) };
}

/// The same frame in single precision, relative to `origin`.
inline BasicFrame<float> InFloats(const Frame& f, const Vec3& origin = Vec3::Zero())
{
  const auto to = [](double value) { return static_cast<float>(value); };
  return { { to(f.Origin[0] - origin[0]), to(f.Origin[1] - origin[1]),
             to(f.Origin[2] - origin[2]) },
    { to(f.U[0]), to(f.U[1]), to(f.U[2]) }, { to(f.V[0]), to(f.V[1]), to(f.V[2]) },
    { to(f.Normal[0]), to(f.Normal[1]), to(f.Normal[2]) }, to(f.Base), to(f.TipU), to(f.TipV),
    to(f.InverseLeft), to(f.InverseRight) };
}

/// Squared distances without a branch: from several points to one triangle, or from one point,
/// repeated in each lane, to several triangles.
template <typename Lanes, typename T>
BOUNDEDREMESH_LANEWISE Lanes SquaredDistances(
  const BasicFrame<T>& f, const Lanes& px, const Lanes& py, const Lanes& pz)
{
  const Lanes x = px - f.Origin[0];
  const Lanes y = py - f.Origin[1];
  const Lanes z = pz - f.Origin[2];
  const Lanes u = x * f.U[0] + y * f.U[1] + z * f.U[2];
  const Lanes v = x * f.V[0] + y * f.V[1] + z * f.V[2];
  const Lanes height = x * f.Normal[0] + y * f.Normal[1] + z * f.Normal[2];
  const Lanes zero{};
  const Lanes one = zero + 1;
  const Lanes back = f.Base - u;
  const T tipBack = f.Base - f.TipU;

  const Lanes pastBase = Min(Min(u, back), zero);
  const Lanes left = Min(Max((u * f.TipU + v * f.TipV) * f.InverseLeft, zero), one);
  const Lanes right = Min(Max((back * tipBack + v * f.TipV) * f.InverseRight, zero), one);
  const Lanes leftU = u - left * f.TipU;
  const Lanes leftV = v - left * f.TipV;
  const Lanes rightU = back - right * tipBack;
  const Lanes rightV = v - right * f.TipV;
  const Lanes outside = Min(pastBase * pastBase + v * v,
    Min(leftU * leftU + leftV * leftV, rightU * rightU + rightV * rightV));
  const Lanes depth = Min(v, Min(u * f.TipV - v * f.TipU, back * f.TipV - v * tipBack));
  return height * height + Select(depth > zero, zero, outside);
}

inline double SquaredDistance(const Frame& frame, const Vec3& p)
{
  return SquaredDistances(frame, p[0], p[1], p[2]);
}

/// A few triangles, eight to a vector, for finding the one nearest to a point. The search is in
/// single precision: it chooses a triangle and proves nothing.
class FrameSet
{
public:
  /// Empties the set. Precision is best near `origin`.
  void Reset(const Vec3& origin);

  void Add(const Frame& frame, int label);

  /// The index of the nearest triangle with this label, or None.
  int Nearest(const Vec3& point, int label) const;

private:
  struct alignas(32) Block
  {
    BasicFrame<Float8> Frames;
    Int8 Labels;
  };

  std::vector<Block> Blocks;
  Vec3 Origin = Vec3::Zero();
  int Size = 0;
};

} // namespace boundedremesh
