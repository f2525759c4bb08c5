// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Springs.h"

#include "Editing/Constraints/CreaseConstraint.h"

namespace boundedremesh
{

namespace
{

// In even lengths. A spring is at rest a little under one, and stiffer outside a range. Beyond a
// wider range its edge is about to be split or collapsed, or cannot be helped.
constexpr float Rest = 0.9F;
constexpr std::pair SoftUnderLimit = { 0.72F, 1.13F };
constexpr std::pair SoftForTarget = { 0.9F, 1.18F };
constexpr float Outlier = 0.5F;
constexpr float LongestMove = 0.3F;
constexpr float NegligibleMove = 0.012F;

/// Steps overshoot by this factor, which carries a change farther in one turn.
constexpr float Overshoot = 1.2F;

using Step = Eigen::Vector2f;

/// Two unit vectors at right angles to a third and to each other (Duff et al. 2017).
std::pair<Vec3, Vec3> AxesAcross(const Vec3& n)
{
  const double sign = std::copysign(1.0, n[2]);
  const double lean = -1 / (sign + n[2]);
  const double mixed = n[0] * n[1] * lean;
  return { { 1 + sign * n[0] * n[0] * lean, sign * mixed, -sign * n[0] },
    { mixed, sign + n[1] * n[1] * lean, -n[1] } };
}

/// A step from the origin, unless it would leave a face of a closed ring very small or turned over.
/// Then it is the way toward the middle of the ring. Lanes from `size` on repeat the first.
BOUNDEDREMESH_LANEWISE Step WithinRing(
  const Float8& x, const Float8& y, const Int8& isUsed, int size, const Step& step)
{
  Float8 alongX = Shuffle<1, 2, 3, 4, 5, 6, 7, 0>(x, x) - x;
  Float8 alongY = Shuffle<1, 2, 3, 4, 5, 6, 7, 0>(y, y) - y;
  const float sum = SumOf(x * alongY - y * alongX);
  alongX *= std::copysign(1.0F, sum);
  alongY *= std::copysign(1.0F, sum);
  const float mean = std::abs(sum) / static_cast<float>(size);
  const auto smallestAfter = [&](const Step& way)
  {
    return LowestLane(
      Select(isUsed, (x - way[0]) * alongY - (y - way[1]) * alongX, Float8{} + mean))[0];
  };
  if (smallestAfter(step) > 0.4F * mean)
  {
    return step;
  }
  const Step middle = Step(SumOf(Select(isUsed, x, Float8{})), SumOf(Select(isUsed, y, Float8{}))) /
    static_cast<float>(size);
  for (const float share : { 0.7F, 0.2F })
  {
    if (smallestAfter(share * middle) > std::min(smallestAfter(Step::Zero()), 0.3F * mean))
    {
      return share * middle;
    }
  }
  return Step::Zero();
}

} // namespace

void Springs::Begin(Patch& patch, const EvenLength& aim)
{
  Work = &patch;
  Aim = aim;
  IsForTarget = aim.Uniform < Infinity || patch.Base().Sizes.Stretch > 1;
  Nodes.assign(patch.VertexTable().size(), {});
  for (const PatchVertexId vertex : patch.VertexIds())
  {
    Nodes[vertex].Even = Nodes[vertex].Wanted = aim.For(patch[vertex].Size);
    Nodes[vertex].Tolerance = patch.ToleranceAt(vertex);
  }
}

/// Whether a vertex between long edges is on a bend that edges of the even length could not cut.
/// It then stays there, which takes fewer points than going round.
bool Springs::IsOnKink(PatchVertexId vertex, Hold hold)
{
  const Node& node = Nodes[vertex];
  Vec3 sum = Vec3::Zero();
  double shortest = Infinity;
  int count = 0;
  for (const PatchVertexId other : Work->Ring(vertex))
  {
    if (hold == Hold::Free || Work->SegmentOn(vertex, other) != None)
    {
      shortest = std::min(shortest, Work->Length(vertex, other));
      sum += (Work->Position(other) - Work->Position(vertex)).normalized();
      ++count;
    }
  }
  if (hold == Hold::OnCurve)
  {
    return shortest > 0.65 * node.Even &&
      sum.norm() * node.Even / 4 > 0.75 * CreaseConstraint::Reach * node.Tolerance;
  }
  Vec3 normal = Vec3::Zero();
  Work->ForEachAround(
    vertex, [&](PatchFaceId face, int) { normal += AreaNormal(Work->CornersOf(face)); });
  return shortest > 1.5 * node.Even &&
    std::abs(sum.dot(normal.normalized())) / count * node.Even / 2 > 0.75 * node.Tolerance;
}

void Springs::Release(PatchVertexId vertex)
{
  Node& node = Nodes[vertex];
  node.IsInner = true;
  node.Held = Work->HoldOn(vertex);
  node.Held = node.Held != Hold::Pinned && IsOnKink(vertex, node.Held) ? Hold::Pinned : node.Held;
  node.Segment = node.Held == Hold::OnCurve ? Work->CurvesAt(vertex).Segments[0] : None;
  Land(vertex, Vec3(Work->Position(vertex)));
}

void Springs::AddBetween(PatchVertexId vertex, PatchVertexId a, PatchVertexId b)
{
  Node node;
  node.Even = (Nodes[a].Even + Nodes[b].Even) / 2;
  node.Wanted = (Nodes[a].Wanted + Nodes[b].Wanted) / 2;
  node.IsInner = true;
  node.Segment = Work->SegmentOn(vertex, a);
  node.Held = node.Segment == None ? Hold::Free : Hold::OnCurve;
  if (const PatchVertexId end = Nodes[a].Held == Hold::Free ? a : b; Nodes[end].Held == Hold::Free)
  {
    Work->SetFoot(vertex, (*Work)[end].Foot);
  }
  Nodes.push_back(node);
  Work->SetSize(vertex, Work->Original().LongestEdge);
  Land(vertex, Vec3(Work->Position(vertex)));
}

const Node& Springs::WithRing(PatchVertexId vertex)
{
  Node& node = Nodes[vertex];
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

bool Springs::KeepsFacing(PatchVertexId vertex, const Vec3& position, PatchVertexId ignored) const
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

void Springs::Land(PatchVertexId vertex, const Vec3& position)
{
  const Reference& reference = Work->Original();
  const Shape& input = reference.Input;
  Node& node = Nodes[vertex];
  node.IsAdrift = false;
  if (node.Held == Hold::Pinned)
  {
    return;
  }
  const Foot foot = input.Walk(position, (*Work)[vertex].Foot);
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
  if (!reference.Sizing.empty())
  {
    Work->SetSize(vertex, reference.SizeAt(foot.TriangleId, foot.Weights));
    const double wanted = Aim.For((*Work)[vertex].Size);
    node.Even = node.Even < node.Wanted ? std::min(node.Even, wanted) : wanted;
    node.Wanted = wanted;
  }
}

// One Newton step in the plane of the input, or along the curve.
void Springs::Turn(PatchVertexId vertex, float hardness)
{
  const Node& node = WithRing(vertex);
  const Vec3& position = Work->Position(vertex);
  const auto [u, v] = node.Held == Hold::Free ? AxesAcross(node.Axis)
                                              : std::pair<Vec3, Vec3>(node.Axis, Vec3::Zero());
  std::array<std::array<float, Width>, 4> gathered;
  for (int i = 0; i < Width; ++i)
  {
    const PatchVertexId other = node.Ring[i];
    const Vec3 edge = Work->Position(other) - position;
    gathered[0][i] = static_cast<float>(edge[0]);
    gathered[1][i] = static_cast<float>(edge[1]);
    gathered[2][i] = static_cast<float>(edge[2]);
    gathered[3][i] = static_cast<float>(Nodes[other].Even);
  }
  const auto lanesOf = [&](int row, Float8& lanes)
  {
    const std::array<float, Width>& g = gathered[row];
    lanes = Float8{ g[0], g[1], g[2], g[3], g[4], g[5], g[6], g[7] };
  };
  alignas(32) Float8 edges[4];
  for (int row = 0; row < 4; ++row)
  {
    lanesOf(row, edges[row]);
  }
  const Eigen::Vector3f across = u.cast<float>();
  const Eigen::Vector3f up = v.cast<float>();
  const Float8 x = edges[0] * across[0] + edges[1] * across[1] + edges[2] * across[2];
  const Float8 y = edges[0] * up[0] + edges[1] * up[1] + edges[2] * up[2];
  const auto even = static_cast<float>(node.Even);
  const Float8 zero{};
  const Int8 isUsed = Int8{ 0, 1, 2, 3, 4, 5, 6, 7 } < node.RingSize;
  const Float8 lengths =
    RootsOf(edges[0] * edges[0] + edges[1] * edges[1] + edges[2] * edges[2]) + 1e-10F;
  const Float8 ratios =
    Min(Max((lengths + lengths) / (edges[3] + even), zero + (1 - Outlier)), zero + (1 + Outlier));
  const auto [softFrom, softTo] = IsForTarget ? SoftForTarget : SoftUnderLimit;
  const Float8 beyond = ratios - Min(Max(ratios, zero + softFrom), zero + softTo);
  const Float8 inverses = Select(isUsed, (zero + 1.0F) / lengths, zero);
  const Float8 pulls = (ratios - Rest + beyond * hardness) * inverses;
  const Float8 slopes =
    Select(beyond * beyond > zero, zero + (1 + hardness), zero + 1.0F) * inverses * inverses;

  const Step force(SumOf(pulls * x), SumOf(pulls * y));
  const float xx = SumOf(slopes * x * x) + 0.5F;
  const float xy = SumOf(slopes * x * y);
  const float yy = SumOf(slopes * y * y) + 0.5F;
  Step step = Step(yy * force[0] - xy * force[1], xx * force[1] - xy * force[0]) *
    (Overshoot / (xx * yy - xy * xy));
  step *= even * (step.squaredNorm() > LongestMove * LongestMove ? LongestMove / step.norm() : 1);
  step = node.IsInOrder ? WithinRing(x, y, isUsed, node.RingSize, step) : step;
  Nodes[vertex].IsRestless = false;
  const Vec3 wanted = position + step[0] * u + step[1] * v;
  if (!(step.squaredNorm() > Square(NegligibleMove * even)) ||
    (!node.IsInOrder && !KeepsFacing(vertex, wanted)))
  {
    return;
  }
  Work->Move(vertex, wanted);
  Nodes[vertex].IsAdrift = Nodes[vertex].IsRestless = Nodes[vertex].IsUntried = true;
  for (int i = 0; i < node.RingSize; ++i)
  {
    Nodes[node.Ring[i]].IsRestless = true;
  }
}

BOUNDEDREMESH_VECTORIZED void Springs::Relax(int turns, float hardness)
{
  for (int turn = 0; turn < turns; ++turn)
  {
    for (const PatchVertexId vertex : Nodes.Ids())
    {
      if (Nodes[vertex].IsRestless && Nodes[vertex].Held != Hold::Pinned)
      {
        Turn(vertex, hardness);
      }
    }
  }
  for (const PatchVertexId vertex : Nodes.Ids())
  {
    if (Nodes[vertex].IsAdrift)
    {
      Land(vertex, Vec3(Work->Position(vertex)));
    }
  }
}

} // namespace boundedremesh
