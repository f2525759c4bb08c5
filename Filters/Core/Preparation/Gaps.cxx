// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Neighbours.h"
#include "Preparation/Parts.h"
#include "Preparation/Splicer.h"

namespace boundedremesh::preparation
{
namespace
{

/// The sine of the steepest angle at which a surface may approach another and still lie along it.
constexpr double GrazingSine = 0.25;

/// The same for an edge that is in contact at both ends. The facets of two prisms of twelve sides
/// can differ by 30°.
constexpr double FacetSine = 0.55;

/// The sine of the least angle at which a sheet stands on a face, and does not lie on it.
constexpr double StandingSine = 0.1;

/// A direction in which the surface leaves a place.
struct Spoke
{
  Vec3 Way; ///< to the far end of an edge, or square to an edge as far as the tip of its face
  bool EndsInContact;
};

/// A point of the surface, or a place on an edge, with the shape round it.
struct Probe
{
  Vec3 Position;
  std::vector<int> Bodies;
  double Reach = 0;
  double InwardReach = 0; ///< which is less where its own solid is thin
  std::vector<Spoke> Spokes = {};
  Vec3 Normal = Vec3::Zero(); ///< out of its solids; zero if it is on none
};

/// One pass over the faces near other bodies, in which either the smaller or the larger of two
/// moves. Either way it is the smaller that gains.
class GapCloser
{
public:
  GapCloser(
    Workpiece& work, std::vector<Vec3>& homes, double contact, bool movesSmaller, Workers& workers)
    : Work(work)
    , Homes(homes)
    , Editor(work)
    , Contact(contact)
    , MovesSmaller(movesSmaller)
    , Index(work, false, workers)
    , Contacts(work.Points.size(), 0)
  {
  }

  bool Run(Workers& workers)
  {
    workers.ForSmall(Count(Work.Points), [&](int point) { FindContact(point); });

    // All are judged before any moves, so that the order plays no part.
    using Step = std::pair<int, Vec3>;
    const std::vector<Step> steps = workers.Collect<Step>(IdRange<int>{ Count(Work.Points) },
      [&](int point, std::vector<Step>& found) { PlanStep(point, found); });
    for (const auto& [point, target] : steps)
    {
      Work.Move(point, target);
    }
    if (!steps.empty())
    {
      Index = NeighbourIndex(Work, false, workers);
    }
    for (const Edge& edge : EdgesThatMayGape())
    {
      Checkpoint();
      PushEdge(edge);
    }
    return !steps.empty() || Homes.size() > Contacts.size();
  }

private:
  double ReachOf(int point) const
  {
    return std::max(Contact * Work.States[point].Tolerance, Work.Grain);
  }

  Corners HomeOf(int face) const { return CornersIn(Homes, Work.Triangles[face]); }

  Vec3 OutwardNormal(int face) const
  {
    const FaceState& state = Work.Faces[face];
    return state.Front == NoPart && !state.IsSheet() ? AreaNormal(HomeOf(face)).normalized()
                                                     : Vec3::Zero();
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
    for (const int face : Index.Near(Widened(Box(probe.Position), probe.Reach), probe.Bodies))
    {
      const double distance = (FootOn(face, probe.Position) - probe.Position).norm();
      if (distance <= probe.Reach && !IsFlattened(HomeOf(face)))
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
    const auto anySpoke = [&](const auto& test)
    { return std::any_of(probe.Spokes.begin(), probe.Spokes.end(), test); };
    const auto slope = [&](const Spoke& spoke) { return spoke.Way.normalized().dot(direction); };
    if (probe.Normal.isZero())
    {
      return MovesSmaller && anySpoke([&](const Spoke& s) { return slope(s) < -StandingSine; }) &&
        !anySpoke([&](const Spoke& s) { return slope(s) > StandingSine; });
    }
    if (anySpoke(
          [&](const Spoke& s) { return slope(s) > (s.EndsInContact ? FacetSine : GrazingSine); }))
    {
      return false;
    }
    return probe.Bodies[0] < Work.Faces[face].Body || Work.Faces[face].IsSheet()
      ? MovesSmaller && probe.Normal.dot(direction) > 0
      : !MovesSmaller && OutwardNormal(face).dot(direction) < 0;
  }

  /// The rim of a sheet that sticks out of a solid would leave a hairline there. It goes back
  /// unless that would fold the faces behind it.
  bool ShouldRetreat(const Probe& probe, int face, const Vec3& direction, double beyond) const
  {
    const auto endsBeyond = [&](const Spoke& spoke)
    {
      const double depth = -spoke.Way.dot(direction);
      return depth > StandingSine * spoke.Way.norm() && depth < beyond + Work.Grain;
    };
    return probe.Normal.isZero() && !Work.Faces[face].IsSheet() && beyond > 2 * Work.Grain &&
      std::none_of(probe.Spokes.begin(), probe.Spokes.end(), endsBeyond);
  }

  /// Where a probe must go to be past each wall that it lies along. A wall is the nearest face of a
  /// body in some direction.
  Vec3 TargetOf(const Probe& probe) const
  {
    Vec3 target = probe.Position;
    std::vector<std::pair<int, Vec3>> walls;
    for (const auto& [distance, face] : FacesInReach(probe))
    {
      const int body = Work.Faces[face].Body;
      const Vec3 normal = AreaNormal(HomeOf(face)).normalized();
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
        const double beyond = -way.dot(direction);
        const bool crushes = probe.Normal.dot(direction) < 0 && -beyond > probe.InwardReach;
        if (isOverFace && !crushes &&
          (beyond < Work.Grain / 4 || ShouldRetreat(probe, face, direction, beyond)) &&
          ShouldPass(probe, face, direction))
        {
          target += way + Work.Grain * direction;
          break;
        }
      }
    }
    return target;
  }

  Probe ProbeAt(int point) const
  {
    return { Work.Points[point], Editor.BodiesAt(point), ReachOf(point), Work.States[point].Reach };
  }

  void FindContact(int point)
  {
    const std::vector<int>& around = Editor.FacesAround(point);
    if (!around.empty() && Work.Faces[around[0]].IsNearOthers)
    {
      const Probe probe = ProbeAt(point);
      const auto isInReach = [&](int face)
      { return (FootOn(face, probe.Position) - probe.Position).norm() <= probe.Reach; };
      Contacts[point] = static_cast<std::uint8_t>(
        probe.Bodies.size() > 1 || Index.Any(probe.Position, probe.Reach, probe.Bodies, isInReach));
    }
  }

  bool IsInContact(int point) const { return point >= Count(Contacts) || Contacts[point] != 0; }

  void PlanStep(int point, std::vector<std::pair<int, Vec3>>& steps) const
  {
    if (!IsInContact(point))
    {
      return;
    }
    Probe probe = ProbeAt(point);
    for (const int face : Editor.FacesAround(point))
    {
      const Triangle& t = Work.Triangles[face];
      const int corner = CornerOf(t, point);
      for (const int other : { t[Next(corner)], t[Previous(corner)] })
      {
        probe.Spokes.push_back({ Homes[other] - Homes[point], IsInContact(other) });
      }
      probe.Normal += AngleAt(HomeOf(face), corner) * OutwardNormal(face);
    }
    const Vec3 target = TargetOf(probe);
    if (target != probe.Position && Work.HasRoom(Work.States[point], probe.Position, target))
    {
      steps.emplace_back(point, target);
    }
  }

  /// Creases seal a contact, so they must not gape. What gapes within it is a closed void, and the
  /// cut sees to that. So other edges move only where two of them are all that touches, as those of
  /// crossed rods do.
  bool IsFree(const Edge& edge) const
  {
    return !IsInContact(edge[0]) && !IsInContact(edge[1]) && !Editor.IsCrease(edge, Homes);
  }

  std::vector<Edge> EdgesThatMayGape() const
  {
    std::vector<Edge> edges;
    for (const int side : IdRange<int>{ 3 * Count(Work.Triangles) })
    {
      const Edge edge = EndsOf(Work.Triangles[side / 3], side % 3);
      if (Work.Faces[side / 3].IsNearOthers && Editor.FacesOn(edge)[0] == side / 3 &&
        Editor.MaySplit(edge) && (Editor.IsCrease(edge, Homes) || (MovesSmaller && IsFree(edge))))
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
    const bool isCrease = Editor.IsCrease(edge, Homes);
    std::vector<EdgePlace> places;
    for (const int face : Index.Near(Widened(Box(a).extend(b), probe.Reach), probe.Bodies))
    {
      const Corners c = Work.CornersOf(face);
      for (int side = 0; side < 3; ++side)
      {
        if (const auto shares = NearestPass(a, b, c[side], c[Next(side)]))
        {
          const EdgePlace place = { edge, (*shares)[0] };
          const Vec3 other = c[side] + (*shares)[1] * (c[Next(side)] - c[side]);
          const Vec3 here = Editor.PositionOf(place);
          if ((here - other).norm() <= probe.Reach &&
            std::min((here - a).norm(), (here - b).norm()) > Work.Grain &&
            (isCrease || IsFree(EndsOf(Work.Triangles[face], side))))
          {
            places.push_back(place);
          }
        }
      }
    }
    return places;
  }

  /// Splits and moves an edge where it gapes most, and then does the same with its halves. Between
  /// two walls there may be no right place, so it is split no more often than it is passed.
  void PushEdge(const Edge& whole)
  {
    int splitsLeft = None;
    for (std::vector<Edge> open = { whole }; !open.empty() && splitsLeft != 0;)
    {
      const Edge edge = open.back();
      open.pop_back();
      const Vec3 a = Homes[edge[0]];
      const Vec3 b = Homes[edge[1]];
      Probe probe = { a, Editor.BodiesOn(edge), std::min(ReachOf(edge[0]), ReachOf(edge[1])),
        Work.ReachBetween(edge[0], edge[1]),
        { { b - a, IsInContact(edge[1]) }, { a - b, IsInContact(edge[0]) } } };
      for (const int face : Editor.FacesOn(edge))
      {
        const int tip = TipOf(Work.Triangles[face], edge[0], edge[1]);
        const Vec3 inward = Inward(a, b, Homes[tip]);
        probe.Spokes.push_back({ inward.dot(Homes[tip] - a) * inward, IsInContact(tip) });
        probe.Normal += OutwardNormal(face);
      }
      EdgePlace worst = { edge, 0 };
      Vec3 step = Vec3::Zero();
      const std::vector<EdgePlace> places = PassesOf(edge, probe);
      splitsLeft = edge == whole ? Count(places) : splitsLeft;
      for (const EdgePlace& place : places)
      {
        probe.Position = Editor.PositionOf(place);
        const Vec3 way = TargetOf(probe) - probe.Position;
        if (way.norm() > step.norm() &&
          Work.HasRoom(Editor.StateAt(place), probe.Position, probe.Position + way))
        {
          worst = place;
          step = way;
        }
      }
      if (worst.Along > 0)
      {
        const int point = Editor.Split(worst);
        --splitsLeft;
        Homes.emplace_back(a + worst.Along * (b - a));
        Work.Move(point, Work.Points[point] + step);
        open.insert(open.end(), { { edge[0], point }, { point, edge[1] } });
      }
    }
  }

  Workpiece& Work;

  /// Where the points were before any moved. Directions are taken from these, since a move can tilt
  /// a narrow face any way.
  std::vector<Vec3>& Homes;
  Splicer Editor;
  double Contact;
  bool MovesSmaller;
  NeighbourIndex Index;
  std::vector<std::uint8_t> Contacts; ///< per point that was there at first, whether it has one
};

} // namespace

// A move toward one body can open the gap to another, so it is done twice.
void CloseGaps(Workpiece& work, double contact, Workers& workers)
{
  std::vector<Vec3> homes = work.Points;
  bool hasMoved = true;
  for (int round = 0; round < 2 && hasMoved; ++round)
  {
    hasMoved = GapCloser(work, homes, contact, true, workers).Run(workers);
    hasMoved = GapCloser(work, homes, contact, false, workers).Run(workers) || hasMoved;
  }
}

} // namespace boundedremesh::preparation
