// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/Decimator.h"

#include "Placement/Anchor.h"

namespace boundedremesh
{

namespace
{

/// In tolerances: the root mean square distance allowed from a vertex to the input planes that it
/// stands for. The largest distance is about twice that.
constexpr double LargestError = 0.48;

/// Whether a face keeps its angles over a floor, and turns by less than 60 degrees: turns add up.
bool StaysFair(const Corners& before, const Corners& after, double floorSine)
{
  const Vec3 from = AreaNormal(before);
  const Vec3 to = AreaNormal(after);
  const double agreement = from.dot(to);
  const Vec3 sides = SquaredSides(after);
  const double longerTwo =
    std::max({ sides[0] * sides[1], sides[1] * sides[2], sides[2] * sides[0] });
  return (to.squaredNorm() > Square(floorSine) * longerTwo ||
           SmallestSine(after) > SmallestSine(before)) &&
    (4 * agreement * std::abs(agreement) > from.squaredNorm() * to.squaredNorm() ||
      IsFlattened(before));
}

} // namespace

void Decimator::Prepare(const std::vector<bool>& isInner)
{
  Patch& patch = *Work;
  const Shape& input = patch.Original().Input;

  Origin = patch.Position(PatchVertexId(0));
  States.assign(patch.VertexTable().size(), {});
  const int components = patch.Original().Fields.Components;
  Merged = { Eigen::Matrix4d::Zero(), Eigen::Matrix4Xd::Zero(4, components) };
  Values.assign(components > 0 ? States.size() : 0, Merged);
  for (const PatchVertexId vertex : patch.VertexIds())
  {
    States[vertex].Held = patch[vertex].IsOpen ? patch.HoldOn(vertex) : Hold::Pinned;
    States[vertex].Longest = std::min(SizeField::EvenTo * Sizes.Wanted(patch[vertex]),
      0.9 * Sizes.Longest(patch[vertex], patch[vertex]));
    States[vertex].Tolerance = patch.ToleranceAt(vertex);
    States[vertex].IsInner = isInner[vertex];
  }
  for (const PatchFace& face : patch.FaceTable())
  {
    const PatchTriangle& t = face.Vertices;
    if (!(patch[t[0]].IsOpen && patch[t[1]].IsOpen && patch[t[2]].IsOpen))
    {
      continue;
    }
    Quadric planes;
    patch.Base().Covers[face.Id].ForEach(
      [&](const Piece& piece, const Vec2* points)
      {
        const Corners c = input.CornersOf(piece.TriangleId);
        planes.AddPlane(c[0] - Origin, AreaNormal(c), ShareOf(piece, points));
      });
    for (const PatchVertexId vertex : t)
    {
      States[vertex].Planes += planes;
    }
    if (!Values.empty())
    {
      AddValues(face);
    }
  }
}

void Decimator::AddValues(const PatchFace& face)
{
  const Reference& reference = Work->Original();
  Merged.Square.setZero();
  Merged.Sums.setZero();
  Merged.Weight = 0;
  Work->Base().Covers[face.Id].ForEach(
    [&](const Piece& piece, const Vec2* points)
    {
      const auto [a, b, c] = reference.Input.CornersOf(piece.TriangleId);
      Merged.AddTriangle({ a - Origin, b - Origin, c - Origin },
        ValuesOn(reference.Fields, piece.TriangleId), ShareOf(piece, points));
    });
  std::for_each(face.Vertices.begin(), face.Vertices.end(),
    [&](PatchVertexId vertex) { Values[vertex] += Merged; });
}

// A vertex takes its values from the input rather than the best ones, so less spread is allowed
// than for positions.
bool Decimator::KeepsValues(PatchVertexId a, PatchVertexId b, const Vec3& position)
{
  if (Values.empty())
  {
    return true;
  }
  Merged = Values[a];
  Merged += Values[b];
  return Merged.SpreadAt(position - Origin) <= Square(LargestError / 2);
}

// The nearest neighbour, or after one failure the second nearest.
PatchVertexId Decimator::NeighborToMerge(PatchVertexId vertex, int round)
{
  Candidates.clear();
  Work->ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      const PatchVertexId neighbor = (*Work)[face].Vertices[Next(corner)];
      Candidates.emplace_back(
        (Work->Position(neighbor) - Work->Position(vertex)).squaredNorm(), neighbor);
    });
  const int rank = States[vertex].Failures;
  if (rank >= std::min(2, Count(Candidates)))
  {
    return None;
  }
  auto chosen = std::min_element(Candidates.begin(), Candidates.end());
  for (int passed = 0; passed < rank; ++passed)
  {
    chosen->first = Infinity;
    chosen = std::min_element(Candidates.begin(), Candidates.end());
  }
  return States[chosen->second].BusyRound == round ? None : chosen->second;
}

bool Decimator::Suits(
  PatchVertexId a, PatchVertexId b, const Quadric& planes, const Vec3& position) const
{
  if (planes.MeanAt(position - Origin) >
    Square(LargestError * std::min(States[a].Tolerance, States[b].Tolerance)))
  {
    return false;
  }

  // Faces may be about as sharp as those that go, or a row of slivers could never thin out.
  double floor = FloorSine;
  Work->ForEachOnEdge(a, b,
    [&](PatchFaceId face)
    {
      const double sine = SmallestSine(Work->CornersOf(face));
      floor = sine > FloorSine ? floor : std::min(floor, 0.7 * sine);
    });
  bool suits = true;
  for (const PatchVertexId end : { a, b })
  {
    Work->ForEachAround(end,
      [&](PatchFaceId face, int corner)
      {
        if (!suits || position == Work->Position(end) ||
          Holds((*Work)[face].Vertices, end == a ? b : a))
        {
          return;
        }
        const Corners before = Work->CornersOf(face);
        const Corners after = { position, before[Next(corner)], before[Previous(corner)] };
        suits = (after[1] - position).squaredNorm() <
            Square(std::min(States[a].Longest, States[b].Longest)) &&
          StaysFair(before, after, floor);
      });
  }
  return suits;
}

bool Decimator::FollowsCurve(PatchVertexId a, PatchVertexId b, const Vec3& position) const
{
  const Reference& reference = Work->Original();
  const double tolerance = std::min(States[a].Tolerance, States[b].Tolerance);
  bool follows = true;
  for (const PatchVertexId end : { a, b })
  {
    Work->ForEachAround(end,
      [&](PatchFaceId index, int corner)
      {
        const PatchFace& face = (*Work)[index];
        for (const auto& [side, far] :
          { std::pair{ corner, Next(corner) }, { Previous(corner), Previous(corner) } })
        {
          const PatchVertexId other = face.Vertices[far];
          follows = follows &&
            (face.Segments[side] == None || other == a || other == b ||
              StrayShare(
                reference, position, Work->Position(other), face.Segments[side], tolerance) < 1);
        }
      });
  }
  return follows;
}

bool Decimator::TryCollapse(PatchVertexId a, PatchVertexId b, int round)
{
  Patch& patch = *Work;
  if (States[b].Held > States[a].Held || (!States[b].IsInner && States[b].Held == States[a].Held))
  {
    std::swap(a, b);
  }
  const int segment = States[b].Held == Hold::Free ? None : patch.SegmentOn(a, b);
  if (!States[b].IsInner || States[b].Held > (segment == None ? Hold::Free : Hold::OnCurve))
  {
    return false;
  }
  Quadric planes = States[a].Planes;
  planes += States[b].Planes;
  Vec3 position = patch.Position(a);
  if (States[a].Held == States[b].Held && States[a].IsInner)
  {
    const Vec3 middle = (position + patch.Position(b)) / 2;
    position = segment == None ? Vec3(Origin + planes.BestOver(middle - Origin))
                               : patch.Original().OnCurve(middle, segment).Position;
  }
  if (!Suits(a, b, planes, position) || !KeepsValues(a, b, position) ||
    (segment != None && !FollowsCurve(a, b, position)) || patch.Collapse(a, b) == None)
  {
    return false;
  }
  const PatchVertexId survivor = patch.HasVertex(a) ? a : b;
  if (position != patch.Position(survivor))
  {
    patch.Move(survivor, position);
  }
  States[survivor].Planes = planes;
  if (!Values.empty())
  {
    Values[survivor] = Merged;
  }
  States[survivor].Tolerance = std::min(States[a].Tolerance, States[b].Tolerance);
  States[survivor].Longest = std::min(States[a].Longest, States[b].Longest);
  States[survivor].BusyRound = round;
  States[survivor].Failures = 0;
  patch.ForEachAround(survivor,
    [&](PatchFaceId face, int corner) { States[patch[face].Vertices[Next(corner)]].Failures = 0; });
  return true;
}

BOUNDEDREMESH_VECTORIZED int Decimator::CollapseAll()
{
  Patch& patch = *Work;
  int total = 0;
  for (int round = 0, attempts = 1; attempts > 0; ++round)
  {
    attempts = 0;
    for (const PatchVertexId vertex : States.Ids())
    {
      const bool isReady =
        States[vertex].IsInner && States[vertex].BusyRound != round && patch.HasVertex(vertex);
      const PatchVertexId neighbor = isReady ? NeighborToMerge(vertex, round) : None;
      if (neighbor != None)
      {
        ++attempts;
        ++States[vertex].Failures;
        total += static_cast<int>(TryCollapse(vertex, neighbor, round));
      }
    }
  }
  for (const PatchVertexId vertex : States.Ids())
  {
    if (patch.HasVertex(vertex) && patch[vertex].IsMoved && States[vertex].Held == Hold::Free)
    {
      Anchor(patch, vertex).MoveTo(patch, Vec3(patch.Position(vertex)));
    }
  }
  return total;
}

bool Decimator::Run(Patch& patch, const std::vector<bool>& isInner)
{
  Work = &patch;
  Prepare(isInner);
  return CollapseAll() > Count(States) / 20;
}

} // namespace boundedremesh
