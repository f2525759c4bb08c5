// SPDX-License-Identifier: BSD-3-Clause
#include "FaceTree.h"
#include "Judge.h"

namespace boundedremesh::support
{
namespace
{

/// a * b - rounded, exactly. mingw-w64's fma is not exact.
double Remainder(double a, double b, double rounded)
{
#ifdef __MINGW32__
  return static_cast<double>(static_cast<__float128>(a) * b - rounded);
#else
  return std::fma(a, b, -rounded);
#endif
}

/// A sum of doubles without rounding: non-overlapping terms, the largest last.
class ExactSum
{
public:
  void AddProduct(double a, double b, double c)
  {
    const double high = a * b;
    for (const double part : { Remainder(a, b, high), high })
    {
      const double product = part * c;
      this->Add(Remainder(part, c, product));
      this->Add(product);
    }
  }

  int Sign() const
  {
    const double largest = this->Terms.empty() ? 0 : this->Terms.back();
    return static_cast<int>(largest > 0) - static_cast<int>(largest < 0);
  }

private:
  void Add(double value)
  {
    if (value == 0)
    {
      return;
    }
    std::size_t kept = 0;
    for (const double term : this->Terms)
    {
      const double sum = value + term;
      const double absorbed = sum - value;
      const double error = (value - (sum - absorbed)) + (term - absorbed);
      value = sum;
      if (error != 0)
      {
        this->Terms[kept++] = error;
      }
    }
    this->Terms.resize(kept);
    if (value != 0)
    {
      this->Terms.push_back(value);
    }
  }

  std::vector<double> Terms;
};

/// The exact sign of the volume of `abcd`.
int Side(const Point& a, const Point& b, const Point& c, const Point& d)
{
  const double volume = Dot(Cross(b - a, c - a), d - a);
  if (std::abs(volume) > 1e-13 * Length(b - a) * Length(c - a) * Length(d - a))
  {
    return volume > 0 ? 1 : -1;
  }
  ExactSum sum;
  for (const auto& [p, q, r] :
    { Corners{ b, c, d }, Corners{ a, d, c }, Corners{ a, b, d }, Corners{ a, c, b } })
  {
    for (int k = 0; k < 3; ++k)
    {
      sum.AddProduct(p[k], q[(k + 1) % 3], r[(k + 2) % 3]);
      sum.AddProduct(-p[k], q[(k + 2) % 3], r[(k + 1) % 3]);
    }
  }
  return sum.Sign();
}

/// The exact sign of the area of `abc` as seen along `axis`.
int Turn(Point a, Point b, Point c, int axis)
{
  a[axis] = b[axis] = c[axis] = 0;
  Point above = a;
  above[axis] = 1;
  return Side(a, b, c, above);
}

/// An axis along which `t` shows an area, or -1.
int ViewAxis(const Corners& t)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    if (Turn(t[0], t[1], t[2], axis) != 0)
    {
      return axis;
    }
  }
  return -1;
}

/// Convex shapes in a plane are apart exactly when the line of some edge separates them.
bool CoplanarSegmentMeets(const Point& p, const Point& q, const Corners& t)
{
  const int axis = ViewAxis(t);
  const int outside = -Turn(t[0], t[1], t[2], axis);
  int sides = 0;
  for (int k = 0; k < 3; ++k)
  {
    const Point& next = t[(k + 1) % 3];
    if (Turn(t[k], next, p, axis) == outside && Turn(t[k], next, q, axis) == outside)
    {
      return false;
    }
    sides += Turn(p, q, t[k], axis);
  }
  return std::abs(sides) != 3;
}

bool SegmentMeets(const Point& p, const Point& q, const Corners& t)
{
  const int sideOfP = Side(t[0], t[1], t[2], p);
  if (sideOfP == Side(t[0], t[1], t[2], q))
  {
    return sideOfP == 0 && CoplanarSegmentMeets(p, q, t);
  }
  const auto [least, most] =
    std::minmax({ Side(p, q, t[0], t[1]), Side(p, q, t[1], t[2]), Side(p, q, t[2], t[0]) });
  return least >= 0 || most <= 0;
}

bool FacesCross(const Mesh& mesh, Face f, Face g)
{
  // Bring the shared points to the front of both faces.
  int shared = 0;
  for (int i = 0; i < 3; ++i)
  {
    const auto match = std::find(g.begin(), g.end(), f[i]) - g.begin();
    if (match < 3)
    {
      std::swap(f[i], f[shared]);
      std::swap(g[match], g[shared]);
      ++shared;
    }
  }
  const Corners s = CornersOf(mesh, f);
  const Corners t = CornersOf(mesh, g);
  if (shared >= 2)
  {
    const int axis = ViewAxis(s);
    return Turn(s[0], s[1], s[2], axis) == Turn(s[0], s[1], t[2], axis) &&
      Side(s[0], s[1], s[2], t[2]) == 0;
  }
  const auto sideMeets = [&](int k)
  { return SegmentMeets(s[k], s[(k + 1) % 3], t) || SegmentMeets(t[k], t[(k + 1) % 3], s); };
  return sideMeets(1) || (shared == 0 && (sideMeets(0) || sideMeets(2)));
}

/// Where the sides of `s` meet `t`. A side that lies in its plane counts with its middle.
void AddMeetings(const Corners& s, const Corners& t, std::vector<Point>& points)
{
  const Point normal = Cross(t[1] - t[0], t[2] - t[0]);
  for (int k = 0; k < 3; ++k)
  {
    const Point& p = s[k];
    const Point& q = s[(k + 1) % 3];
    if (SegmentMeets(p, q, t))
    {
      const double from = std::abs(Dot(normal, p - t[0]));
      const double both = from + std::abs(Dot(normal, q - t[0]));
      points.push_back(p + (both > 0 ? from / both : 0.5) * (q - p));
    }
  }
}

/// A face without area for each pair of faces that cross: the segment in which they meet.
Mesh Crossings(const Mesh& mesh)
{
  Mesh solid = { mesh.Points, {} };
  std::copy_if(mesh.Faces.begin(), mesh.Faces.end(), std::back_inserter(solid.Faces),
    [&](const Face& face) { return ViewAxis(CornersOf(mesh, face)) >= 0; });
  const FaceTree tree(solid);
  Mesh segments;
  for (int f = 0; f < static_cast<int>(solid.Faces.size()); ++f)
  {
    tree.ForEachNear(f,
      [&](int g)
      {
        if (f < g && FacesCross(solid, solid.Faces[f], solid.Faces[g]))
        {
          const auto first = static_cast<int>(segments.Points.size());
          AddMeetings(
            CornersOf(solid, solid.Faces[f]), CornersOf(solid, solid.Faces[g]), segments.Points);
          AddMeetings(
            CornersOf(solid, solid.Faces[g]), CornersOf(solid, solid.Faces[f]), segments.Points);
          const auto last = static_cast<int>(segments.Points.size()) - 1;
          segments.Faces.push_back({ first, (first + last) / 2, last });
        }
      });
  }
  return segments;
}

} // namespace

int CrossingPairs(const Mesh& mesh)
{
  return static_cast<int>(Crossings(mesh).Faces.size());
}

double FarthestNewCrossing(const Mesh& input, const Mesh& output)
{
  const Mesh after = Crossings(output);
  const Mesh before = after.Faces.empty() ? Mesh() : Crossings(input);
  if (before.Faces.empty())
  {
    return after.Faces.empty() ? 0 : Infinity;
  }
  const std::vector<double> distances = Distances(after.Points, before);
  return *std::max_element(distances.begin(), distances.end());
}

} // namespace boundedremesh::support
