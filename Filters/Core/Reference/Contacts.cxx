// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Contacts.h"

#include "Geometry/Predicates.h"

#include <map>

namespace boundedremesh
{

// Faces may come to overlap by the rounding, so they count as touching well beyond it. Otherwise
// one that had just slipped past the other could go on unseen.
bool AreInContact(const SheetFace& a, const SheetFace& b, double rounding)
{
  const bool mayGraze = a.Sheet != b.Sheet &&
    std::none_of(a.Vertices.begin(), a.Vertices.end(), [&](int v) { return Holds(b.Vertices, v); });
  return mayGraze ? Clearance(a.Points, b.Points, 3 * rounding) <= 3 * rounding
                  : TrianglesCross(a.Points, b.Points);
}

SheetFace Contacts::SheetFaceOf(InputTriangleId triangle) const
{
  const Shape& input = Original.Input;
  return { input.CornersOf(triangle), AsIds<int>(input.Triangles[triangle]),
    input.Sheets[triangle] };
}

Contacts::Neighborhood& Contacts::Around(InputTriangleId triangle)
{
  const auto [entry, isNew] = Known.try_emplace(triangle);
  Neighborhood& around = entry->second;
  if (!isNew)
  {
    return around;
  }
  const double rounding = Original.InputRounding;
  const SheetFace own = SheetFaceOf(triangle);
  std::vector<int> candidates;
  Original.Input.Tree.Find(
    Original.Input.Tree.Round(Widened(BoundsOf(own.Points), rounding)), candidates);
  std::map<int, std::pair<double, double>> heights;
  for (const int item : candidates)
  {
    const SheetFace other = SheetFaceOf(InputTriangleId(item));
    if (item != triangle && AreInContact(own, other, rounding / 3))
    {
      around.Others.emplace_back(item);
      around.LiesOnAnother =
        around.LiesOnAnother || LieOnEachOther(own.Points, other.Points, rounding);
      const auto [low, high] = PlaneOf(own.Points).HeightsOf(other.Points);
      auto& range = heights[other.Sheet];
      range = { std::min(range.first, low), std::max(range.second, high) };
    }
  }
  for (const auto& [sheet, range] : heights)
  {
    if (range.first < -rounding && range.second > rounding && !around.LiesOnAnother)
    {
      around.Piercing.push_back(sheet);
    }
  }
  return around;
}

const std::vector<Contacts::Contact>& Contacts::ContactsOf(InputTriangleId triangle)
{
  Neighborhood& around = Around(triangle);
  while (around.Contacts.size() < around.Others.size())
  {
    around.Contacts.push_back(Examine(triangle, around.Others[around.Contacts.size()]));
  }
  return around.Contacts;
}

/// The plane of a triangle, facing out of its solid, if `visitor` cannot be inside that.
std::optional<Plane> Contacts::OutsideOf(InputTriangleId triangle, InputTriangleId visitor) const
{
  const Connectivity& parts = Original.Parts;
  const int part = parts.PartOf[triangle];
  const Vec3 normal = parts.Outward[part] * Original.Input.NormalOf(triangle);
  if (normal.isZero() ||
    Widened(parts.Bounds[part], Original.InputRounding)
      .contains(parts.Bounds[parts.PartOf[visitor]]))
  {
    return std::nullopt;
  }
  return Plane{ Original.Input.CornersOf(triangle)[0], normal };
}

std::optional<Plane> Contacts::FrontOf(
  const Corners& other, InputTriangleId otherFoot, InputTriangleId foot, const Vec3& place) const
{
  const Foot ours = Original.Input.Walk(place, foot);
  const Foot theirs = Original.Input.Walk(ours.Position, otherFoot);
  Vec3 way = ours.Position - theirs.Position;
  if (way.norm() <= Original.InputRounding)
  {
    const std::optional<Plane> outside = OutsideOf(theirs.TriangleId, ours.TriangleId);
    const std::optional<Plane> inside = OutsideOf(ours.TriangleId, theirs.TriangleId);
    way = outside ? outside->Normal : (inside ? Vec3(-inside->Normal) : Vec3::Zero());
  }
  const Plane plane = PlaneOf(other);
  const double agreement = plane.Normal.dot(way);
  return std::abs(agreement) > way.norm() / 2
    ? std::optional(agreement > 0 ? plane : plane.Reversed())
    : std::nullopt;
}

Contacts::Contact Contacts::Examine(InputTriangleId triangle, InputTriangleId other)
{
  const double rounding = Original.InputRounding;
  const SheetFace a = SheetFaceOf(triangle);
  const SheetFace b = SheetFaceOf(other);
  const auto isPierced = [&](InputTriangleId t, int sheet)
  { return std::count(Around(t).Piercing.begin(), Around(t).Piercing.end(), sheet) > 0; };
  // Sheets can also cross exactly along edges, where each pair of triangles only touches.
  const bool endsOnPlane = !(PlaneOf(a.Points).IsCrossedBy(b.Points, rounding) &&
    PlaneOf(b.Points).IsCrossedBy(a.Points, rounding));
  Contact contact = { other, {}, {} };
  if (a.Sheet == b.Sheet || Clearance(a.Points, b.Points, 0) < -rounding ||
    (endsOnPlane && isPierced(triangle, b.Sheet) && isPierced(other, a.Sheet)))
  {
    AddMeeting(a.Points, b.Points, 2 * rounding, contact.Crossing);
    return contact;
  }
  // Where sheets lie on each other, the triangles do not show which is on which side.
  if (!Around(triangle).LiesOnAnother || !Around(other).LiesOnAnother)
  {
    contact.Dividers = Dividers(a.Points, b.Points, rounding);
  }
  if (const std::optional<Plane> plane = OutsideOf(other, triangle))
  {
    contact.Dividers.push_back(*plane);
  }
  if (const std::optional<Plane> plane = OutsideOf(triangle, other))
  {
    contact.Dividers.push_back(plane->Reversed());
  }
  return contact;
}

bool Contacts::TouchAlike(
  const SheetFace& a, const SheetFace& b, InputTriangleId triangle, const Contact& contact) const
{
  const double rounding = Original.Rounding;
  return std::any_of(contact.Dividers.begin(), contact.Dividers.end(),
           [&](const Plane& plane) { return plane.Divides(a.Points, b.Points, rounding); }) ||
    (PlaneOf(Original.Input.CornersOf(triangle)).Holds(a.Points, rounding) &&
      PlaneOf(Original.Input.CornersOf(contact.Other)).Holds(b.Points, rounding) &&
      Clearance(a.Points, b.Points, 0) >= -rounding);
}

bool Contacts::Allow(const SheetFace& a, const SheetFace& b)
{
  const Shape& input = Original.Input;
  const double reach = Reach * Original.Tolerance.Global();
  std::vector<Corners> places;
  AddMeeting(a.Points, b.Points, 3 * Original.Rounding, places);
  if (places.empty() || Original.IsConforming)
  {
    return !TrianglesCross(a.Points, b.Points);
  }
  Box bounds;
  std::for_each(
    places.begin(), places.end(), [&](const Corners& place) { bounds.extend(BoundsOf(place)); });
  Nearby.clear();
  input.Tree.Find(input.Tree.Round(Widened(bounds, reach)), Nearby);
  bool touches = false;
  for (const int item : Nearby)
  {
    const InputTriangleId triangle(item);
    if (input.Sheets[triangle] != a.Sheet)
    {
      continue;
    }
    for (const Contact& contact : ContactsOf(triangle))
    {
      if (contact.Crossing.empty() && input.Sheets[contact.Other] == b.Sheet)
      {
        touches = true;
        if (TouchAlike(a, b, triangle, contact))
        {
          return true;
        }
      }
    }
  }
  std::vector<Corners> crossings;
  for (const int item : Nearby)
  {
    for (const Contact& contact : ContactsOf(InputTriangleId(item)))
    {
      crossings.insert(crossings.end(), contact.Crossing.begin(),
        contact.Other > item ? contact.Crossing.end() : contact.Crossing.begin());
    }
  }
  return (!touches && !TrianglesCross(a.Points, b.Points)) ||
    std::all_of(places.begin(), places.end(),
      [&](const Corners& place) { return IsNear(place, crossings, reach); });
}

} // namespace boundedremesh
