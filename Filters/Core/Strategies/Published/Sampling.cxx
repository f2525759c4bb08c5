// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Sampling.h"

#include "Geometry/Polygon.h"

#include <random>

namespace boundedremesh
{
namespace
{

constexpr int LloydRounds = 5;

/// The shapes that have a pattern: where the tip lies over a longest side from (0, 0) to (1, 0).
constexpr std::array<double, 2> TipOffsets = { 0.15, 0.42 };
constexpr std::array<double, 4> TipHeights = { 0.7, 0.35, 0.15, 0.04 };

/// A point of the pattern's triangle, from the weights of its second and third corners.
Vec2 InPlane(const Vec2& weights, const Vec2& tip)
{
  return { weights[0] + weights[1] * tip[0], weights[1] * tip[1] };
}

/// The part of the triangle that is nearer to one site than to any other.
Polygon BoundedVoronoiCell(const std::vector<Vec2>& sites, int site, const Vec2& tip)
{
  const Vec2 own = InPlane(sites[site], tip);
  Polygon cell;
  cell.SetToWhole();
  for (const Vec2& weights : sites)
  {
    const Vec2 other = InPlane(weights, tip);
    CornerValues lead;
    double least = 0;
    for (int i = 0; i < cell.Size; ++i)
    {
      lead[i] = (2 * InPlane(cell.Points[i], tip) - own - other).dot(own - other);
      least = std::min(least, lead[i]);
    }
    Polygon kept;
    Polygon lost;
    if (least < 0 && Cut(cell, lead, kept, lost))
    {
      cell = kept;
    }
  }
  return cell;
}

Vec2 CenterOfArea(const Polygon& cell)
{
  Vec2 sum = Vec2::Zero();
  double total = 0;
  for (int i = 2; i < cell.Size; ++i)
  {
    const std::array<Vec2, 3> fan = { cell.Points[0], cell.Points[i - 1], cell.Points[i] };
    const double share = Share(fan.data(), 3);
    sum += share * (fan[0] + fan[1] + fan[2]);
    total += 3 * share;
  }
  return total > 0 ? Vec2(sum / total) : cell.Middle();
}

std::vector<Vec2> RandomSites(int count)
{
  std::minstd_rand random(count);
  random.discard(2);
  const auto draw = [&] { return static_cast<double>(random()) / std::minstd_rand::max(); };
  std::vector<Vec2> sites(count);
  for (Vec2& site : sites)
  {
    site[0] = draw();
    site[1] = draw();
    site = site.sum() > 1 ? Vec2(Vec2::Ones() - site) : site;
  }
  return sites;
}

bool TouchesSide(const Polygon& cell, int side)
{
  return std::any_of(cell.Points.begin(), cell.Points.begin() + cell.Size,
    [side](const Vec2& point) { return WeightsOf(point)[Previous(side)] < 1e-12; });
}

} // namespace

double SmoothedCount(double samplesPerFace, double area, int neighbors, double neighborArea)
{
  return area > 0 ? samplesPerFace * (1 + neighbors) / (1 + neighborArea / area) : 0;
}

Pattern RelaxedPattern(int count, const Vec2& tip, int rounds)
{
  std::vector<Vec2> sites = RandomSites(count);
  std::vector<Vec2> centers(count);
  for (int round = 0; round < rounds; ++round)
  {
    for (int i = 0; i < count; ++i)
    {
      centers[i] = CenterOfArea(BoundedVoronoiCell(sites, i, tip));
    }
    sites.swap(centers);
  }
  // Neighbours in the list are near each other, which shortens the walks to their closest points.
  const auto snake = [rows = std::sqrt(count * tip[1]), &tip](const Vec2& site)
  {
    const int row = static_cast<int>(site[1] * rows);
    return std::make_pair(row, InPlane(site, tip)[0] * (row % 2 == 0 ? 1 : -1));
  };
  std::sort(
    sites.begin(), sites.end(), [&](const Vec2& a, const Vec2& b) { return snake(a) < snake(b); });

  Pattern pattern;
  for (int i = 0; i < count; ++i)
  {
    const Polygon cell = BoundedVoronoiCell(sites, i, tip);
    pattern.Weights.push_back(WeightsOf(sites[i]));
    pattern.Shares.push_back(Share(cell.Points.data(), cell.Size));
    for (int side = 0; side < 3; ++side)
    {
      pattern.Cells[side] += static_cast<int>(TouchesSide(cell, side));
    }
  }
  return pattern;
}

const Pattern& Sampler::PatternFor(const Corners& face, double count, std::array<int, 3>& order)
{
  const int base = LongestSide(face);
  const Vec3 sides = SquaredSides(face);
  const bool isMirrored = sides[Next(base)] < sides[Previous(base)];
  order = { isMirrored ? Next(base) : base, isMirrored ? base : Next(base), Previous(base) };

  const int offset =
    static_cast<int>(std::abs(sides[Next(base)] - sides[Previous(base)]) < 0.4 * sides[base]);
  const double twiceArea = AreaNormal(face).norm();
  int height = 0;
  while (height + 1 < Count(TipHeights) && twiceArea < 0.7 * TipHeights[height] * sides[base])
  {
    ++height;
  }
  const int samples = static_cast<int>(std::lround(std::min<double>(count, MostSamples)));
  const int index = (samples * Count(TipHeights) + height) * Count(TipOffsets) + offset;
  if (index >= Count(Patterns))
  {
    Patterns.resize(index + 1);
  }
  if (Count(Patterns[index].Weights) != samples)
  {
    Patterns[index] =
      RelaxedPattern(samples, { TipOffsets[offset], TipHeights[height] }, LloydRounds);
  }
  return Patterns[index];
}

} // namespace boundedremesh
