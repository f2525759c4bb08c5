// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/CellEdits.h"

namespace boundedremesh
{

/// Whether an edge can never be split here.
bool CellEdits::IsStuck(PatchVertexId a, PatchVertexId b, int segment)
{
  return (!Net[a].IsInner && !Net[b].IsInner) || Work.Original().IsFixed(segment);
}

PatchVertexId CellEdits::Split(PatchVertexId a, PatchVertexId b)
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
            Net.RatioOf(end, tip) > 1 &&
            SmallestSine({ Work.Position(end), Work.Position(tip), middle }) < leastSine);
      }
    });
  const PatchVertexId vertex = crowds ? None : Work.Split(a, b);
  if (vertex != None)
  {
    Net.AddBetween(vertex, a, b);
    Net.ForEachNeighbor(vertex, [&](PatchVertexId other) { Net.Rewire(other); });
  }
  return vertex;
}

/// Whether the edges of `b` stay near the input if it goes to `a`, at `position`. If not, the size
/// there is now known.
bool CellEdits::StaysNear(PatchVertexId a, PatchVertexId b, const Vec3& position)
{
  bool stays = true;
  Net.ForEachNeighbor(b,
    [&](PatchVertexId other)
    {
      if (const double share = stays && other != a ? Net.SagOf(b, position, other, false).Share : 0;
          share > 1)
      {
        Net.NoteExcess(b, (Work.Position(other) - position).norm(), share);
        stays = false;
      }
    });
  return stays;
}

bool CellEdits::Collapse(PatchVertexId a, PatchVertexId b)
{
  if (Net[b].Held > Net[a].Held)
  {
    std::swap(a, b);
  }
  const Hold hold = Net[b].Held;
  if (hold == Hold::Pinned || Work.FaceOn(a, b) == None ||
    (hold == Hold::OnCurve && Work.SegmentOn(a, b) == None) ||
    (!Net[a].IsInner && hold != Hold::Free && Work.HoldOn(a) < hold))
  {
    return false;
  }
  const bool isEven = Net[a].Held == hold;
  const Vec3 position = isEven ? Vec3((Work.Position(a) + Work.Position(b)) / 2) : Work.Position(a);
  const Reference& reference = Work.Original();
  const Vec3 onInput = !isEven
    ? position
    : (hold == Hold::Free ? reference.Input.Walk(position, Work[b].Foot).Position
                          : reference.OnCurve(position, Net[b].Segment).Position);
  if (!Net.KeepsFacing(b, position, a) || (isEven && !Net.KeepsFacing(a, position, b)) ||
    !StaysNear(a, b, onInput) || (isEven && !StaysNear(b, a, onInput)))
  {
    return false;
  }
  const PatchVertexId survivor = Work.Collapse(a, b);
  if (survivor == None)
  {
    return false;
  }
  Node& gone = Net[survivor == a ? b : a];
  gone.IsInner = gone.IsAdrift = false;
  gone.Held = Hold::Pinned;
  Net[survivor].Size = std::min(Net[survivor].Size, gone.Size);
  Net[survivor].Needed = std::min(Net[survivor].Needed, gone.Needed);
  Net.Rewire(survivor);
  for (const PatchVertexId other : Work.Ring(survivor))
  {
    Net.Rewire(other);
  }
  Net.Project(survivor, onInput);
  return true;
}

int CellEdits::SplitOver(double ratio, double shareOfLimit)
{
  std::vector<std::pair<double, PatchEdge>> edges;
  Net.ForEachEdge(
    [&](PatchVertexId a, PatchVertexId b)
    {
      const double length = Work.Length(a, b);
      if (const double own = Net.RatioOf(a, b);
          own > ratio || length > shareOfLimit * Net.Sizes.Longest(Work[a], Work[b]))
      {
        edges.emplace_back(-own, PatchEdge{ a, b });
      }
    });
  std::sort(edges.begin(), edges.end());
  return static_cast<int>(std::count_if(edges.begin(), edges.end(),
    [&](const auto& edge) { return Split(edge.second[0], edge.second[1]) != None; }));
}

int CellEdits::CollapseUnder(double ratio)
{
  int count = 0;
  Net.ForEachEdge([&](PatchVertexId a, PatchVertexId b)
    { count += static_cast<int>(Net.RatioOf(a, b) < ratio && Collapse(a, b)); });
  return count;
}

/// The faces that a vertex has beyond six. On a curve that would depend on the side, and counts as
/// none.
double CellEdits::Surplus(PatchVertexId vertex)
{
  return Net[vertex].Held == Hold::Free ? Work.Valence(vertex) - 6 : 0;
}

/// The tips of the two faces on an edge, or None for an edge that follows a curve.
PatchEdge CellEdits::TipsOf(PatchVertexId a, PatchVertexId b)
{
  PatchEdge tips = { None, None };
  if (const Node& node = Net.WithRing(a); node.IsInOrder)
  {
    const auto place =
      static_cast<int>(std::find(node.Ring.begin(), node.Ring.end(), b) - node.Ring.begin());
    if (place >= node.RingSize)
    {
      return tips;
    }
    return { node.Ring[place == 0 ? node.RingSize - 1 : place - 1],
      node.Ring[place + 1 == node.RingSize ? 0 : place + 1] };
  }
  if (Work.FaceOn(a, b) != None && Work.SegmentOn(a, b) == None)
  {
    Work.ForEachOnEdge(a, b,
      [&](PatchFaceId face) {
        tips = { TipOf(Work[face].Vertices, a, b), tips[0] };
      });
  }
  return tips;
}

/// Whether the diagonal `c`-`d` is much farther from the input than `a`-`b`.
bool CellEdits::Strays(PatchVertexId a, PatchVertexId b, PatchVertexId c, PatchVertexId d)
{
  const Vec3 across =
    (Work.Position(b) - Work.Position(a)).cross(Work.Position(d) - Work.Position(c));
  const double allowed = Net[a].Tolerance;
  if (Square(across.dot(Work.Position(c) - Work.Position(a))) <
    Square(allowed / 2) * across.squaredNorm())
  {
    return false;
  }
  const double after = Net.SagOf(c, Work.Position(c), d, true).Share;
  return after > 1 && after > Net.SagOf(a, Work.Position(a), b, true).Share;
}

bool CellEdits::Flip(PatchVertexId a, PatchVertexId b, double regularity)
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
    Net.Rewire(vertex);
  }
  return true;
}

BOUNDEDREMESH_VECTORIZED int CellEdits::FlipAll(double regularity)
{
  int count = 0;
  Net.ForEachEdge([&](PatchVertexId a) { return std::exchange(Net[a].IsUntried, false); },
    [&](PatchVertexId a, PatchVertexId b) { count += static_cast<int>(Flip(a, b, regularity)); });
  return count;
}

/// Per vertex, the points that its share of the faces lacks. Faces on the rim do not count.
std::vector<double> CellEdits::MissingPoints()
{
  std::vector<double> needs(Work.VertexTable().size(), 0);
  for (const PatchFaceId face : Work.FaceIds())
  {
    const auto [a, b, c] = Work[face].Vertices;
    if (a != None && Net[a].IsInner && Net[b].IsInner && Net[c].IsInner)
    {
      const double size = (Net[a].Size + Net[b].Size + Net[c].Size) / 3;
      const double need = (AreaNormal(Work.CornersOf(face)).norm() / AreaPerPoint(size) - 1) / 6;
      needs[a] += need;
      needs[b] += need;
      needs[c] += need;
    }
  }
  return needs;
}

/// Splits the longest edge at a vertex, or collapses the shortest.
bool CellEdits::AddOrRemove(PatchVertexId vertex, bool adds)
{
  PatchVertexId best;
  double extreme = adds ? 0.9 : 1.1;
  Net.ForEachNeighbor(vertex,
    [&](PatchVertexId other)
    {
      if (const double ratio = Net.RatioOf(vertex, other);
          (ratio > extreme) == adds && Net[other].IsInner)
      {
        extreme = ratio;
        best = other;
      }
    });
  return best != None && (adds ? Split(vertex, best) != None : Collapse(vertex, best));
}

void CellEdits::Balance()
{
  constexpr double mostDebt = 2;
  std::vector<double> needs = MissingPoints();
  enum State : std::uint8_t
  {
    Unseen,
    Queued,
    Done
  };
  std::vector<State> states(needs.size(), Unseen);
  std::vector<PatchVertexId> queue;
  double carried = 0;
  for (const PatchVertexId seed : Work.VertexIds())
  {
    queue.assign(states[seed] == Unseen && Net[seed].IsInner ? 1 : 0, seed);
    for (int next = 0; next < Count(queue); ++next)
    {
      const PatchVertexId vertex = queue[next];
      states[vertex] = Done;
      double need = needs[vertex] + std::exchange(carried, 0);
      std::array<PatchVertexId, Node::LargestRing> heirs;
      int size = 0;
      if (Net[vertex].IsInner)
      {
        Net.ForEachNeighbor(vertex,
          [&](PatchVertexId other)
          {
            if (size < Count(heirs) && other < Count(states) && states[other] != Done &&
              Net[other].IsInner)
            {
              heirs[size++] = other;
            }
          });
        if (std::abs(need) >= 0.5 && AddOrRemove(vertex, need > 0))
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
