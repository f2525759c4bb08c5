// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Energy.h"

namespace boundedremesh
{
namespace
{

/// Smallest angles are lifted toward this sine, 51 degrees. Beyond it, nearness to the input is
/// worth more.
constexpr double LiftedSine = 0.78;

/// A penalty for having come `share` of the way from its onset to a limit. Near the limit it
/// steepens, which makes least squares behave more like the smallest maximum.
struct Penalty
{
  static constexpr double Knee = 0.6;

  double Value;
  double Slope;

  explicit Penalty(double share, double steepening = 2)
    : Value(share + steepening * std::max(0.0, share - Knee))
    , Slope(share > Knee ? 1 + steepening : 1)
  {
  }
};

} // namespace

bool Energy::Begin(const Patch& patch, const std::vector<Anchor>& free)
{
  Work = &patch;
  Free = &free;
  Hardness = 1;
  Slots.assign(patch.Vertices.size(), None);
  for (int slot = 0; slot < Count(free); ++slot)
  {
    Slots[free[slot].VertexId()] = slot;
  }
  Faces.clear();
  for (int face = 0; face < Count(patch.Faces); ++face)
  {
    if (patch.Faces[face].IsChanged && patch.HasFace(face))
    {
      Faces.push_back(face);
    }
  }
  Errors.Begin(patch, Faces, Slots);
  return !Faces.empty();
}

bool Energy::Harden()
{
  const bool hasRoom = Hardness < 100;
  Hardness *= hasRoom ? 2.5 : 1;
  return hasRoom;
}

void Energy::Add(const Triangle& vertices, const std::array<Vec3, 3>& slopes, double value)
{
  Equations.Add({ Slots[vertices[0]], Slots[vertices[1]], Slots[vertices[2]] }, slopes, value);
  Sum.Energy += value * value;
}

// `opening` is the gradient of the angle in each vertex.
void Energy::AddAngle(const Objective& objective, const Triangle& vertices,
  const std::array<Vec3, 3>& opening, double sine, bool isSmallest)
{
  const double cosine = std::sqrt(1 - std::min(Square(sine), Square(objective.Sine)));
  const auto add = [&](double value, double slope)
  {
    const double factor = -slope * cosine;
    Add(vertices, { factor * opening[0], factor * opening[1], factor * opening[2] }, value);
  };
  Sum.SmallestSine = std::min(Sum.SmallestSine, sine);
  if (sine < objective.Sine + objective.Margin)
  {
    const Penalty penalty(
      1 + (objective.Sine - sine) / objective.Margin, objective.SettlesForLess ? 0 : 2);
    add(penalty.Value, penalty.Slope / objective.Margin);
  }
  if (isSmallest && objective.Lift > 0 && sine < LiftedSine)
  {
    add(objective.Lift * (LiftedSine - sine), objective.Lift);
  }
}

// A face that has turned over has negative angles, so that it is turned back.
void Energy::AddAngles(const Objective& objective, int face)
{
  const Corners c = Work->CornersOf(face);
  const Vec3 area = AreaNormal(c);
  const Vec3 sides = SquaredSides(c).cwiseMax(1e-30);
  const double size =
    std::copysign(std::max(area.norm(), 1e-30), area.dot(Work->Faces[face].FormerNormal) + 0.0);
  const int widest = Previous(LongestSide(c));
  const int narrowest = Previous(ShortestSide(c));
  for (const int at : { Next(widest), Previous(widest) })
  {
    const double arms = sides[at] * sides[Previous(at)];
    if (size < 0 || Square(size) < Square(objective.Sine + objective.Margin) * arms ||
      (objective.Lift > 0 && at == narrowest))
    {
      const Vec3 normal = area * (1 / size);
      std::array<Vec3, 3> opening;
      opening[Next(at)] = (c[Next(at)] - c[at]).cross(normal) * (1 / sides[at]);
      opening[Previous(at)] = normal.cross(c[Previous(at)] - c[at]) * (1 / sides[Previous(at)]);
      opening[at] = -opening[Next(at)] - opening[Previous(at)];
      AddAngle(
        objective, Work->Faces[face].Vertices, opening, size / std::sqrt(arms), at == narrowest);
    }
  }
}

// Adds a term that has this value, and this slope in the length of a gap.
void Energy::AddLength(const Gap& gap, double value, double slope)
{
  const Vec3 direction = gap.Offset * (slope / gap.Offset.norm());
  Add(gap.Vertices,
    { gap.Weights[0] * direction, gap.Weights[1] * direction, gap.Weights[2] * direction }, value);
}

// Returns the gap's length over its limit, or zero if it is none of this placement's business.
double Energy::AddGap(const Gap& gap, double limit, double onset)
{
  constexpr double leastInfluence = 0.03;
  double influence = 0;
  for (int i = 0; i < 3; ++i)
  {
    influence += Slots[gap.Vertices[i]] == None ? 0 : gap.Weights[i];
  }
  const double share = gap.Offset.norm() / limit;
  if (share <= (influence < leastInfluence ? 1 : onset))
  {
    return 0;
  }
  const Penalty penalty((share - onset) / (1 - onset));
  AddLength(gap, Hardness * penalty.Value, Hardness * penalty.Slope / ((1 - onset) * limit));
  return share;
}

void Energy::AddGaps(const Objective& objective)
{
  const double limit = Work->Original().Tolerance.Global();
  const auto add = [&](const Gap& gap)
  { Sum.Error = std::max(Sum.Error, AddGap(gap, limit, objective.Onset)); };
  for (const Gap& gap : Errors.Measure(*Work, objective.Onset * limit))
  {
    add(gap);
  }
  for (const Anchor& anchor : *Free)
  {
    const int v = anchor.VertexId();
    if (anchor.Under().TriangleId != None)
    {
      add({ { v, v, v }, Vec3::UnitX(), Work->Position(v) - anchor.Under().Position });
    }
  }
}

void Energy::AddPull(const Objective& objective)
{
  for (const Gap& gap : Errors.MeasureEvenly(*Work))
  {
    const Triangle& t = gap.Vertices;
    const double area =
      AreaNormal({ Work->Position(t[0]), Work->Position(t[1]), Work->Position(t[2]) }).norm() / 2;
    const double slope = std::sqrt(objective.Pull * area / 3);
    if (gap.Offset.squaredNorm() > 1e-18)
    {
      AddLength(gap, slope * gap.Offset.norm(), slope);
    }
  }
}

void Energy::AddCrease(int a, int b, int segment)
{
  constexpr double onset = 0.6;
  const Reference& reference = Work->Original();
  const Vec3& from = Work->Position(a);
  const Vec3& to = Work->Position(b);
  const Vec3 far = FarthestFromEdge(reference, from, to, segment).Position;
  const double along = ClosestOnSegment(far, from, to);
  const Gap gap = { { a, b, a }, { 1 - along, along, 0 }, from + along * (to - from) - far };
  const bool isLoose = Work->Vertices[a].Loose || Work->Vertices[b].Loose;
  Sum.Excess = std::max(
    Sum.Excess, AddGap(gap, reference.Tolerance.Global() * (isLoose ? 1 : CreaseTolerance), onset));
}

void Energy::AddSize(int a, int b)
{
  constexpr double onset = 0.94;
  const double limit = SizeBetween(Work->Vertices[a], Work->Vertices[b]);
  const Vec3 edge = Work->Position(b) - Work->Position(a);
  const double share = edge.norm() / limit;
  if (share > onset)
  {
    const Penalty penalty((share - onset) / (1 - onset));
    AddLength({ { a, b, a }, { -1, 1, 0 }, edge }, Hardness * penalty.Value,
      Hardness * penalty.Slope / ((1 - onset) * limit));
    Sum.Excess = std::max(Sum.Excess, share);
  }
}

BOUNDEDREMESH_VECTORIZED Fit Energy::Evaluate(const Objective& objective)
{
  const Reference& reference = Work->Original();
  Sum = {};
  Equations.Reset(Count(*Free));
  for (const int index : Faces)
  {
    AddAngles(objective, index);
    const Face& face = Work->Faces[index];
    for (int side = 0; side < 3 && !objective.IgnoresEdges; ++side)
    {
      const int a = face.Vertices[side];
      const int b = face.Vertices[Next(side)];
      const auto moves = [&] { return Slots[a] != None || Slots[b] != None; };
      if (reference.IsCrease(face.Segments[side]) && a < b && moves())
      {
        AddCrease(a, b, face.Segments[side]);
      }
      if (reference.HasSizes() && moves())
      {
        AddSize(a, b);
      }
    }
  }
  AddGaps(objective);
  if (objective.Pull > 0)
  {
    AddPull(objective);
  }
  return Sum;
}

} // namespace boundedremesh
