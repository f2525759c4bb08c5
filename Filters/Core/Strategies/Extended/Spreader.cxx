// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Spreader.h"

#include "Editing/Constraints/CreaseConstraint.h"
#include "Strategies/Extended/Anchor.h"
#include "Strategies/Extended/Fitting.h"
#include "Strategies/Extended/Weaver.h"

namespace boundedremesh
{

namespace
{

/// Sampled gaps may be this many preferred tolerances before the vertices rise, which about halves
/// them.
constexpr double SampledSlack = 1.5;

/// Edges shrink to this share of the length asked for, at most.
constexpr double SmallestShare = 0.25;

/// How fast the even length grows with the distance from a place where it has shrunk.
constexpr double LengthGrading = 0.35;

} // namespace

bool Spreader::Prepare(
  const std::vector<VertexId>& members, const std::vector<Exclusion>& exclusions)
{
  Patch& patch = *Work;
  std::vector<bool> isInner = InnerVertices(patch, Count(members), exclusions);
  int count = 0;
  for (const PatchVertexId vertex : IdRange<PatchVertexId>{ Count(members) })
  {
    Stage& stage = patch.HistoryOf(vertex).Spreading;
    stage = IsExcluded(patch.Position(vertex), exclusions) ? Stage::Barred : stage;
    if (isInner[vertex] && stage != Stage::Barred)
    {
      count += static_cast<int>(stage == Stage::Waiting);
      Nodes.Release(vertex);
    }
  }
  return count > 0;
}

bool Spreader::MayRise(PatchVertexId vertex)
{
  const Reference& reference = Work->Original();
  return Nodes[vertex].Held == Hold::Free && !reference.KeepsPointsOnInput &&
    reference.Flat[(*Work)[vertex].Foot] == Flatness::Curved;
}

void Spreader::MeasureSags(bool everywhere)
{
  Patch& patch = *Work;
  const Reference& reference = patch.Original();
  Unprovable.clear();
  Sags.assign(patch.VertexTable().size(), {});
  Weaver(patch, Nodes)
    .ForEachEdge(
      [&](PatchVertexId a, PatchVertexId b)
      {
        const Vec3& from = patch.Position(a);
        const Vec3& to = patch.Position(b);
        const double preferred = std::min(Nodes[a].Tolerance, Nodes[b].Tolerance);
        const double largest = reference.Tolerance.LargestOn(patch[a].Foot);
        double allowed =
          std::min(SampledSlack * preferred, (MayRise(a) && MayRise(b) ? 1.1 : 0.75) * largest);
        if (!everywhere && Nodes[a].Held == Hold::Free && Nodes[b].Held == Hold::Free &&
          (Nodes[a].Axis - Nodes[b].Axis).norm() * (to - from).norm() +
              std::abs(Nodes[a].Axis.dot(to - from)) <
            2 * allowed)
        {
          return;
        }
        const bool mayBeCurve = Nodes[a].Held != Hold::Free && Nodes[b].Held != Hold::Free;
        const int segment = mayBeCurve ? patch.SegmentOn(a, b) : None;

        Vec3 way = Vec3::Zero();
        double gap = 0;
        if (segment != None)
        {
          gap = std::sqrt(reference.FarthestFromEdge(from, to, segment).SquaredDistance);
          allowed *= reference.IsCrease(segment) ? CreaseConstraint::Reach : 0.6;
        }
        else
        {
          const InputTriangleId start = !mayBeCurve
            ? patch[Nodes[a].Held == Hold::Free ? a : b].Foot
            : patch[patch.FaceOn(a, b)].Foot;
          // Over a ridge the gap is widest where the planes at the two ends meet.
          const double ahead =
            Nodes[a].Held == Hold::Free ? std::abs(Nodes[a].Axis.dot(to - from)) : 0;
          const double back =
            Nodes[b].Held == Hold::Free ? std::abs(Nodes[b].Axis.dot(to - from)) : 0;
          const double along =
            ahead * back > 0 ? std::clamp(back / (ahead + back), 0.25, 0.75) : 0.5;
          const Vec3 sample = from + along * (to - from);
          way = reference.Input.Walk(sample, start).Position - sample;
          gap = way.norm();
        }

        if (gap > 0.85 * std::min(largest, ProvenSlack * preferred))
        {
          Unprovable.push_back({ a, b });
        }
        // A long edge has other troubles, and is about to go.
        const double share = Nodes.RatioOf(a, b) < 1.5 ? gap / allowed : 0;
        for (const PatchVertexId end : { a, b })
        {
          Sags[end].Worst = std::max(Sags[end].Worst, share);
          Sags[end].Sum += way;
          ++Sags[end].Edges;
        }
      });
}

void Spreader::ShrinkWhereBent()
{
  MeasureSags(false);
  std::vector<PatchVertexId> shrunk;
  for (const PatchVertexId vertex : Work->VertexIds())
  {
    if (Node& node = Nodes[vertex]; node.IsInner && Sags[vertex].Worst > 1)
    {
      node.Even = std::max(SmallestShare * node.Wanted,
        node.Even * std::max(0.6, 0.9 / std::sqrt(Sags[vertex].Worst)));
      shrunk.push_back(vertex);
    }
  }

  for (int i = 0; i < Count(shrunk); ++i)
  {
    const PatchVertexId vertex = shrunk[i];
    Nodes[vertex].IsRestless = true;
    Nodes.ForEachNeighbor(vertex,
      [&](PatchVertexId other)
      {
        const double even = Nodes[vertex].Even + LengthGrading * Work->Length(vertex, other);
        if (Nodes[other].IsInner && even < 0.98 * Nodes[other].Even)
        {
          Nodes[other].Even = even;
          shrunk.push_back(other);
        }
      });
  }
}

void Spreader::Even()
{
  Weaver weaver(*Work, Nodes);
  const auto relax = [&](int rounds, float hardness)
  {
    for (int round = 0; round < rounds; ++round)
    {
      weaver.FlipAll(0.2);
      Nodes.Relax(3, hardness);
    }
  };

  // To within a factor of two, and then to the right density.
  for (int round = 0, changes = 0;
       round == 0 || (round < 12 && changes > Count(Work->VertexTable()) / 16); ++round)
  {
    changes = weaver.SplitOver(2);
    changes += weaver.CollapseUnder(0.5);
    changes += weaver.FlipAll(0);
  }
  for (int round = 0; round < 2; ++round)
  {
    weaver.Balance();
    relax(1, 1);
  }
  ShrinkWhereBent();
  relax(2, 8);

  // Edges that are only a little over their limit get some time to come under it.
  for (const double allowance : { 1.055, 1.025, 0.995, 0.995, 0.995 })
  {
    if (allowance > 1)
    {
      ShrinkWhereBent();
    }
    weaver.SplitOver(1.29, allowance);
    weaver.CollapseUnder(Nodes.AimsAtTarget() ? 0.72 : 0.6);
    relax(2, 16);
  }
}

// The middles of the edges end up about as far on one side of the input as the vertices are on the
// other.
void Spreader::Rise()
{
  constexpr double share = 0.7;
  Patch& patch = *Work;
  for (const PatchVertexId vertex : patch.VertexIds())
  {
    const Node& node = Nodes[vertex];
    if (MayRise(vertex))
    {
      const double height =
        share * Sags[vertex].Sum.dot(node.Axis) / std::max(1, Sags[vertex].Edges);
      const double most = 0.7 * node.Tolerance;
      patch.Move(vertex, patch.Position(vertex) + std::clamp(height, -most, most) * node.Axis);
    }
  }
}

void Spreader::Fit()
{
  constexpr int passes = 2;
  constexpr double noticeable = 0.1;
  for (int pass = 0; pass < passes; ++pass)
  {
    for (const PatchVertexId vertex : Work->VertexIds())
    {
      if (Nodes[vertex].Held == Hold::Free && Sags[vertex].Worst > noticeable)
      {
        FitToInput(*Work, vertex, Nodes[vertex].Even, MayRise(vertex));
      }
    }
  }
}

void Spreader::SplitUnprovable()
{
  constexpr int mostRounds = 3;
  for (int round = 0; round < mostRounds && !Unprovable.empty(); ++round)
  {
    MeasureSags(true);
    for (const auto& [a, b] : Unprovable)
    {
      if (Weaver(*Work, Nodes).Split(a, b))
      {
        Work->HistoryOf(PatchVertexId(Count(Work->VertexTable()) - 1)).Spreading = Stage::Spread;
      }
    }
  }
}

void Spreader::NoteStages()
{
  Patch& patch = *Work;
  std::vector<PatchVertexId> waiting;
  for (const PatchVertexId vertex : patch.VertexIds())
  {
    Stage& stage = patch.HistoryOf(vertex).Spreading;
    if (const Node& node = Nodes[vertex]; node.IsInner)
    {
      // Where δ itself has shrunk the faces, single moves make better use of it.
      const bool isAtBound = SampledSlack * node.Tolerance >
        0.75 * patch.Original().Tolerance.LargestOn(patch[vertex].Foot);
      bool isSettled = node.Even > (isAtBound ? 0.9 : 0.6) * node.Wanted && Sags[vertex].Worst < 1;
      double sum = 0;
      Nodes.ForEachNeighbor(vertex,
        [&](PatchVertexId other)
        {
          isSettled =
            isSettled && Nodes.RatioOf(vertex, other) > (Nodes.AimsAtTarget() ? 0.68 : 0.55);
          sum += Nodes.RatioOf(vertex, other);
          if (!Nodes[other].IsInner && patch[other].History.Spreading == Stage::Waiting)
          {
            waiting.push_back(vertex);
          }
        });

      stage = isSettled && sum > 0.8 * node.RingSize ? Stage::Settled : Stage::Spread;
    }
  }
  for (const PatchVertexId vertex : waiting)
  {
    patch.HistoryOf(vertex).Spreading = Stage::Waiting;
  }
}

bool Spreader::Run(Patch& patch, const std::vector<VertexId>& members,
  const std::vector<Exclusion>& exclusions, const EvenLength& aim)
{
  Work = &patch;
  patch.LoadAll(members);
  Nodes.Begin(patch, aim);
  if (!Prepare(members, exclusions))
  {
    return false;
  }
  Even();
  MeasureSags(true);
  Rise();
  Fit();
  NoteStages();
  SplitUnprovable();
  for (const PatchFaceId face : patch.FaceIds())
  {
    if (patch[face].IsChanged && patch.HasFace(face))
    {
      ReadyForProof(face);
    }
  }
  return true;
}

void Spreader::ReadyForProof(PatchFaceId face)
{
  for (const PatchVertexId vertex : (*Work)[face].Vertices)
  {
    Work->Relax(vertex, ProvenSlack);
    if (Nodes[vertex].Held == Hold::Free)
    {
      Work->SetFoot(face, (*Work)[vertex].Foot);
    }
  }
}

bool Spreader::Mend(const Proposal& refused)
{
  if (refused.ViolatingFace == None)
  {
    return false;
  }
  Patch& patch = *Work;
  int far = 0;
  ClosestWeights(refused.Violation, patch.CornersOf(refused.ViolatingFace)).minCoeff(&far);
  const auto [a, b] = EndsOf(patch[refused.ViolatingFace].Vertices, Next(far));
  if (!(patch[a].IsOpen && patch[b].IsOpen) || Nodes.RatioOf(a, b) < SmallestShare / 2 ||
    !Weaver(patch, Nodes).Split(a, b))
  {
    return false;
  }
  const PatchVertexId vertex(Count(patch.VertexTable()) - 1);
  const Vec3 place = patch.Original().Input.Walk(refused.Violation, patch[vertex].Foot).Position;
  if (Nodes.KeepsFacing(vertex, place))
  {
    Nodes.Land(vertex, place);
  }
  patch.HistoryOf(vertex).Spreading = Stage::Spread;
  patch.ForEachAround(vertex, [this](PatchFaceId face, int) { ReadyForProof(face); });
  return true;
}

} // namespace boundedremesh
