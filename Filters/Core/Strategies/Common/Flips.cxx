// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/Flips.h"

#include <utility>

namespace boundedremesh
{
namespace
{

/// The two faces on an edge that could be flipped: the edge is `A B`, the other diagonal `C D`.
struct Quad
{
  PatchVertexId A;
  PatchVertexId B;
  PatchVertexId C;
  PatchVertexId D;
};

/// Makes the flip with the highest positive gain, again and again.
template <typename Gain>
int FlipAround(Patch& patch, PatchVertexId vertex, const Gain& gain)
{
  constexpr int mostFlips = 12;
  patch.Open(vertex);
  for (int flips = 0; flips < mostFlips; ++flips)
  {
    std::array<Quad, 32> quads;
    int count = 0;
    patch.ForEachAround(vertex,
      [&](PatchFaceId index, int corner)
      {
        const PatchFace& face = patch[index];
        for (const int side : { corner, Next(corner) })
        {
          if (face.Segments[side] == None && count < Count(quads))
          {
            const PatchTriangle& t = face.Vertices;
            quads[count++] = { t[side], t[Next(side)], t[Previous(side)], None };
          }
        }
      });
    const Quad* best = nullptr;
    double highest = 0;
    for (int i = 0; i < count; ++i)
    {
      Quad& quad = quads[i];
      patch.Open(patch[quad.B].IsOpen ? quad.B : quad.A);
      patch.ForEachOnEdge(quad.A, quad.B,
        [&](PatchFaceId face)
        {
          const PatchVertexId tip = TipOf(patch[face].Vertices, quad.A, quad.B);
          quad.D = tip == quad.C ? quad.D : tip;
        });
      const double value = gain(quad);
      best = value > highest ? &quad : best;
      highest = std::max(highest, value);
    }
    if (best == nullptr || !patch.Flip(best->A, best->B))
    {
      return flips;
    }
  }
  return mostFlips;
}

double AngleGain(const Patch& patch, const Quad& q)
{
  const Vec3& a = patch.Position(q.A);
  const Vec3& b = patch.Position(q.B);
  const Vec3& c = patch.Position(q.C);
  const Vec3& d = patch.Position(q.D);
  // Delaunay's test, by the cosines of the two angles that face the edge.
  const double atC = (c - a).dot(c - b);
  const double atD = (d - a).dot(d - b);
  if (atC * std::abs(atC) * (d - a).squaredNorm() * (d - b).squaredNorm() +
      atD * std::abs(atD) * (c - a).squaredNorm() * (c - b).squaredNorm() >
    0)
  {
    return 0;
  }
  const double before = std::min(SmallestSine({ a, b, c }), SmallestSine({ b, a, d }));
  const double after = std::min(SmallestSine({ c, d, a }), SmallestSine({ d, c, b }));
  return after > before * 1.01 && TurnCosine(c, d, a, b) > 0.5 ? after - before : 0;
}

/// How many more faces a vertex has than it takes to fill its angle with equilateral ones.
double Surplus(Patch& patch, PatchVertexId vertex)
{
  patch.Open(vertex);
  double sum = 0;
  patch.ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      const Corners c = patch.CornersOf(face);
      const Vec3 u = c[Next(corner)] - c[corner];
      const Vec3 v = c[Previous(corner)] - c[corner];
      const double x = u.dot(v) / std::sqrt(u.squaredNorm() * v.squaredNorm() + 1e-300);
      sum += Pi / 2 - x * (1 + x * x * (1.0 / 6 + 0.25 * x * x)); // about the arc cosine
    });
  return patch.Valence(vertex) - sum / (Pi / 3);
}

} // namespace

int FlipForAngles(Patch& patch, PatchVertexId vertex)
{
  return FlipAround(patch, vertex, [&](const Quad& quad) { return AngleGain(patch, quad); });
}

int FlipForValence(Patch& patch, PatchVertexId vertex)
{
  // The sum of the squared surpluses falls when this difference passes 2; the rest is hysteresis.
  constexpr double threshold = 2.4;
  return FlipAround(patch, vertex,
    [&](const Quad& q)
    {
      const double turn = TurnCosine(
        patch.Position(q.C), patch.Position(q.D), patch.Position(q.A), patch.Position(q.B));
      if (turn < 0.3)
      {
        return 0.0;
      }
      double difference = 0;
      for (const auto& [v, sign] : { std::pair{ q.A, 1 }, { q.B, 1 }, { q.C, -1 }, { q.D, -1 } })
      {
        difference += sign * Surplus(patch, v);
      }
      return difference - threshold;
    });
}

} // namespace boundedremesh
