// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Triangles.h"

#include <vector>

namespace boundedremesh
{

/// Equation 6: the number of samples for a face, given how many faces share a vertex with it and
/// their total area.
double SmoothedCount(double samplesPerFace, double area, int neighbors, double neighborArea);

/// Samples spread evenly over a triangle.
struct Pattern
{
  std::vector<Vec3> Weights;  ///< of the triangle's corners, per sample
  std::vector<double> Shares; ///< per sample, its Voronoi cell's share of the area
  std::array<int, 3> Cells{}; ///< per side, the number of cells that touch it
};

/// Random samples after some rounds of Lloyd's relaxation, on the triangle (0, 0), (1, 0), `tip`.
Pattern RelaxedPattern(int count, const Vec2& tip, int rounds);

/// Which of its sides and corners a face samples, so that shared ones are sampled once.
struct Strata
{
  std::array<bool, 3> Sides;
  std::array<bool, 3> Corners;
};

/// The paper's stratified sampling. Faces of about the same shape share one relaxed pattern.
class Sampler
{
public:
  /// No face gets more samples than this.
  static constexpr int MostSamples = 200;

  /// Calls `visit(cornerWeights, voronoiArea)` for `count` samples inside a face, and for those on
  /// the chosen sides and corners, which count as much as an average cell.
  template <typename Visit>
  void Sample(const Corners& face, double count, const Strata& strata, Visit&& visit)
  {
    const double area = AreaNormal(face).norm() / 2;
    std::array<int, 3> order{};
    const Pattern& pattern = PatternFor(face, count, order);
    for (int i = 0; i < Count(pattern.Weights); ++i)
    {
      Vec3 weights;
      for (int corner = 0; corner < 3; ++corner)
      {
        weights[order[corner]] = pattern.Weights[i][corner];
      }
      visit(weights, area * pattern.Shares[i]);
    }
    const double cell = area / std::max(1, Count(pattern.Weights));
    for (int side = 0; side < 3; ++side)
    {
      const Vec3 from = Vec3::Unit(order[side]);
      const Vec3 to = Vec3::Unit(order[Next(side)]);
      const int cells = strata.Sides[Next(order[Previous(side)])] ? pattern.Cells[side] : 0;
      for (int i = 1; i <= cells; ++i)
      {
        visit(from + (to - from) * (i / (cells + 1.0)), cell);
      }
      if (strata.Corners[order[side]])
      {
        visit(from, cell);
      }
    }
  }

private:
  /// `order` is set to the corner of the face for each corner of the pattern.
  const Pattern& PatternFor(const Corners& face, double count, std::array<int, 3>& order);

  std::vector<Pattern> Patterns; ///< by count and shape; empty until first needed
};

} // namespace boundedremesh
