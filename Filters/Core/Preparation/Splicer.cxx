// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Splicer.h"

#include "Cleanup/Sides.h"

namespace boundedremesh::preparation
{

Splicer::Splicer(Workpiece& work)
  : Work(work)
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

bool Splicer::IsCrease(const Edge& edge) const
{
  const std::vector<int> faces = FacesOn(edge);
  const auto tip = [&](int i)
  { return Work.Points[TipOf(Work.Triangles[faces[i]], edge[0], edge[1])]; };
  return faces.size() != 2 ||
    TurnCosine(Work.Points[edge[0]], Work.Points[edge[1]], tip(0), tip(1)) < SharpTurnCosine;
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
  const PointState& a = Work.States[place.Ends[0]];
  const PointState& b = Work.States[place.Ends[1]];
  return { std::min(a.Tolerance, b.Tolerance), a.Shift + place.Along * (b.Shift - a.Shift),
    std::min(a.Reach, b.Reach) };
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

bool Splicer::CanMove(const PointState& mover, const PointState& target, double distance) const
{
  return !mover.IsFirm &&
    std::max(mover.Shift + distance, target.Shift) <=
    Work.MostShift * std::min(mover.Tolerance, target.Tolerance);
}

bool Splicer::Merge(int point, int target)
{
  const double distance = (Work.Points[point] - Work.Points[target]).norm();
  if (!CanMove(Work.States[point], Work.States[target], distance))
  {
    std::swap(point, target);
  }
  if (point == target || !CanMove(Work.States[point], Work.States[target], distance))
  {
    return false;
  }
  Work.Absorb(target, Work.States[point], distance);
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
  return true;
}

int Splicer::MergeWithEdge(int point, const EdgePlace& place, bool shouldPointStay)
{
  const double distance = (PositionOf(place) - Work.Points[point]).norm() + Work.Grain;
  const PointState& own = Work.States[point];
  const PointState other = StateAt(place);
  if (!MaySplit(place.Ends) || !(CanMove(own, other, distance) || CanMove(other, own, distance)))
  {
    return None;
  }
  const int middle = Split(place);
  shouldPointStay ? Merge(middle, point) : Merge(point, middle);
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
