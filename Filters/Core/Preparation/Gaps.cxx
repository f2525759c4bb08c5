// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Parts.h"
#include "Preparation/Splicer.h"

namespace boundedremesh::preparation
{
namespace
{

/// The sine of the steepest angle at which a surface may approach another and still lie along it.
constexpr double GrazingSine = 0.25;

/// A point of the surface, or a place on an edge, with the shape round it.
struct Probe
{
  Vec3 Position;
  std::vector<int> Bodies;
  double Reach = 0;
  std::vector<Vec3> Spokes = {}; ///< the unit directions in which the surface leaves it
  Vec3 Normal = Vec3::Zero();    ///< out of its solids; zero if it is on none
};

/// One pass over the faces near other bodies, in which either the smaller or the larger of two
/// moves. Either way it is the smaller that gains.
class GapCloser
{
public:
  GapCloser(Workpiece& work, double contact, bool movesSmaller, Workers& workers)
    : Work(work)
    , Editor(work)
    , Contact(contact)
    , MovesSmaller(movesSmaller)
    , Index(work.Points, work.Triangles, workers,
        [&](int face) { return work.Faces[face].IsNearOthers; })
    , IsInContact(work.Points.size(), 0)
  {
  }

  bool Run(Workers& workers)
  {
    // All are judged before any moves, so that the order plays no part.
    using Step = std::pair<int, Vec3>;
    const std::vector<Step> steps = workers.Collect<Step>(IdRange<int>{ Count(Work.Points) },
      [&](int point, std::vector<Step>& found) { PlanStep(point, found); });
    for (const auto& [point, target] : steps)
    {
      Work.Move(point, target);
    }
    for (const Edge& edge : EdgesThatMayGape())
    {
      Checkpoint();
      PushEdge(edge);
    }
    return Editor.Finish() || !steps.empty();
  }

private:
  double ReachOf(int point) const
  {
    return std::max(Contact * Work.States[point].Tolerance, Work.Grain);
  }

  Vec3 OutwardNormal(int face) const
  {
    const FaceState& state = Work.Faces[face];
    return state.Front == NoPart && !state.IsSheet() ? AreaNormal(Work.CornersOf(face)).normalized()
                                                     : Vec3::Zero();
  }

  std::vector<int> ForeignFaces(const Box& box, const std::vector<int>& bodies) const
  {
    std::vector<int> faces = Index.Near(Widened(box, SearchMargin));
    const auto isOwn = [&](int face)
    { return std::binary_search(bodies.begin(), bodies.end(), Work.Faces[face].Body); };
    faces.erase(std::remove_if(faces.begin(), faces.end(), isOwn), faces.end());
    return faces;
  }

  Vec3 FootOn(int face, const Vec3& position) const
  {
    const Corners corners = Work.CornersOf(face);
    return Blend(corners, ClosestWeights(position, corners));
  }

  /// The faces of other bodies within reach, the nearest first.
  std::vector<std::pair<double, int>> FacesInReach(const Probe& probe) const
  {
    std::vector<std::pair<double, int>> faces;
    for (const int face : ForeignFaces(Box(probe.Position), probe.Bodies))
    {
      const double distance = (FootOn(face, probe.Position) - probe.Position).norm();
      if (distance <= probe.Reach && !IsFlattened(Work.CornersOf(face)))
      {
        faces.emplace_back(distance, face);
      }
    }
    std::sort(faces.begin(), faces.end());
    return faces;
  }

  /// Whether a probe should be beyond a face in this direction.
  bool ShouldPass(const Probe& probe, int face, const Vec3& direction) const
  {
    const auto leans = [&](double sign)
    {
      return std::any_of(probe.Spokes.begin(), probe.Spokes.end(),
        [&](const Vec3& spoke) { return sign * spoke.dot(direction) > GrazingSine; });
    };
    if (leans(1))
    {
      return false;
    }
    if (probe.Normal.isZero())
    {
      return MovesSmaller && leans(-1);
    }
    return probe.Bodies[0] < Work.Faces[face].Body
      ? MovesSmaller && probe.Normal.dot(direction) > 0
      : !MovesSmaller && OutwardNormal(face).dot(direction) < 0;
  }

  /// Where a probe must go to be past each wall that it lies along. A wall is the nearest face of a
  /// body in some direction.
  Vec3 TargetOf(const Probe& probe, const std::vector<std::pair<double, int>>& faces) const
  {
    Vec3 target = probe.Position;
    std::vector<std::pair<int, Vec3>> walls;
    for (const auto& [distance, face] : faces)
    {
      const int body = Work.Faces[face].Body;
      const Vec3 normal = AreaNormal(Work.CornersOf(face)).normalized();
      if (std::any_of(walls.begin(), walls.end(),
            [&](const auto& wall)
            { return wall.first == body && std::abs(wall.second.dot(normal)) > SharpTurnCosine; }))
      {
        continue;
      }
      walls.emplace_back(body, normal);
      const Vec3 way = FootOn(face, target) - target;
      const bool isOverFace =
        way.cross(normal).norm() <= std::max(std::abs(way.dot(normal)), Work.Grain);
      for (const Vec3& direction : { normal, Vec3(-normal) })
      {
        if (isOverFace && way.dot(direction) > -Work.Grain / 4 &&
          ShouldPass(probe, face, direction))
        {
          target += way + Work.Grain * direction;
          break;
        }
      }
    }
    return target;
  }

  void PlanStep(int point, std::vector<std::pair<int, Vec3>>& steps)
  {
    const std::vector<int>& around = Editor.FacesAround(point);
    if (around.empty() || !Work.Faces[around[0]].IsNearOthers)
    {
      return;
    }
    Probe probe = { Work.Points[point], Editor.BodiesAt(point), ReachOf(point) };
    const std::vector<std::pair<double, int>> faces = FacesInReach(probe);
    if (faces.empty() && probe.Bodies.size() == 1)
    {
      return;
    }
    IsInContact[point] = 1;
    for (const int face : around)
    {
      const Corners corners = Work.CornersOf(face);
      const int corner = CornerOf(Work.Triangles[face], point);
      probe.Spokes.push_back((corners[Next(corner)] - probe.Position).normalized());
      probe.Spokes.push_back((corners[Previous(corner)] - probe.Position).normalized());
      probe.Normal += AngleAt(corners, corner) * OutwardNormal(face);
    }
    const Vec3 target = TargetOf(probe, faces);
    if (target != probe.Position &&
      (target - probe.Position).norm() <= Work.RoomOf(Work.States[point]))
    {
      steps.emplace_back(point, target);
    }
  }

  /// Creases seal a contact, so they must not gape. What gapes within it is a closed void, and the
  /// cut sees to that.
  std::vector<Edge> EdgesThatMayGape() const
  {
    std::vector<Edge> edges;
    for (const int side : IdRange<int>{ 3 * Count(Work.Triangles) })
    {
      const Edge edge = EndsOf(Work.Triangles[side / 3], side % 3);
      if (Work.Faces[side / 3].IsNearOthers && Editor.FacesOn(edge)[0] == side / 3 &&
        Editor.MaySplit(edge) &&
        ((MovesSmaller && (IsInContact[edge[0]] & IsInContact[edge[1]]) == 0) ||
          Editor.IsCrease(edge)))
      {
        edges.push_back(edge);
      }
    }
    return edges;
  }

  /// The places at which edges of other bodies pass within reach of an edge. Between those, and the
  /// ends, the gap is linear.
  std::vector<EdgePlace> PassesOf(const Edge& edge, const Probe& probe) const
  {
    const Vec3& a = Work.Points[edge[0]];
    const Vec3& b = Work.Points[edge[1]];
    std::vector<EdgePlace> places;
    for (const int face : ForeignFaces(Box(a).extend(b), probe.Bodies))
    {
      const Corners c = Work.CornersOf(face);
      for (int side = 0; side < 3; ++side)
      {
        if (const auto shares = NearestPass(a, b, c[side], c[Next(side)]))
        {
          const EdgePlace place = { edge, (*shares)[0] };
          const Vec3 other = c[side] + (*shares)[1] * (c[Next(side)] - c[side]);
          if ((Editor.PositionOf(place) - other).norm() <= probe.Reach &&
            Editor.EndNear(place) == None)
          {
            places.push_back(place);
          }
        }
      }
    }
    return places;
  }

  /// Splits and moves an edge where it gapes most, and then does the same with its halves.
  void PushEdge(const Edge& whole)
  {
    for (std::vector<Edge> open = { whole }; !open.empty();)
    {
      const Edge edge = open.back();
      open.pop_back();
      const Vec3 a = Work.Points[edge[0]];
      const Vec3 b = Work.Points[edge[1]];
      Probe probe = { a, Editor.BodiesOn(edge), std::min(ReachOf(edge[0]), ReachOf(edge[1])),
        { (b - a).normalized(), (a - b).normalized() } };
      for (const int face : Editor.FacesOn(edge))
      {
        const int tip = TipOf(Work.Triangles[face], edge[0], edge[1]);
        probe.Spokes.push_back(Inward(a, b, Work.Points[tip]));
        probe.Normal += OutwardNormal(face);
      }
      EdgePlace worst = { edge, 0 };
      Vec3 step = Vec3::Zero();
      for (const EdgePlace& place : PassesOf(edge, probe))
      {
        probe.Position = Editor.PositionOf(place);
        const Vec3 way = TargetOf(probe, FacesInReach(probe)) - probe.Position;
        if (way.norm() > step.norm() && way.norm() <= Work.RoomOf(Editor.StateAt(place)))
        {
          worst = place;
          step = way;
        }
      }
      if (worst.Along > 0)
      {
        const int point = Editor.Split(worst);
        Work.Move(point, Work.Points[point] + step);
        open.insert(open.end(), { { edge[0], point }, { point, edge[1] } });
      }
    }
  }

  Workpiece& Work;
  Splicer Editor;
  double Contact;
  bool MovesSmaller;
  TriangleIndex Index;
  std::vector<std::uint8_t> IsInContact; ///< per point that was there at first
};

} // namespace

bool FindNeighbours(Workpiece& work, Workers& workers)
{
  const auto isForeign = [&](int a, int b) { return work.Faces[a].Body != work.Faces[b].Body; };
  const IdRange<int> faces = { Count(work.Faces) };
  bool hasBodies = false;
  for (const int face : faces)
  {
    hasBodies = hasBodies || isForeign(face, 0);
  }
  if (!hasBodies)
  {
    return false;
  }
  const TriangleIndex index(work.Points, work.Triangles, workers);
  workers.ForSmall(faces,
    [&](int face)
    {
      const std::vector<int> near =
        index.Near(Widened(BoundsOf(work.CornersOf(face)), SearchMargin));
      work.Faces[face].IsNearOthers =
        std::any_of(near.begin(), near.end(), [&](int other) { return isForeign(face, other); });
    });
  return std::any_of(
    work.Faces.begin(), work.Faces.end(), [](const FaceState& f) { return f.IsNearOthers; });
}

// A move toward one body can open the gap to another, so it is done twice.
void CloseGaps(Workpiece& work, double contact, Workers& workers)
{
  bool hasMoved = true;
  for (int round = 0; round < 2 && hasMoved; ++round)
  {
    hasMoved = GapCloser(work, contact, true, workers).Run(workers);
    hasMoved = GapCloser(work, contact, false, workers).Run(workers) || hasMoved;
  }
}

} // namespace boundedremesh::preparation
