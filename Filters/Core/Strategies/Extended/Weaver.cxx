// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Weaver.h"

namespace boundedremesh
{

/// Whether an edge can never be split here.
bool Weaver::IsStuck(PatchVertexId a, PatchVertexId b, int segment)
{
  return (!Nodes[a].IsInner && !Nodes[b].IsInner) || Work.Original().IsFixed(segment);
}

bool Weaver::Split(PatchVertexId a, PatchVertexId b)
{
  // Splitting beside a long edge that stays would only crowd vertices against it.
  constexpr double leastSine = 0.3;
  const Vec3 middle = (Work.Position(a) + Work.Position(b)) / 2;
  bool crowds = false;
  Work.ForEachOnEdge(a, b,
    [&](PatchFaceId face)
    {
      const PatchTriangle& t = Work[face].Vertices;
      const PatchVertexId tip = TipOf(t, a, b);
      for (const PatchVertexId end : { a, b })
      {
        crowds = crowds ||
          (IsStuck(end, tip, Work[face].Segments[SideOf(t, end, tip)]) &&
            Nodes.RatioOf(end, tip) > 1 &&
            SmallestSine({ Work.Position(end), Work.Position(tip), middle }) < leastSine);
      }
    });
  const PatchVertexId vertex = crowds ? None : Work.Split(a, b);
  if (vertex == None)
  {
    return false;
  }
  Nodes.AddBetween(vertex, a, b);
  Nodes.ForEachNeighbor(vertex, [&](PatchVertexId other) { Nodes.Rewire(other); });
  return true;
}

bool Weaver::Collapse(PatchVertexId a, PatchVertexId b)
{
  if (Nodes[b].Held > Nodes[a].Held)
  {
    std::swap(a, b);
  }
  const Hold hold = Nodes[b].Held;
  if (hold == Hold::Pinned || (hold == Hold::OnCurve && Work.SegmentOn(a, b) == None) ||
    (!Nodes[a].IsInner && hold != Hold::Free && Work.HoldOn(a) < hold))
  {
    return false;
  }
  const bool isEven = Nodes[a].Held == hold;
  const Vec3 position = isEven ? Vec3((Work.Position(a) + Work.Position(b)) / 2) : Work.Position(a);
  if (!Nodes.KeepsFacing(b, position, a) || (isEven && !Nodes.KeepsFacing(a, position, b)))
  {
    return false;
  }
  const PatchVertexId survivor = Work.Collapse(a, b);
  if (survivor == None)
  {
    return false;
  }
  Node& gone = Nodes[survivor == a ? b : a];
  gone.IsInner = gone.IsAdrift = false;
  gone.Held = Hold::Pinned;
  Nodes[survivor].Even = std::min(Nodes[survivor].Even, gone.Even);
  Nodes.Rewire(survivor);
  for (const PatchVertexId other : Work.Ring(survivor))
  {
    Nodes.Rewire(other);
  }
  Nodes.Land(survivor, position);
  return true;
}

int Weaver::SplitOver(double ratio, double shareOfLimit)
{
  std::vector<std::pair<double, PatchEdge>> edges;
  ForEachEdge(
    [&](PatchVertexId a, PatchVertexId b)
    {
      const double length = Work.Length(a, b);
      if (const double own = Nodes.RatioOf(a, b);
          own > ratio || length > shareOfLimit * Work.Base().Sizes(Work[a].Size))
      {
        edges.emplace_back(-own, PatchEdge{ a, b });
      }
    });
  std::sort(edges.begin(), edges.end());
  return static_cast<int>(std::count_if(edges.begin(), edges.end(),
    [&](const auto& edge) { return Split(edge.second[0], edge.second[1]); }));
}

int Weaver::CollapseUnder(double ratio)
{
  int count = 0;
  ForEachEdge([&](PatchVertexId a, PatchVertexId b)
    { count += static_cast<int>(Nodes.RatioOf(a, b) < ratio && Collapse(a, b)); });
  return count;
}

/// The faces that a vertex has beyond six. On a curve that would depend on the side, and counts as
/// none.
double Weaver::Surplus(PatchVertexId vertex)
{
  return Nodes[vertex].Held == Hold::Free ? Work.Valence(vertex) - 6 : 0;
}

/// The tips of the two faces on an edge, or None for an edge that follows a curve.
PatchEdge Weaver::TipsOf(PatchVertexId a, PatchVertexId b)
{
  PatchEdge tips = { None, None };
  if (const Node& node = Nodes[a]; node.IsInOrder)
  {
    const auto place =
      static_cast<int>(std::find(node.Ring.begin(), node.Ring.end(), b) - node.Ring.begin());
    return { node.Ring[place == 0 ? node.RingSize - 1 : place - 1],
      node.Ring[place + 1 == node.RingSize ? 0 : place + 1] };
  }
  if (Work.SegmentOn(a, b) == None)
  {
    Work.ForEachOnEdge(a, b,
      [&](PatchFaceId face) {
        tips = { TipOf(Work[face].Vertices, a, b), tips[0] };
      });
  }
  return tips;
}

/// Whether the diagonal `c`-`d` is much farther from the input than `a`-`b`.
bool Weaver::Strays(PatchVertexId a, PatchVertexId b, PatchVertexId c, PatchVertexId d)
{
  const Vec3 across =
    (Work.Position(b) - Work.Position(a)).cross(Work.Position(d) - Work.Position(c));
  const double allowed = Nodes[a].Tolerance;
  if (Square(across.dot(Work.Position(c) - Work.Position(a))) <
    Square(allowed / 2) * across.squaredNorm())
  {
    return false;
  }
  const auto gapOf = [&](PatchVertexId from, PatchVertexId to)
  {
    return Work.Original()
      .Input.Walk((Work.Position(from) + Work.Position(to)) / 2, Work[a].Foot)
      .SquaredDistance;
  };
  const double after = gapOf(c, d);
  return after > Square(allowed) && after > gapOf(a, b);
}

bool Weaver::Flip(PatchVertexId a, PatchVertexId b, double regularity)
{
  const auto [c, d] = TipsOf(a, b);
  if (c == None)
  {
    return false;
  }
  const Vec3& pa = Work.Position(a);
  const Vec3& pb = Work.Position(b);
  const Vec3& pc = Work.Position(c);
  const Vec3& pd = Work.Position(d);
  // The sum of the squared surpluses falls by twice this.
  const double gain = Surplus(a) + Surplus(b) - Surplus(c) - Surplus(d) - 2;
  const double allowed = 0.99 + regularity * std::clamp(gain, -2.0, 3.0);
  const bool isShorter = (pc - pd).squaredNorm() < Square(allowed) * (pa - pb).squaredNorm();
  const bool isObtuse = std::min((pa - pc).dot(pb - pc), (pa - pd).dot(pb - pd)) < 0;
  if (!isShorter && !isObtuse)
  {
    return false;
  }
  const double before = std::min(SmallestSine({ pa, pb, pc }), SmallestSine({ pb, pa, pd }));
  const bool isSliver = before < 0.4;
  if (!isSliver && !isShorter)
  {
    return false;
  }
  const double after = std::min(SmallestSine({ pc, pd, pa }), SmallestSine({ pd, pc, pb }));
  if (after < (isSliver ? 1.01 * before : 0.4) ||
    TurnCosine(pc, pd, pa, pb) < std::clamp(TurnCosine(pa, pb, pc, pd), 0.3, 0.8) ||
    Strays(a, b, c, d) || !Work.Flip(a, b))
  {
    return false;
  }
  for (const PatchVertexId vertex : { a, b, c, d })
  {
    Nodes.Rewire(vertex);
  }
  return true;
}

BOUNDEDREMESH_VECTORIZED int Weaver::FlipAll(double regularity)
{
  int count = 0;
  ForEachEdge([&](PatchVertexId a) { return std::exchange(Nodes[a].IsUntried, false); },
    [&](PatchVertexId a, PatchVertexId b) { count += static_cast<int>(Flip(a, b, regularity)); });
  return count;
}

/// Per vertex, the points that its share of the faces lacks. Faces on the rim do not count.
std::vector<double> Weaver::Needs()
{
  std::vector<double> needs(Work.VertexTable().size(), 0);
  for (const PatchFaceId face : Work.FaceIds())
  {
    const auto [a, b, c] = Work[face].Vertices;
    if (a != None && Nodes[a].IsInner && Nodes[b].IsInner && Nodes[c].IsInner)
    {
      const double even = (Nodes[a].Even + Nodes[b].Even + Nodes[c].Even) / 3;
      const double need = (AreaNormal(Work.CornersOf(face)).norm() / AreaPerPoint(even) - 1) / 6;
      needs[a] += need;
      needs[b] += need;
      needs[c] += need;
    }
  }
  return needs;
}

/// Splits the longest edge at a vertex, or collapses the shortest.
bool Weaver::Serve(PatchVertexId vertex, bool adds)
{
  PatchVertexId best;
  double extreme = adds ? 0.9 : 1.1;
  Nodes.ForEachNeighbor(vertex,
    [&](PatchVertexId other)
    {
      if (const double ratio = Nodes.RatioOf(vertex, other);
          (ratio > extreme) == adds && Nodes[other].IsInner)
      {
        extreme = ratio;
        best = other;
      }
    });
  return best != None && (adds ? Split(vertex, best) : Collapse(vertex, best));
}

void Weaver::Balance()
{
  constexpr double mostDebt = 2;
  std::vector<double> needs = Needs();
  enum State : std::uint8_t
  {
    Unseen,
    Queued,
    Served
  };
  std::vector<State> states(needs.size(), Unseen);
  std::vector<PatchVertexId> queue;
  double carried = 0;
  for (const PatchVertexId seed : Work.VertexIds())
  {
    queue.assign(states[seed] == Unseen && Nodes[seed].IsInner ? 1 : 0, seed);
    for (int next = 0; next < Count(queue); ++next)
    {
      const PatchVertexId vertex = queue[next];
      states[vertex] = Served;
      double need = needs[vertex] + std::exchange(carried, 0);
      std::array<PatchVertexId, Node::LargestRing> heirs;
      int size = 0;
      if (Nodes[vertex].IsInner)
      {
        Nodes.ForEachNeighbor(vertex,
          [&](PatchVertexId other)
          {
            heirs[size] = other;
            size += static_cast<int>(
              other < Count(states) && states[other] != Served && Nodes[other].IsInner);
          });
        if (std::abs(need) >= 0.5 && Serve(vertex, need > 0))
        {
          need -= std::copysign(1.0, need);
        }
      }
      need = std::clamp(need, -mostDebt, mostDebt);
      carried = size == 0 ? need : 0;
      for (int i = 0; i < size; ++i)
      {
        needs[heirs[i]] += need / size;
        if (std::exchange(states[heirs[i]], Queued) == Unseen)
        {
          queue.push_back(heirs[i]);
        }
      }
    }
  }
}

} // namespace boundedremesh
