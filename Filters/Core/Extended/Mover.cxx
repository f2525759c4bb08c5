// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Mover.h"

#include <utility>

namespace boundedremesh
{
namespace
{

/// The two faces on an edge that could be flipped: the edge is `A B`, the other diagonal `C D`.
struct Quad
{
  int A;
  int B;
  int C;
  int D;
};

/// How much wider the smallest angle gets by a flip, or zero if the flip would bend the surface
/// much.
double AngleGain(const Patch& patch, const Quad& q)
{
  const Vec3& a = patch.Position(q.A);
  const Vec3& b = patch.Position(q.B);
  const Vec3& c = patch.Position(q.C);
  const Vec3& d = patch.Position(q.D);
  if ((c - a).dot(c - b) > 0 && (d - a).dot(d - b) > 0)
  {
    return 0; // both angles facing the edge are acute
  }
  const double before = std::min(SmallestSine({ a, b, c }), SmallestSine({ b, a, d }));
  const double after = std::min(SmallestSine({ c, d, a }), SmallestSine({ d, c, b }));
  return after > before * 1.01 && TurnCosine(c, d, a, b) > 0.5 ? after - before : 0;
}

/// The number of equilateral faces that would fill the angle around a vertex.
double IdealValence(Patch& patch, int vertex)
{
  patch.Open(vertex);
  double sum = 0;
  patch.ForEachAround(vertex,
    [&](int face, int corner)
    {
      const Corners c = patch.CornersOf(face);
      const Vec3 u = c[Next(corner)] - c[corner];
      const Vec3 v = c[Previous(corner)] - c[corner];
      const double cosine = u.dot(v) / std::sqrt(u.squaredNorm() * v.squaredNorm() + 1e-300);
      sum += Pi / 2 - cosine * (1 + cosine * cosine * (1.0 / 6 + 0.25 * cosine * cosine));
    });
  return sum / (Pi / 3);
}

} // namespace

template <typename Gain>
int Mover::FlipAround(Patch& patch, int vertex, const Gain& gain)
{
  constexpr int mostFlips = 12;
  patch.Open(vertex);
  for (int flips = 0; flips < mostFlips; ++flips)
  {
    Edges.clear();
    patch.ForEachAround(vertex,
      [&](int index, int corner)
      {
        const Face& face = patch.Faces[index];
        for (const int side : { corner, Next(corner) })
        {
          if (face.Segments[side] == None)
          {
            Edges.push_back({ face.Vertices[side], face.Vertices[Next(side)] });
          }
        }
      });
    Edge best = { None, None };
    double highest = 0;
    for (const auto& [a, b] : Edges)
    {
      patch.Open(patch.Vertices[b].IsOpen ? b : a);
      Quad quad = { a, b, None, None };
      patch.ForEachOnEdge(a, b,
        [&](int face)
        { quad.D = std::exchange(quad.C, TipOf(patch.Faces[face].Vertices, quad.A, quad.B)); });
      const double value = gain(quad);
      best = value > highest ? Edge{ a, b } : best;
      highest = std::max(highest, value);
    }
    if (best[0] == None || !patch.Flip(best[0], best[1]))
    {
      return flips;
    }
  }
  return mostFlips;
}

int Mover::FlipForAngles(Patch& patch, int vertex)
{
  return FlipAround(patch, vertex, [&](const Quad& quad) { return AngleGain(patch, quad); });
}

int Mover::FlipForValence(Patch& patch, int vertex)
{
  const auto surplus = [&](int v)
  {
    const double ideal = IdealValence(patch, v);
    return patch.Valence(v) - ideal;
  };
  return FlipAround(patch, vertex,
    [&](const Quad& q)
    {
      if (TurnCosine(patch.Position(q.C), patch.Position(q.D), patch.Position(q.A),
            patch.Position(q.B)) < 0.3)
      {
        return 0.0;
      }
      return surplus(q.A) + surplus(q.B) - surplus(q.C) - surplus(q.D) - 2.4;
    });
}

bool Mover::Settle(Transaction& transaction, const Site& vertices, Reach reach, const Aim& aim,
  const Demand& demand, Change& change)
{
  Patch& patch = transaction.Scratch;
  Chosen.clear();
  std::copy_if(
    vertices.begin(), vertices.end(), std::back_inserter(Chosen), [](int v) { return v != None; });
  for (int i = 0; i < 3 && reach == Reach::Ring && vertices[i] != None; ++i)
  {
    for (const int neighbor : patch.Ring(vertices[i]))
    {
      if (std::find(Chosen.begin(), Chosen.end(), neighbor) == Chosen.end())
      {
        Chosen.push_back(neighbor);
      }
    }
  }
  if (!Placement.Begin(patch, Chosen))
  {
    return false;
  }
  for (int attempt = 0; attempt < 4; ++attempt)
  {
    if (Placement.Place(aim).Error > 1)
    {
      return false;
    }
    const Verdict verdict = transaction.Check(demand, change);
    if ((verdict != Verdict::InputTooFar && verdict != Verdict::OutputTooFar) ||
      transaction.LastViolation().FaceId == None)
    {
      return verdict == Verdict::Accepted;
    }
    Placement.Learn(verdict, transaction.LastViolation());
  }
  return false;
}

int CollapseToMiddle(Patch& patch, int a, int b, bool featuresYield)
{
  const Hold hold = patch.HoldOn(a);
  const bool isEven = hold == patch.HoldOn(b) && hold != Hold::Pinned &&
    (hold == Hold::Free || patch.SegmentOn(a, b) != None);
  const Vec3 middle = (patch.Position(a) + patch.Position(b)) / 2;
  const int survivor = patch.Collapse(a, b, featuresYield);
  if (survivor != None && isEven)
  {
    Anchor(patch, survivor).MoveTo(patch, middle);
  }
  return survivor;
}

} // namespace boundedremesh
