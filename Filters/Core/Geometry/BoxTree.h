// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Workers.h"
#include "Geometry/Lanes.h"
#include "Geometry/Vector.h"

#include <vector>

namespace boundedremesh
{

/// A box in single precision, relative to a tree's origin, rounded outward.
struct FloatBox
{
  std::array<float, 3> Low = { 1e30F, 1e30F, 1e30F };
  std::array<float, 3> High = { -1e30F, -1e30F, -1e30F };

  bool Meets(const FloatBox& other) const
  {
    return std::max({ Low[0] - other.High[0], other.Low[0] - High[0], Low[1] - other.High[1],
             other.Low[1] - High[1], Low[2] - other.High[2], other.Low[2] - High[2] }) <= 0;
  }

  void Extend(const FloatBox& other)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      Low[axis] = std::min(Low[axis], other.Low[axis]);
      High[axis] = std::max(High[axis], other.High[axis]);
    }
  }
};

/// Eight boxes, tested at once.
struct alignas(32) BoxBlock
{
  Float8 Low[3];
  Float8 High[3];

  BoxBlock()
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      Low[axis] = Float8{} + 1e30F;
      High[axis] = Float8{} - 1e30F;
    }
  }

  FloatBox Get(int lane) const
  {
    return { { Low[0][lane], Low[1][lane], Low[2][lane] },
      { High[0][lane], High[1][lane], High[2][lane] } };
  }

  void Set(int lane, const FloatBox& box)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      Low[axis][lane] = box.Low[axis];
      High[axis][lane] = box.High[axis];
    }
  }

  /// A bit for each box that meets `box`.
  unsigned Overlaps(const FloatBox& box) const
  {
    Float8 gap = Max(Low[0] - box.High[0], box.Low[0] - High[0]);
    gap = Max(gap, Max(Low[1] - box.High[1], box.Low[1] - High[1]));
    gap = Max(gap, Max(Low[2] - box.High[2], box.Low[2] - High[2]));
    return SignBits(gap <= 0);
  }
};

/// A balanced tree of boxes with eight children to a node. Items can change, come and go; the tree
/// stays right and slowly loses its tightness.
class BoxTree
{
public:
  /// Builds the tree over the items below `count`. `boxOf` returns an empty box for an absent one.
  void Build(const Vec3& origin, int count, const std::function<Box(int)>& boxOf, Workers& workers);

  /// Unlike an assignment, it answers an abort.
  BoxTree Copy() const;

  FloatBox Round(const Box& box) const;

  /// Gives an item a new box, or adds it.
  void Set(int item, const FloatBox& box);

  void Remove(int item);

  /// Whether so much has changed that building again pays.
  bool IsWorn() const;

  /// Appends the items whose boxes meet `box`.
  void Find(const FloatBox& box, std::vector<int>& items) const;

  /// In a tree that has not changed, items with neighbouring places lie together.
  int ItemAt(int place) const { return Items[place]; }

  FloatBox BoxOf(int item) const { return Levels[0][Slots[item] / Width].Get(Slots[item] % Width); }

  /// Offers `visit` the items that may be nearer to `point` than the root of `squaredReach`, nearer
  /// ones first. `visit` returns the squared reach from then on.
  void Search(
    const Vec3& point, double squaredReach, const std::function<double(int)>& visit) const;

  /// Offers `visit` the items that a ray may meet within `reach`. `visit` returns the reach from
  /// then on.
  void Trace(const Vec3& from, const Vec3& direction, double reach,
    const std::function<double(int)>& visit) const;

private:
  void BuildUpperLevels();
  void Search(int level, int node, const Eigen::Vector3f& point, double& squaredReach,
    const std::function<double(int)>& visit) const;

  Vec3 Origin = Vec3::Zero();
  std::vector<std::vector<BoxBlock>> Levels; ///< the items' boxes first, the root last
  std::vector<int> Items;                    ///< by slot
  std::vector<int> Slots;                    ///< by item
  int Built = 0;
  int Removed = 0;
  std::int64_t Changed = 0;
};

} // namespace boundedremesh
