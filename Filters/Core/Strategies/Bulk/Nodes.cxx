// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/Nodes.h"

namespace boundedremesh
{

namespace
{

/// Of the tolerance: what the sample on an edge may take. The middles of faces sag more.
constexpr double SampledShare = 0.8;

} // namespace

void Nodes::Begin(Patch& patch, const std::vector<bool>& isInner)
{
  Work = &patch;
  All.assign(patch.VertexTable().size(), {});
  for (const PatchVertexId vertex : Ids())
  {
    Node& node = All[vertex];
    node.Tolerance = patch.ToleranceAt(vertex);
    node.Needed = Sizes.Wanted(patch[vertex]);
    node.IsInner = isInner[vertex];
    if (node.IsInner)
    {
      node.Held = patch.HoldOn(vertex);
      node.Segment = node.Held == Hold::OnCurve ? patch.CurvesAt(vertex).Segments[0] : None;
      Project(vertex, Vec3(patch.Position(vertex)));
    }
  }
}

void Nodes::AddBetween(PatchVertexId vertex, PatchVertexId a, PatchVertexId b)
{
  Node node;
  node.Size = (All[a].Size + All[b].Size) / 2;
  node.Tolerance = std::min(All[a].Tolerance, All[b].Tolerance);
  node.IsInner = true;
  node.Segment = Work->SegmentOn(vertex, a);
  node.Held = node.Segment == None ? Hold::Free : Hold::OnCurve;
  if (const PatchVertexId end = All[a].Held == Hold::Free ? a : b; All[end].Held == Hold::Free)
  {
    Work->SetFoot(vertex, (*Work)[end].Foot);
  }
  All.push_back(node);
  Work->SetSize(vertex, Work->Original().LongestEdge);
  const Vec3 middle = Work->Position(vertex);
  Project(vertex, middle);
  // Where the input is far too fine for these faces, they could fold over.
  if (const Vec3 place = Work->Position(vertex);
      node.Held == Hold::Free && (place - middle).norm() > 0.1 * node.Tolerance)
  {
    Work->Move(vertex, middle);
    Work->Move(vertex, KeepsFacing(vertex, place) ? place : middle);
  }
  All[vertex].Needed = Sizes.Wanted((*Work)[vertex]);
}

const Node& Nodes::WithRing(PatchVertexId vertex)
{
  Node& node = All[vertex];
  if (node.RingSize != None)
  {
    return node;
  }
  const int valence = Work->Valence(vertex);
  node.IsInOrder = node.Held == Hold::Free && valence <= Node::LargestRing;
  if (node.IsInOrder)
  {
    std::array<PatchVertexId, Node::LargestRing> from;
    std::array<PatchVertexId, Node::LargestRing> to;
    node.RingSize = 0;
    Work->ForEachAround(vertex,
      [&](PatchFaceId face, int corner)
      {
        from[node.RingSize] = (*Work)[face].Vertices[Next(corner)];
        to[node.RingSize++] = (*Work)[face].Vertices[Previous(corner)];
      });
    for (int i = 0, place = 0; i < valence && node.IsInOrder; ++i)
    {
      node.Ring[i] = from[place];
      const PatchVertexId next = to[place];
      place = None;
      for (int k = 0; k < valence; ++k)
      {
        place = from[k] == next ? k : place;
      }
      node.IsInOrder = place != None;
    }
  }
  if (!node.IsInOrder)
  {
    const std::vector<PatchVertexId>& ring = Work->Ring(vertex);
    node.RingSize = std::min(Count(ring), Node::LargestRing);
    std::copy_n(ring.begin(), node.RingSize, node.Ring.begin());
  }
  std::fill(node.Ring.begin() + node.RingSize, node.Ring.end(), node.Ring[0]);
  return node;
}

bool Nodes::KeepsFacing(PatchVertexId vertex, const Vec3& position, PatchVertexId ignored) const
{
  bool keeps = true;
  Work->ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      if (keeps && !Holds((*Work)[face].Vertices, ignored))
      {
        Corners corners = Work->CornersOf(face);
        const Vec3 before = AreaNormal(corners);
        corners[corner] = position;
        const Vec3 after = AreaNormal(corners);
        const double agreement = before.dot(after);
        keeps = agreement > 0.2 * before.squaredNorm() &&
          Square(agreement) > 0.5 * before.squaredNorm() * after.squaredNorm();
      }
    });
  return keeps;
}

// A walk can end at a hole that lies between an old foot and the point.
Foot Nodes::Locate(const Vec3& point, InputTriangleId near, double tolerance) const
{
  const Shape& input = Work->Original().Input;
  const Foot foot = input.Walk(point, near);
  return foot.SquaredDistance < Square(tolerance) ? foot
                                                  : input.Nearest(point, input.Sheets[near], foot);
}

void Nodes::Project(PatchVertexId vertex, const Vec3& position)
{
  const Reference& reference = Work->Original();
  const Shape& input = reference.Input;
  Node& node = All[vertex];
  node.IsAdrift = false;
  if (node.Held == Hold::Pinned)
  {
    return;
  }
  const Foot foot = Locate(position, (*Work)[vertex].Foot, node.Tolerance);
  Work->SetFoot(vertex, foot.TriangleId);
  if (node.Held == Hold::OnCurve)
  {
    const CurvePoint point = reference.OnCurve(position, node.Segment);
    const InputEdge& ends = reference.Lines.Segments[point.SegmentId].Ends;
    node.Segment = point.SegmentId;
    node.Axis = (input.Points[ends[1]] - input.Points[ends[0]]).normalized();
    Work->Move(vertex, point.Position);
  }
  else
  {
    node.Axis = AreaNormal(input.CornersOf(foot.TriangleId)).normalized();
    Work->Move(vertex, foot.Position);
  }
  node.Tolerance = Work->ToleranceAt(vertex);
  if (reference.SizesVary())
  {
    Work->SetSize(vertex, reference.SizeAt(foot.TriangleId, foot.Weights));
  }
}

bool Nodes::MayRise(PatchVertexId vertex) const
{
  const Reference& reference = Work->Original();
  return All[vertex].Held == Hold::Free && !reference.KeepsPointsOnInput &&
    reference.Flat[(*Work)[vertex].Foot] == Flatness::Curved;
}

Sag Nodes::SagOf(PatchVertexId a, const Vec3& from, PatchVertexId b, bool isExact) const
{
  const Patch& patch = *Work;
  const Vec3& to = patch.Position(b);
  const double tolerance = std::min(All[a].Tolerance, All[b].Tolerance);
  const auto leanOf = [&](PatchVertexId end)
  { return All[end].Held == Hold::Free ? std::abs(All[end].Axis.dot(to - from)) : 0; };
  const double ahead = leanOf(a);
  const double back = leanOf(b);
  const PatchVertexId free = All[a].Held == Hold::Free ? a : (All[b].Held == Hold::Free ? b : None);
  if (!isExact && free != None && ahead + back < tolerance)
  {
    return {};
  }
  const PatchFaceId face = free == None ? patch.FaceOn(a, b) : None;
  if (const int segment = face == None ? None : patch.SegmentOn(a, b); segment != None)
  {
    return { Vec3::Zero(),
      patch.Original().IsFixed(segment) ? 0 : StrayOf(from, to, segment, tolerance) };
  }
  // Over a ridge the gap is widest where the planes at the two ends meet.
  const Vec3 sample =
    from + (ahead * back > 0 ? std::clamp(back / (ahead + back), 0.25, 0.75) : 0.5) * (to - from);
  const Vec3 way =
    Locate(sample, face != None ? patch[face].Foot : patch[free != None ? free : a].Foot, tolerance)
      .Position -
    sample;
  return { way, way.norm() / (SampledShare * tolerance) };
}

// The sag grows with the square of the length.
void Nodes::NoteExcess(PatchVertexId vertex, double length, double share)
{
  Node& node = All[vertex];
  node.Needed = std::min(node.Needed, std::max(node.Tolerance, 0.9 * length / std::sqrt(share)));
}

} // namespace boundedremesh
