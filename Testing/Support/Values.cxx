// SPDX-License-Identifier: BSD-3-Clause
#include "FaceTree.h"
#include "Judge.h"

namespace boundedremesh::support
{

namespace
{

/// At most the least difference between `value` and those on a triangle within `reach` of `p`. The
/// ball cuts a disc from the triangle's plane, on which the values have a known range.
double LeastDifference(
  const Point& p, double value, const Corners& t, const Point& values, double reach)
{
  double low = std::min({ values[0], values[1], values[2] });
  double high = std::max({ values[0], values[1], values[2] });
  const Point normal = Cross(t[1] - t[0], t[2] - t[0]);
  if (Length(normal) > 1e-6 * Length(t[1] - t[0]) * Length(t[2] - t[0]))
  {
    const Point slope = (1 / Dot(normal, normal)) *
      ((values[1] - values[0]) * Cross(t[2] - t[0], normal) +
        (values[2] - values[0]) * Cross(normal, t[1] - t[0]));
    const double height = Dot(Unit(normal), p - t[0]);
    const double spread = Length(slope) * std::sqrt(std::max(0.0, reach * reach - height * height));
    const double middle = values[0] + Dot(slope, p - t[0]);
    low = std::max(low, middle - spread);
    high = std::min(high, middle + spread);
  }
  return std::max({ 0.0, low - value, value - high });
}

double OneWay(const Mesh& from, const std::vector<double>& own, const Mesh& to,
  const std::vector<double>& others, double reach)
{
  constexpr int steps = 4;
  std::vector<Bounds> boxes(to.Faces.size());
  for (std::size_t face = 0; face < boxes.size(); ++face)
  {
    for (const Point& corner : CornersOf(to, to.Faces[face]))
    {
      boxes[face].Add(corner + Point{ reach, reach, reach });
      boxes[face].Add(corner - Point{ reach, reach, reach });
    }
  }
  double worst = 0;
  for (const Face& face : from.Faces)
  {
    const Corners t = CornersOf(from, face);
    std::vector<Face> near;
    for (std::size_t other = 0; other < boxes.size(); ++other)
    {
      const auto overlaps = [&](int k)
      {
        return std::max({ t[0][k], t[1][k], t[2][k] }) >= boxes[other].Low[k] &&
          std::min({ t[0][k], t[1][k], t[2][k] }) <= boxes[other].High[k];
      };
      near.insert(near.end(), overlaps(0) && overlaps(1) && overlaps(2) ? 1 : 0, to.Faces[other]);
    }
    for (int i = 0; i <= steps; ++i)
    {
      for (int j = 0; i + j <= steps; ++j)
      {
        const Point w = (1.0 / steps) * Point{ 1.0 * i, 1.0 * j, 1.0 * (steps - i - j) };
        const Point p = t[0] + w[1] * (t[1] - t[0]) + w[2] * (t[2] - t[0]);
        const double value = Dot(w, { own[face[0]], own[face[1]], own[face[2]] });
        double least = Infinity;
        for (auto g = near.begin(); g != near.end() && least > worst; ++g)
        {
          const double difference = LeastDifference(p, value, CornersOf(to, *g),
            { others[(*g)[0]], others[(*g)[1]], others[(*g)[2]] }, reach);
          least = difference < least && DistanceToTriangle(p, CornersOf(to, *g)) <= reach
            ? difference
            : least;
        }
        worst = std::max(worst, least);
      }
    }
  }
  return worst;
}

} // namespace

double ValueError(const Mesh& input, const std::vector<double>& before, const Mesh& output,
  const std::vector<double>& after, double reach)
{
  return std::max(
    OneWay(input, before, output, after, reach), OneWay(output, after, input, before, reach));
}

} // namespace boundedremesh::support
