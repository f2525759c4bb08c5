// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/Springs.h"

namespace boundedremesh
{

namespace
{

// In planned lengths. A spring is at rest a little under one, and stiffer outside a range. Beyond a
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

/// Whether the edges of a vertex on a curve follow that if it slides to `wanted`. At a kink they do
/// not, so it stays there, which takes fewer points than going round.
bool MaySlide(Nodes& nodes, PatchVertexId vertex, const Vec3& wanted)
{
  const Patch& patch = *nodes.Work;
  const Vec3 place = patch.Original().OnCurve(wanted, nodes[vertex].Segment).Position;
  const PatchEdge ends = NeighborsAlongCurve(patch, vertex);
  return std::all_of(ends.begin(), ends.end(),
    [&](PatchVertexId end)
    {
      const double share = nodes.SagOf(vertex, place, end, true).Share;
      return share < 1 || share < nodes.SagOf(vertex, patch.Position(vertex), end, true).Share;
    });
}

// One Newton step in the plane of the input, or along the curve.
void Turn(Nodes& nodes, PatchVertexId vertex, float hardness)
{
  Patch& patch = *nodes.Work;
  const Node& node = nodes.WithRing(vertex);
  const Vec3& position = patch.Position(vertex);
  const auto [u, v] = node.Held == Hold::Free ? AxesAcross(node.Axis)
                                              : std::pair<Vec3, Vec3>(node.Axis, Vec3::Zero());
  std::array<std::array<float, Width>, 4> gathered;
  for (int i = 0; i < Width; ++i)
  {
    const PatchVertexId other = node.Ring[i];
    const Vec3 edge = patch.Position(other) - position;
    gathered[0][i] = static_cast<float>(edge[0]);
    gathered[1][i] = static_cast<float>(edge[1]);
    gathered[2][i] = static_cast<float>(edge[2]);
    gathered[3][i] = static_cast<float>(nodes[other].Size);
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
  const auto size = static_cast<float>(node.Size);
  const Float8 zero{};
  const Int8 isUsed = Int8{ 0, 1, 2, 3, 4, 5, 6, 7 } < node.RingSize;
  const Float8 lengths =
    RootsOf(edges[0] * edges[0] + edges[1] * edges[1] + edges[2] * edges[2]) + 1e-10F;
  const Float8 ratios =
    Min(Max((lengths + lengths) / (edges[3] + size), zero + (1 - Outlier)), zero + (1 + Outlier));
  const auto [softFrom, softTo] = nodes.Sizes.IsEven() ? SoftForTarget : SoftUnderLimit;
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
  step *= size * (step.squaredNorm() > LongestMove * LongestMove ? LongestMove / step.norm() : 1);
  step = node.IsInOrder ? WithinRing(x, y, isUsed, node.RingSize, step) : step;
  nodes[vertex].IsRestless = false;
  const Vec3 wanted = position + step[0] * u + step[1] * v;
  if (!(step.squaredNorm() > Square(NegligibleMove * size)) ||
    (!node.IsInOrder && !nodes.KeepsFacing(vertex, wanted)) ||
    (node.Held == Hold::OnCurve && !MaySlide(nodes, vertex, wanted)))
  {
    return;
  }
  patch.Move(vertex, wanted);
  nodes[vertex].IsAdrift = nodes[vertex].IsRestless = nodes[vertex].IsUntried = true;
  for (int i = 0; i < node.RingSize; ++i)
  {
    nodes[node.Ring[i]].IsRestless = true;
  }
}

} // namespace

BOUNDEDREMESH_VECTORIZED void Relax(Nodes& nodes, float hardness)
{
  constexpr int turns = 3;
  for (int turn = 0; turn < turns; ++turn)
  {
    for (const PatchVertexId vertex : nodes.Ids())
    {
      if (nodes[vertex].IsRestless && nodes[vertex].Held != Hold::Pinned)
      {
        Turn(nodes, vertex, hardness);
      }
    }
  }
  for (const PatchVertexId vertex : nodes.Ids())
  {
    if (nodes[vertex].IsAdrift)
    {
      nodes.Project(vertex, Vec3(nodes.Work->Position(vertex)));
    }
  }
}

} // namespace boundedremesh
