// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Splicer.h"

#include "Cleanup/Sides.h"

namespace boundedremesh::preparation
{

Splicer::Splicer(Workpiece& work, double mostShift, std::function<bool(int)> mayTurn)
  : Work(work)
  , MostShift(mostShift)
  , MayTurn(std::move(mayTurn))
  , Around(work.Points.size())
  , MergedInto(work.Points.size(), None)
{
  for (const int face : IdRange<int>{ Count(work.Triangles) })
  {
    for (const int point : work.Triangles[face])
    {
      Around[point].reserve(8);
      Around[point].push_back(face);
    }
  }
}

bool Splicer::Finish()
{
  if (HasChanged)
  {
    Work.DropFaces([this](int face) { return cleanup::IsCollapsed(Work.Triangles[face]); });
  }
  return HasChanged;
}

std::vector<int> Splicer::FacesOn(const Edge& edge) const
{
  const int end = Around[edge[0]].size() <= Around[edge[1]].size() ? 0 : 1;
  std::vector<int> faces;
  std::copy_if(Around[edge[end]].begin(), Around[edge[end]].end(), std::back_inserter(faces),
    [&](int face) { return edge[0] != edge[1] && Holds(Work.Triangles[face], edge[1 - end]); });
  return faces;
}

std::vector<int> Splicer::BodiesOf(std::vector<int> faces) const
{
  std::for_each(faces.begin(), faces.end(), [this](int& face) { face = Work.Faces[face].Body; });
  std::sort(faces.begin(), faces.end());
  faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
  return faces;
}

bool Splicer::IsCrease(const Edge& edge, const std::vector<Vec3>& points) const
{
  const std::vector<int> faces = FacesOn(edge);
  const auto tip = [&](int i) { return points[TipOf(Work.Triangles[faces[i]], edge[0], edge[1])]; };
  return faces.size() != 2 ||
    TurnCosine(points[edge[0]], points[edge[1]], tip(0), tip(1)) < SharpTurnCosine;
}

int Splicer::Survivor(int point) const
{
  while (MergedInto[point] != None)
  {
    point = MergedInto[point];
  }
  return point;
}

Vec3 Splicer::PositionOf(const EdgePlace& place) const
{
  const Vec3& start = Work.Points[place.Ends[0]];
  return start + place.Along * (Work.Points[place.Ends[1]] - start);
}

EdgePlace Splicer::NearestOn(const Edge& edge, const Vec3& position) const
{
  return { edge, ClosestOnSegment(position, Work.Points[edge[0]], Work.Points[edge[1]]) };
}

int Splicer::EndNear(const EdgePlace& place) const
{
  const auto [a, b] = place.Ends;
  const double share = std::min(place.Along, 1 - place.Along);
  const double distance = share * (Work.Points[a] - Work.Points[b]).norm();
  const bool isNear =
    distance <= Work.Grain || (share < 0.25 && distance < Work.ReachBetween(a, b) / 4);
  return isNear ? place.Ends[place.Along < 0.5 ? 0 : 1] : int{ None };
}

bool Splicer::MaySplit(const Edge& edge) const
{
  return !Work.States[edge[0]].IsFirm || !Work.States[edge[1]].IsFirm;
}

PointState Splicer::StateAt(const EdgePlace& place) const
{
  const auto [a, b] = place.Ends;
  return Work.StateAt({ a, b, b }, { 1 - place.Along, place.Along, 0 });
}

int Splicer::Split(const EdgePlace& place)
{
  const auto [a, b] = place.Ends;
  const int point = Count(Work.Points);
  Work.Points.push_back(PositionOf(place));
  Work.States.push_back(StateAt(place));
  Work.Move(point, Work.Points[point]);
  Around.emplace_back();
  MergedInto.push_back(None);
  for (const int face : FacesOn(place.Ends))
  {
    const int half = Count(Work.Triangles);
    const Triangle t = Work.Triangles[face];
    const FaceState whole = Work.Faces[face];
    Work.Triangles.push_back(t);
    Work.Faces.push_back(whole);
    Work.Triangles[face][CornerOf(t, b)] = Work.Triangles[half][CornerOf(t, a)] = point;
    Work.Faces[face].Frame.col(CornerOf(t, b)) = Work.Faces[half].Frame.col(CornerOf(t, a)) =
      (1 - place.Along) * whole.Frame.col(CornerOf(t, a)) +
      place.Along * whole.Frame.col(CornerOf(t, b));
    *std::find(Around[b].begin(), Around[b].end(), face) = half;
    Around[TipOf(t, a, b)].push_back(half);
    Around[point].insert(Around[point].end(), { face, half });
  }
  HasChanged = true;
  return point;
}

bool Splicer::HasRoom(
  const PointState& mover, const Vec3& from, const PointState& target, const Vec3& to) const
{
  return !mover.IsFirm &&
    std::max(mover.ShiftAt(to, (to - from).norm()), target.Shift) <=
    MostShift * std::min(mover.Tolerance, target.Tolerance);
}

bool Splicer::WouldTurn(int face, int point, const Vec3& position) const
{
  Corners corners = Work.CornersOf(face);
  const Vec3 before = AreaNormal(corners);
  corners[CornerOf(Work.Triangles[face], point)] = position;
  return AreaNormal(corners).dot(before) < 0 && !MayTurn(face);
}

/// `onto` is an edge, or one point twice. The faces that have it collapse.
bool Splicer::CanMove(
  int point, const Edge& onto, const Vec3& position, const PointState& state) const
{
  const auto turns = [&](int face)
  {
    const Triangle& t = Work.Triangles[face];
    return !(Holds(t, onto[0]) && Holds(t, onto[1])) && WouldTurn(face, point, position);
  };
  return HasRoom(Work.States[point], Work.Points[point], state, position) &&
    std::none_of(Around[point].begin(), Around[point].end(), turns);
}

bool Splicer::CanBend(const EdgePlace& place, int point) const
{
  const Vec3& position = Work.Points[point];
  const std::vector<int> faces = FacesOn(place.Ends);
  const auto turns = [&](int face)
  {
    return !Holds(Work.Triangles[face], point) &&
      (WouldTurn(face, place.Ends[0], position) || WouldTurn(face, place.Ends[1], position));
  };
  return HasRoom(StateAt(place), PositionOf(place), Work.States[point], position) &&
    std::none_of(faces.begin(), faces.end(), turns);
}

bool Splicer::Merge(int point, int target)
{
  for (const auto& [from, to] : { Edge{ point, target }, Edge{ target, point } })
  {
    if (from != to && CanMove(from, { to, to }, Work.Points[to], Work.States[to]))
    {
      Collapse(from, to);
      return true;
    }
  }
  return false;
}

void Splicer::Collapse(int point, int target)
{
  Work.Absorb(target, Work.States[point], (Work.Points[point] - Work.Points[target]).norm());
  for (const int face : std::exchange(Around[point], {}))
  {
    Triangle& t = Work.Triangles[face];
    if (Holds(t, target))
    {
      for (const int other : { target, TipOf(t, point, target) })
      {
        Around[other].erase(std::find(Around[other].begin(), Around[other].end(), face));
      }
    }
    else
    {
      Around[target].push_back(face);
    }
    t[CornerOf(t, point)] = target;
  }
  MergedInto[point] = target;
  HasChanged = true;
}

int Splicer::MergeWithEdge(int point, const EdgePlace& place, bool shouldPointStay)
{
  const bool canMove = CanMove(point, place.Ends, PositionOf(place), StateAt(place));
  const bool bends = (shouldPointStay || !canMove) && CanBend(place, point);
  if (!MaySplit(place.Ends) || !(canMove || bends))
  {
    return None;
  }
  const int middle = Split(place);
  bends ? Collapse(middle, point) : Collapse(point, middle);
  return Survivor(middle);
}

std::optional<Vec2> NearestPass(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d)
{
  const Vec3 normal = (b - a).cross(d - c);
  const Vec2 scaled((c - a).cross(d - c).dot(normal), (c - a).cross(b - a).dot(normal));
  const bool isInside = scaled.minCoeff() > 0 && scaled.maxCoeff() < normal.squaredNorm();
  return isInside ? std::optional<Vec2>(scaled / normal.squaredNorm()) : std::nullopt;
}

} // namespace boundedremesh::preparation
