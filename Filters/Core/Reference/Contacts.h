// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Meetings.h"
#include "Reference/Reference.h"

#include <optional>
#include <unordered_map>

namespace boundedremesh
{

/// A triangle of the input, of the mesh or of a patch, as far as meeting another goes.
struct SheetFace
{
  Corners Points;
  Triangle Vertices; ///< equal where two triangles are joined
  int Sheet;
};

/// Whether two triangles meet anywhere but in common corners. Those of different sheets that are
/// not joined count as soon as they come within a few times `rounding`.
bool AreInContact(const SheetFace& a, const SheetFace& b, double rounding);

/// Where the input crosses or touches itself, and what that allows the output. Most inputs do
/// neither, so each place is worked out when it is first asked for. The answers do not depend on
/// what was asked before.
class Contacts
{
public:
  /// In δ: how far from a crossing of the input the output may cross.
  static constexpr double Reach = 4.5;

  explicit Contacts(const Reference& reference)
    : Original(reference)
  {
  }

  /// Whether two faces in contact lie next to a crossing of the input, or touch as the
  /// input does, neither reaching into the other.
  bool Allow(const SheetFace& a, const SheetFace& b);

  /// The plane of the face `other`, facing the side on which the sheet of `foot` lies near `place`,
  /// if the input shows that. `otherFoot` is a triangle under `other`.
  std::optional<Plane> FrontOf(
    const Corners& other, InputTriangleId otherFoot, InputTriangleId foot, const Vec3& place) const;

private:
  /// What an input triangle has to do with another.
  struct Contact
  {
    InputTriangleId Other;
    std::vector<Corners> Crossing; ///< empty if they only touch
    std::vector<Plane> Dividers;   ///< with this triangle above
  };

  struct Neighborhood
  {
    std::vector<InputTriangleId> Others; ///< those that it is in contact with
    std::vector<int> Piercing;           ///< the sheets that have some of them on both its sides
    bool LiesOnAnother = false;
    std::vector<Contact> Contacts; ///< in step with `Others`, once they are needed
  };

  SheetFace SheetFaceOf(InputTriangleId triangle) const;
  Neighborhood& Around(InputTriangleId triangle);
  const std::vector<Contact>& ContactsOf(InputTriangleId triangle);
  Contact Examine(InputTriangleId triangle, InputTriangleId other);
  std::optional<Plane> OutsideOf(InputTriangleId triangle, InputTriangleId visitor) const;
  bool TouchAlike(
    const SheetFace& a, const SheetFace& b, InputTriangleId triangle, const Contact& contact) const;

  const Reference& Original;
  std::unordered_map<int, Neighborhood> Known;
  std::vector<int> Nearby;
};

} // namespace boundedremesh
