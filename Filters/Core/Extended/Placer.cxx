// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Placer.h"

namespace boundedremesh
{
namespace
{

/// Smallest angles are lifted toward this sine, 51 degrees. Beyond it, nearness to the input is
/// worth more.
constexpr double LiftedSine = 0.78;

/// Penalties are scaled to be one at their limit. Near it they steepen, which makes least squares
/// behave more like the smallest maximum.
struct Penalty
{
  double Value;
  double Slope;

  explicit Penalty(double share)
    : Value(share + 2 * std::max(0.0, share - 0.6))
    , Slope(share > 0.6 ? 1 + 2 : 1)
  {
  }
};

} // namespace

bool Placer::Begin(Patch& patch, const std::vector<int>& vertices)
{
  Work = &patch;
  Free.clear();
  for (const int vertex : vertices)
  {
    Anchor anchor(patch, vertex);
    if (!anchor.IsPinned() && Count(Free) < NormalEquations::LargestVertexCount)
    {
      anchor.MoveTo(patch, Vec3(patch.Position(vertex)));
      Free.push_back(anchor);
    }
  }
  Slots.assign(patch.Vertices.size(), None);
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    const int vertex = Free[slot].VertexId();
    Slots[vertex] = slot;
    double sum = 0;
    patch.ForEachAround(vertex,
      [&](int face, int corner)
      {
        sum += 1 /
          (1e-12 +
            (patch.Position(patch.Faces[face].Vertices[Next(corner)]) - patch.Position(vertex))
              .squaredNorm());
      });
    Scales[slot] = std::sqrt(patch.Valence(vertex) / sum);
  }
  Faces.clear();
  Facings.clear();
  for (int face = 0; face < Count(patch.Faces); ++face)
  {
    if (patch.Faces[face].IsChanged && patch.HasFace(face))
    {
      Faces.push_back(face);
      Facings.push_back(patch.Faces[face].FormerNormal);
    }
  }
  GapWeight = 1;
  Errors.Begin(patch, Faces, Slots);
  return !Faces.empty();
}

void Placer::Add(
  const Triangle& vertices, const std::array<Vec3, 3>& slopes, double value, Fit& fit)
{
  Equations.Add({ Slots[vertices[0]], Slots[vertices[1]], Slots[vertices[2]] }, slopes, value);
  fit.Energy += value * value;
}

void Placer::AddAngles(const Aim& aim, Fit& fit)
{
  const double top = aim.Sine + aim.Margin;
  const double toAngle = std::sqrt(1 - Square(aim.Sine));
  for (int i = 0; i < Count(Faces); ++i)
  {
    const Corners c = Work->CornersOf(Faces[i]);
    const Vec3 area = AreaNormal(c);
    const Vec3 sides = SquaredSides(c).cwiseMax(1e-30);
    const double size = std::max(area.norm(), 1e-30);
    const double sign = area.dot(Facings[i]) < 0 ? -1 : 1;
    const int widest = Previous(LongestSide(c));
    const int narrowest = Previous(ShortestSide(c));
    for (const int at : { Next(widest), Previous(widest) })
    {
      const double lengths = sides[at] * sides[Previous(at)];
      const bool lifts = aim.Lift > 0 && at == narrowest;
      if (!lifts && sign > 0 && size * size >= top * top * lengths)
      {
        continue;
      }
      const double sine = sign * size / std::sqrt(lengths);
      fit.SmallestSine = std::min(fit.SmallestSine, sine);
      // The angle opens as each of its arms swings outward.
      const Vec3 normal = area * (sign / size);
      std::array<Vec3, 3> opening;
      opening[Next(at)] = (c[Next(at)] - c[at]).cross(normal) * (1 / sides[at]);
      opening[Previous(at)] = normal.cross(c[Previous(at)] - c[at]) * (1 / sides[Previous(at)]);
      opening[at] = -opening[Next(at)] - opening[Previous(at)];
      const auto add = [&](double value, double slope)
      {
        const double factor = -slope * std::max(std::sqrt(std::max(0.0, 1 - sine * sine)), toAngle);
        Add(Work->Faces[Faces[i]].Vertices,
          { factor * opening[0], factor * opening[1], factor * opening[2] }, value, fit);
      };
      if (sine < top)
      {
        const double share = (top - sine) / aim.Margin;
        const Penalty penalty(share);
        if (aim.SettlesForLess)
        {
          add(share, 1 / aim.Margin);
        }
        else
        {
          add(penalty.Value, penalty.Slope / aim.Margin);
        }
      }
      if (lifts && sine < LiftedSine)
      {
        add(aim.Lift * (LiftedSine - sine), aim.Lift);
      }
    }
  }
}

// Adds a term that has this value, and this slope in the length of a gap.
void Placer::AddLength(const Gap& gap, double value, double slope, Fit& fit)
{
  const Vec3 direction = gap.Offset * (slope / gap.Offset.norm());
  Add(gap.Vertices,
    { gap.Weights[0] * direction, gap.Weights[1] * direction, gap.Weights[2] * direction }, value,
    fit);
}

// Returns the gap's length over its limit, or zero if it is none of this placement's business.
double Placer::AddGap(const Gap& gap, double limit, double onset, Fit& fit)
{
  double influence = 0;
  for (int i = 0; i < 3; ++i)
  {
    influence += Slots[gap.Vertices[i]] == None ? 0 : gap.Weights[i];
  }
  const double share = gap.Offset.norm() / limit;
  if ((influence < 0.03 && share <= 1) || share <= onset)
  {
    return 0;
  }
  const Penalty penalty((share - onset) / (1 - onset));
  AddLength(gap, GapWeight * penalty.Value, GapWeight * penalty.Slope / ((1 - onset) * limit), fit);
  return share;
}

void Placer::AddGaps(const Aim& aim, Fit& fit)
{
  const double limit = Work->Original().Limit;
  const auto add = [&](const Gap& gap)
  { fit.Error = std::max(fit.Error, AddGap(gap, limit, aim.Onset, fit)); };
  for (const Gap& gap : Errors.Measure(*Work, aim.Onset * limit))
  {
    add(gap);
  }
  for (const Anchor& anchor : Free)
  {
    const int v = anchor.VertexId();
    if (anchor.Under().TriangleId != None)
    {
      add({ { v, v, v }, Vec3::UnitX(), Work->Position(v) - anchor.Under().Position });
    }
  }
}

void Placer::AddPull(const Aim& aim, Fit& fit)
{
  for (const Gap& gap : Errors.MeasureEvenly(*Work))
  {
    const Triangle& t = gap.Vertices;
    const double area =
      AreaNormal({ Work->Position(t[0]), Work->Position(t[1]), Work->Position(t[2]) }).norm() / 2;
    const double slope = std::sqrt(aim.Pull * area / 3);
    if (gap.Offset.squaredNorm() > 1e-18)
    {
      AddLength(gap, slope * gap.Offset.norm(), slope, fit);
    }
  }
}

// Each edge comes once for each of its faces, which only weighs it more.
void Placer::AddEdges(Fit& fit)
{
  const Reference& reference = Work->Original();
  for (const int index : Faces)
  {
    const Face& face = Work->Faces[index];
    for (int side = 0; side < 3; ++side)
    {
      const int a = face.Vertices[side];
      const int b = face.Vertices[Next(side)];
      const bool isCrease = reference.IsCrease(face.Segments[side]);
      if ((!isCrease && !reference.HasSizes()) || (Slots[a] == None && Slots[b] == None))
      {
        continue;
      }
      const Vec3& from = Work->Position(a);
      const Vec3& to = Work->Position(b);
      if (isCrease && a < b)
      {
        const Vec3 far = FarthestFromEdge(reference, from, to, face.Segments[side]).Position;
        const double along = ClosestOnSegment(far, from, to);
        const Gap gap = { { a, b, a }, { 1 - along, along, 0 }, from + along * (to - from) - far };
        const bool isLoose = Work->Vertices[a].Loose || Work->Vertices[b].Loose;
        const double limit = reference.Limit * (isLoose ? 1 : CreaseTolerance);
        fit.Excess = std::max(fit.Excess, AddGap(gap, limit, 0.6, fit));
      }
      constexpr double onset = 0.94;
      const double limit = SizeBetween(Work->Vertices[a], Work->Vertices[b]);
      const double length = (to - from).norm();
      if (length > onset * limit)
      {
        const Penalty penalty((length / limit - onset) / (1 - onset));
        const Vec3 slope =
          (to - from) * (GapWeight * penalty.Slope / ((1 - onset) * limit * length));
        Add({ a, b, a }, { -slope, slope, Vec3::Zero() }, GapWeight * penalty.Value, fit);
        fit.Excess = std::max(fit.Excess, length / limit);
      }
    }
  }
}

BOUNDEDREMESH_VECTORIZED Fit Placer::Linearize(const Aim& aim)
{
  Fit fit;
  Equations.Reset(Count(Free));
  AddAngles(aim, fit);
  AddGaps(aim, fit);
  if (aim.Pull > 0)
  {
    AddPull(aim, fit);
  }
  if (!aim.IgnoresEdges)
  {
    AddEdges(fit);
  }
  return fit;
}

// Returns the promised fall in energy.
double Placer::Solve()
{
  const double limit = Work->Original().Limit;
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    const Anchor& anchor = Free[slot];
    const double sliding = 80 / Square(Scales[slot]);
    Eigen::Matrix3d stiffness = sliding * Eigen::Matrix3d::Identity();
    if (anchor.Under().TriangleId != None)
    {
      const Vec3 normal =
        AreaNormal(Work->Original().Input.CornersOf(anchor.Under().TriangleId)).normalized();
      stiffness += 6 / Square(limit) * normal * normal.transpose();
    }
    Equations.Resist(slot, stiffness + 1e4 * (sliding + 1) * anchor.Forbidden());
    Starts[slot] = Work->Position(anchor.VertexId());
  }
  const double promised = Equations.Solve(Steps);
  double longest = 1;
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    longest = std::max(longest, Steps[slot].norm() / (0.4 * Scales[slot]));
  }
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    Steps[slot] = Steps[slot].allFinite() ? Vec3(Steps[slot] / longest) : Vec3::Zero();
  }
  return promised;
}

void Placer::Step(double share)
{
  for (int slot = 0; slot < Count(Free); ++slot)
  {
    Free[slot].MoveTo(*Work, Starts[slot] + share * Steps[slot]);
  }
}

Fit Placer::Place(const Aim& aim)
{
  const auto isWithinLimits = [](const Fit& fit) { return fit.Error < 0.96 && fit.Excess < 0.99; };
  Fit best = Linearize(aim);
  for (int steps = 0; steps < aim.MostSteps && !Free.empty() && best.Energy > 0; ++steps)
  {
    const bool isGood = isWithinLimits(best) && best.SmallestSine > aim.Sine;
    if (isGood && steps >= aim.LeastSteps)
    {
      break;
    }
    const double promised = Solve();
    double gain = 0;
    const bool isHopeless = best.Energy - promised > aim.Hopeless;
    const double patience = aim.Patience;
    if (promised > patience * 0.2 * best.Energy && !isHopeless)
    {
      Fit fit;
      for (double share = 1; share > 0.2; share *= 0.3)
      {
        Step(share);
        fit = Linearize(aim);
        if (fit.Energy < best.Energy)
        {
          break;
        }
      }
      gain = 1 - fit.Energy / best.Energy;
      if (gain > 0)
      {
        best = fit;
      }
      else
      {
        Step(0);
      }
    }
    const bool isStalled = gain < patience * 0.1;
    if (aim.SettlesForLess && !isWithinLimits(best) && (isStalled || steps >= 2) && GapWeight < 100)
    {
      GapWeight *= 2.5;
      best = Linearize(aim);
    }
    else if (isStalled)
    {
      break;
    }
  }
  return best;
}

} // namespace boundedremesh
