// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/Predicates.h"

#include "Geometry/Triangles.h"

namespace boundedremesh
{
namespace
{

/// What `product` lacks of the exact product.
double RoundingOf(double a, double b, double product)
{
#ifdef __MINGW32__
  // Its fma rounds more than once, so the factors are split into halves (Dekker 1971).
  const auto upperHalf = [](double value)
  {
    const double scaled = value * 134217729;
    return scaled - (scaled - value);
  };
  const double aHigh = upperHalf(a);
  const double bHigh = upperHalf(b);
  const double aLow = a - aHigh;
  const double bLow = b - bHigh;
  return aLow * bLow - (((product - aHigh * bHigh) - aLow * bHigh) - aHigh * bLow);
#else
  return std::fma(a, b, -product);
#endif
}

/// A sum without rounding, held as doubles that do not overlap, smallest first (Shewchuk 1997).
class ExactSum
{
public:
  void AddProduct(double a, double b)
  {
    const double product = a * b;
    Add(RoundingOf(a, b, product));
    Add(product);
  }

  void AddProduct(double a, double b, double c)
  {
    const double product = a * b;
    AddProduct(RoundingOf(a, b, product), c);
    AddProduct(product, c);
  }

  int Sign() const { return Size == 0 ? 0 : (Terms[Size - 1] > 0 ? 1 : -1); }

private:
  void Add(double carry)
  {
    if (carry == 0)
    {
      return;
    }
    int kept = 0;
    for (int i = 0; i < Size; ++i)
    {
      const double sum = carry + Terms[i];
      const double taken = sum - carry;
      const double error = (carry - (sum - taken)) + (Terms[i] - taken);
      Terms[kept] = error;
      kept += static_cast<int>(error != 0);
      carry = sum;
    }
    Terms[kept] = carry;
    Size = kept + static_cast<int>(carry != 0);
  }

  std::array<double, 100> Terms{};
  int Size = 0;
};

/// Comfortably above the relative rounding error of the short sums of products below.
constexpr double Rounding = 2e-15;

/// The exact turn of `a b c` seen along `axis`.
int Turn(const Vec3& a, const Vec3& b, const Vec3& c, int axis)
{
  const int x = Next(axis);
  const int y = Previous(axis);
  const double left = (b[x] - a[x]) * (c[y] - a[y]);
  const double right = (b[y] - a[y]) * (c[x] - a[x]);
  if (std::abs(left - right) > Rounding * (std::abs(left) + std::abs(right)))
  {
    return left > right ? 1 : -1;
  }
  ExactSum sum;
  const Corners t = { a, b, c };
  for (int i = 0; i < 3; ++i)
  {
    sum.AddProduct(t[i][x], t[Next(i)][y]);
    sum.AddProduct(-t[i][y], t[Next(i)][x]);
  }
  return sum.Sign();
}

/// An axis along which the triangle has area, or None.
int ViewingAxis(const Corners& t)
{
  int axis = 0;
  AreaNormal(t).cwiseAbs().maxCoeff(&axis);
  for (int tries = 0; tries < 3; ++tries, axis = Next(axis))
  {
    if (Turn(t[0], t[1], t[2], axis) != 0)
    {
      return axis;
    }
  }
  return None;
}

bool CoplanarSegmentMeets(const Vec3& p, const Vec3& q, const Corners& t)
{
  const int axis = ViewingAxis(t);
  const int outside = -Turn(t[0], t[1], t[2], axis);
  int sides = 0;
  for (int i = 0; i < 3; ++i)
  {
    if (Turn(t[i], t[Next(i)], p, axis) == outside && Turn(t[i], t[Next(i)], q, axis) == outside)
    {
      return false;
    }
    sides += Turn(p, q, t[i], axis);
  }
  return std::abs(sides) < 3;
}

bool SegmentMeets(const Vec3& p, const Vec3& q, const Corners& t)
{
  const int from = Orientation(t[0], t[1], t[2], p);
  const int to = Orientation(t[0], t[1], t[2], q);
  if (from == to)
  {
    return from == 0 && CoplanarSegmentMeets(p, q, t);
  }
  const int a = Orientation(p, q, t[0], t[1]);
  const int b = Orientation(p, q, t[1], t[2]);
  const int c = Orientation(p, q, t[2], t[0]);
  return std::min({ a, b, c }) >= 0 || std::max({ a, b, c }) <= 0;
}

/// Whether `axis` puts a gap between the two triangles that rounding cannot explain. Coordinates
/// are relative to a corner and at most `reach` in size.
bool Separates(const Vec3& axis, const Corners& first, const Corners& second, double reach)
{
  const Vec3 a(axis.dot(first[0]), axis.dot(first[1]), axis.dot(first[2]));
  const Vec3 b(axis.dot(second[0]), axis.dot(second[1]), axis.dot(second[2]));
  const double gap = std::max(a.minCoeff() - b.maxCoeff(), b.minCoeff() - a.maxCoeff());
  return gap > Rounding * reach * axis.lpNorm<1>();
}

bool PlainlyApart(const Corners& first, const Corners& second)
{
  const Vec3& origin = first[0];
  const Corners a = { Vec3::Zero(), first[1] - origin, first[2] - origin };
  const Corners b = { second[0] - origin, second[1] - origin, second[2] - origin };
  const Box bounds = BoundsOf(a).merged(BoundsOf(b));
  const double reach = bounds.sizes().maxCoeff();
  if (Separates(a[1] + a[2] - b[0] - b[1] - b[2], a, b, reach))
  {
    return true;
  }
  for (const Corners* t : { &a, &b })
  {
    const Vec3 normal = AreaNormal(*t);
    for (int i = 0; i < 3; ++i)
    {
      if (Separates(normal.cross((*t)[Next(i)] - (*t)[i]), a, b, reach))
      {
        return true;
      }
    }
    if (Separates(normal, a, b, reach))
    {
      return true;
    }
  }
  return false;
}

/// Whether a plane through the shared corner has the sides `a`, `b` of one triangle strictly on one
/// side of it and the sides `c`, `d` of the other strictly on the other.
bool PlainlyApart(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d)
{
  const auto parts = [&](const Vec3& axis)
  {
    const auto ahead = [&](const Vec3& v)
    { return axis.dot(v) > Rounding * axis.cwiseAbs().dot(v.cwiseAbs()); };
    return ahead(a) && ahead(b) && ahead(-c) && ahead(-d);
  };
  return parts(a + b - c - d) ||
    parts(a.normalized() + b.normalized() - c.normalized() - d.normalized());
}

} // namespace

int Orientation(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d)
{
  const Vec3 u = b - a;
  const Vec3 v = c - a;
  const Vec3 w = d - a;
  double volume = 0;
  double size = 0;
  for (int i = 0; i < 3; ++i)
  {
    const double left = u[Next(i)] * v[Previous(i)];
    const double right = u[Previous(i)] * v[Next(i)];
    volume += w[i] * (left - right);
    size += std::abs(w[i]) * (std::abs(left) + std::abs(right));
  }
  if (std::abs(volume) > Rounding * size)
  {
    return volume > 0 ? 1 : -1;
  }
  if (size == 0)
  {
    return 0;
  }
  ExactSum sum;
  const auto addDeterminant = [&](const Vec3& p, const Vec3& q, const Vec3& r)
  {
    for (int i = 0; i < 3; ++i)
    {
      sum.AddProduct(p[i], q[Next(i)], r[Previous(i)]);
      sum.AddProduct(-p[i], q[Previous(i)], r[Next(i)]);
    }
  };
  addDeterminant(b, c, d);
  addDeterminant(c, a, d);
  addDeterminant(a, b, d);
  addDeterminant(b, a, c);
  return sum.Sign();
}

bool SegmentMeetsTriangle(const Vec3& p, const Vec3& q, const Corners& t)
{
  return ViewingAxis(t) != None && SegmentMeets(p, q, t);
}

bool TrianglesCross(const Corners& first, const Corners& second)
{
  int shared = 0;
  int i0 = 0;
  int j0 = 0;
  for (int i = 0; i < 3; ++i)
  {
    for (int j = 0; j < 3; ++j)
    {
      if (first[i] == second[j])
      {
        ++shared;
        i0 = i;
        j0 = j;
      }
    }
  }
  const Vec3& apex = first[i0];
  if (shared > 1 || (shared == 0 && PlainlyApart(first, second)) ||
    (shared == 1 &&
      PlainlyApart(first[Next(i0)] - apex, first[Previous(i0)] - apex, second[Next(j0)] - apex,
        second[Previous(j0)] - apex)) ||
    ViewingAxis(first) == None || ViewingAxis(second) == None)
  {
    return false;
  }
  // With a shared corner, only the two sides that face it can reveal a crossing.
  for (int left = shared == 1 ? 1 : 3; left > 0; --left, i0 = Next(i0), j0 = Next(j0))
  {
    if (SegmentMeets(first[Next(i0)], first[Previous(i0)], second) ||
      SegmentMeets(second[Next(j0)], second[Previous(j0)], first))
    {
      return true;
    }
  }
  return false;
}

} // namespace boundedremesh
