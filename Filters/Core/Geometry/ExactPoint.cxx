// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/ExactPoint.h"

#include "Geometry/Predicates.h"

#include <cmath>

namespace boundedremesh
{
namespace
{

using Homogeneous = ExactPoint::Homogeneous;
using ExactVector = std::array<ExactNumber, 3>;

/// `to - from`, times both weights.
ExactVector ScaledStep(const Homogeneous& from, const Homogeneous& to)
{
  const auto along = [&](int axis) { return to[axis] * from[3] - from[axis] * to[3]; };
  return { along(0), along(1), along(2) };
}

ExactNumber CrossAlong(int axis, const ExactVector& u, const ExactVector& v)
{
  return u[Next(axis)] * v[Previous(axis)] - u[Previous(axis)] * v[Next(axis)];
}

ExactNumber ExactDot(const ExactVector& u, const ExactVector& v)
{
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

ExactVector ExactNormal(const Homogeneous& a, const ExactPoint& b, const ExactPoint& c)
{
  const ExactVector u = ScaledStep(a, b.Coordinates());
  const ExactVector v = ScaledStep(a, c.Coordinates());
  return { CrossAlong(0, u, v), CrossAlong(1, u, v), CrossAlong(2, u, v) };
}

/// The point of the line `p q` at which a linear function is zero.
template <typename Height>
ExactPoint ZeroOf(const Height& height, const Homogeneous& p, const Homogeneous& q)
{
  const ExactNumber atP = height(p);
  const ExactNumber atQ = height(q);
  const auto blend = [&](int i) { return atP * q[i] - atQ * p[i]; };
  return ExactPoint({ blend(0), blend(1), blend(2), blend(3) });
}

/// The steps from one rounded point to some others, for a determinant in doubles.
template <int Size>
struct RoundedSteps
{
  RoundedSteps(const ExactPoint& from, const std::array<const ExactPoint*, Size>& others)
  {
    for (int i = 0; i < Size; ++i)
    {
      Steps[i] = others[i]->Rounded() - from.Rounded();
      Longest = std::max(Longest, Steps[i].cwiseAbs().maxCoeff());
    }
    Error = 1e-15 * (from.Rounded().cwiseAbs().maxCoeff() + Longest);
    Longest += Error;
  }

  /// Whether rounding, of the points or of the arithmetic, cannot have changed the sign of `value`,
  /// a sum of `terms` products of `degree` coordinates each.
  bool Decide(double value, int terms, int degree) const
  {
    double bound = 2 * terms * degree * Error;
    for (int i = 1; i < degree; ++i)
    {
      bound *= Longest;
    }
    return std::abs(value) > std::max(bound, 1e-280);
  }

  std::array<Vec3, Size> Steps;
  double Longest = 0;
  double Error = 0; ///< of any coordinate of a step
};

} // namespace

ExactPoint::ExactPoint(Homogeneous coordinates)
{
  const bool isNegative = coordinates[3].Sign() < 0;
  for (int i = 0; i < 4 && isNegative; ++i)
  {
    coordinates[i] = -coordinates[i];
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    Position[axis] = coordinates[axis].Over(coordinates[3]);
  }
  Exact = std::make_shared<const Homogeneous>(std::move(coordinates));
}

ExactPoint::Homogeneous ExactPoint::Coordinates() const
{
  return IsConstructed() ? *Exact : Homogeneous{ Position[0], Position[1], Position[2], 1.0 };
}

bool operator<(const ExactPoint& a, const ExactPoint& b)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    const double x = a.Rounded()[axis];
    const double y = b.Rounded()[axis];
    int sign = static_cast<int>(y > x) - static_cast<int>(y < x);
    if ((a.IsConstructed() || b.IsConstructed()) && std::abs(y - x) <= 1e-15 * std::abs(x))
    {
      const Homogeneous p = a.Coordinates();
      const Homogeneous q = b.Coordinates();
      sign = (q[axis] * p[3] - p[axis] * q[3]).Sign();
    }
    if (sign != 0)
    {
      return sign > 0;
    }
  }
  return false;
}

int TurnAbout(int axis, const ExactPoint& a, const ExactPoint& b, const ExactPoint& c)
{
  const RoundedSteps<2> rounded(a, { &b, &c });
  if (const double turn = rounded.Steps[0].cross(rounded.Steps[1])[axis];
      rounded.Decide(turn, 2, 2))
  {
    return turn > 0 ? 1 : -1;
  }
  const Homogeneous origin = a.Coordinates();
  return CrossAlong(axis, ScaledStep(origin, b.Coordinates()), ScaledStep(origin, c.Coordinates()))
    .Sign();
}

int InCircleAbout(
  int axis, const ExactPoint& a, const ExactPoint& b, const ExactPoint& c, const ExactPoint& d)
{
  const int x = Next(axis);
  const int y = Previous(axis);
  const std::array<const ExactPoint*, 3> corners = { &a, &b, &c };
  const RoundedSteps<3> rounded(d, corners);
  double sum = 0;
  for (int i = 0; i < 3; ++i)
  {
    const auto& steps = rounded.Steps;
    sum +=
      (Square(steps[i][x]) + Square(steps[i][y])) * steps[Next(i)].cross(steps[Previous(i)])[axis];
  }
  if (rounded.Decide(sum, 12, 4))
  {
    return sum > 0 ? 1 : -1;
  }
  const Homogeneous origin = d.Coordinates();
  std::array<ExactVector, 3> rows;
  for (int i = 0; i < 3; ++i)
  {
    const Homogeneous corner = corners[i]->Coordinates();
    const ExactVector step = ScaledStep(origin, corner);
    rows[i] = { step[x] * corner[3], step[y] * corner[3], step[x] * step[x] + step[y] * step[y] };
  }
  return ExactDot(rows[0],
    { CrossAlong(0, rows[1], rows[2]), CrossAlong(1, rows[1], rows[2]),
      CrossAlong(2, rows[1], rows[2]) })
    .Sign();
}

int SideOfPlane(const ExactPoint& a, const ExactPoint& b, const ExactPoint& c, const ExactPoint& d)
{
  if (!a.IsConstructed() && !b.IsConstructed() && !c.IsConstructed() && !d.IsConstructed())
  {
    return Orientation(a.Rounded(), b.Rounded(), c.Rounded(), d.Rounded());
  }
  const RoundedSteps<3> rounded(a, { &b, &c, &d });
  if (const double volume = rounded.Steps[0].cross(rounded.Steps[1]).dot(rounded.Steps[2]);
      rounded.Decide(volume, 6, 3))
  {
    return volume > 0 ? 1 : -1;
  }
  const Homogeneous origin = a.Coordinates();
  return ExactDot(ExactNormal(origin, b, c), ScaledStep(origin, d.Coordinates())).Sign();
}

int DominantAxis(const Corners& t)
{
  const ExactPoint a = t[0];
  const ExactPoint b = t[1];
  const ExactPoint c = t[2];
  const RoundedSteps<2> rounded(a, { &b, &c });
  const Vec3 sizes = rounded.Steps[0].cross(rounded.Steps[1]).cwiseAbs();
  int best = 0;
  sizes.maxCoeff(&best);
  if (rounded.Decide(sizes[best] - std::max(sizes[Next(best)], sizes[Previous(best)]), 4, 2))
  {
    return best;
  }
  const ExactVector normal = ExactNormal(a.Coordinates(), b, c);
  best = 0;
  for (int axis = 1; axis < 3; ++axis)
  {
    best = (normal[axis] * normal[axis] - normal[best] * normal[best]).Sign() > 0 ? axis : best;
  }
  return normal[best].Sign() != 0 ? best : int{ None };
}

ExactPoint MeetPlane(const ExactPoint& p, const ExactPoint& q, const ExactPoint& a,
  const ExactPoint& b, const ExactPoint& c)
{
  const Homogeneous origin = a.Coordinates();
  const ExactVector normal = ExactNormal(origin, b, c);
  return ZeroOf([&](const Homogeneous& x) { return ExactDot(normal, ScaledStep(origin, x)); },
    p.Coordinates(), q.Coordinates());
}

ExactPoint MeetLine(
  int axis, const ExactPoint& p, const ExactPoint& q, const ExactPoint& a, const ExactPoint& b)
{
  const Homogeneous origin = a.Coordinates();
  const ExactVector along = ScaledStep(origin, b.Coordinates());
  return ZeroOf([&](const Homogeneous& x)
    { return CrossAlong(axis, along, ScaledStep(origin, x)); },
    p.Coordinates(), q.Coordinates());
}

} // namespace boundedremesh
