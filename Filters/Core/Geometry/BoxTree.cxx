// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/BoxTree.h"

#include "Geometry/SpatialOrder.h"

#include <algorithm>
#include <cmath>

namespace boundedremesh
{

void BoxTree::Build(
  const Vec3& origin, int count, const std::function<Box(int)>& boxOf, Workers& workers)
{
  Origin = origin;
  std::vector<PlacedItem> entries(count);
  workers.ForSmall(count,
    [&](int item)
    {
      const Box box = boxOf(item);
      entries[item] = box.isEmpty() ? PlacedItem{ Eigen::Vector3f::Zero(), None }
                                    : PlacedItem{ (box.center() - Origin).cast<float>(), item };
    });
  const auto pack = [&]
  {
    entries.erase(std::remove_if(entries.begin(), entries.end(),
                    [](const PlacedItem& e) { return e.Item == None; }),
      entries.end());
    Items.resize(entries.size());
    Slots.assign(count, None);
  };
  const auto clear = [&]
  {
    Levels.assign(1, {});
    Grow(Levels[0], count / Width + 1);
  };
  workers.Together({ pack, clear });
  OrderInSpace(entries, Width, workers);

  Built = Count(entries);
  Changed = Removed = 0;
  Levels[0].resize(Built / Width + 1);
  workers.ForSmall(Built,
    [&](int slot)
    {
      Items[slot] = entries[slot].Item;
      Slots[Items[slot]] = slot;
      Levels[0][slot / Width].Set(slot % Width, Round(boxOf(Items[slot])));
    });
  BuildUpperLevels();
}

BoxTree BoxTree::Copy() const
{
  BoxTree copy;
  std::transform(
    Levels.begin(), Levels.end(), std::back_inserter(copy.Levels), CopyOf<std::vector<BoxBlock>>);
  copy.Items = CopyOf(Items);
  copy.Slots = CopyOf(Slots);
  std::tie(copy.Origin, copy.Built, copy.Removed, copy.Changed) =
    std::tie(Origin, Built, Removed, Changed);
  return copy;
}

void BoxTree::BuildUpperLevels()
{
  Levels.resize(1);
  while (Levels.back().size() > 1)
  {
    const std::vector<BoxBlock>& below = Levels.back();
    std::vector<BoxBlock> above((below.size() + Width - 1) / Width);
    for (int node = 0; node < Count(below); ++node)
    {
      FloatBox all;
      for (int lane = 0; lane < Width; ++lane)
      {
        all.Extend(below[node].Get(lane));
      }
      above[node / Width].Set(node % Width, all);
    }
    Levels.push_back(std::move(above));
  }
}

FloatBox BoxTree::Round(const Box& box) const
{
  FloatBox rounded;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double low = box.min()[axis] - Origin[axis];
    const double high = box.max()[axis] - Origin[axis];
    rounded.Low[axis] = static_cast<float>(low - 2e-7 * std::abs(low));
    rounded.High[axis] = static_cast<float>(high + 2e-7 * std::abs(high));
  }
  return rounded;
}

void BoxTree::Set(int item, const FloatBox& box)
{
  if (item >= Count(Slots))
  {
    Slots.resize(item + 1, None);
  }
  if (Slots[item] == None)
  {
    Slots[item] = Count(Items);
    Items.push_back(item);
    if (Items.size() > Levels[0].size() * Width)
    {
      Levels[0].resize(Levels[0].size() * 5 / 4 + Width);
      BuildUpperLevels();
    }
  }
  ++Changed;
  int slot = Slots[item];
  Levels[0][slot / Width].Set(slot % Width, box);
  for (int level = 1; level < Count(Levels); ++level)
  {
    slot /= Width;
    BoxBlock& block = Levels[level][slot / Width];
    const FloatBox old = block.Get(slot % Width);
    FloatBox grown = old;
    grown.Extend(box);
    if (grown.Low == old.Low && grown.High == old.High)
    {
      break;
    }
    block.Set(slot % Width, grown);
  }
}

void BoxTree::Remove(int item)
{
  Levels[0][Slots[item] / Width].Set(Slots[item] % Width, {});
  ++Removed;
}

bool BoxTree::IsWorn() const
{
  const int added = Count(Items) - Built;
  return added > 64 + std::min(Built / 8, static_cast<int>(32 * std::sqrt(Built))) ||
    Removed > 64 + Built / 4 * 3 || Changed > std::int64_t{ 32 } * Built;
}

BOUNDEDREMESH_VECTORIZED void BoxTree::Find(const FloatBox& box, std::vector<int>& items) const
{
  std::array<std::pair<int, int>, 96> stack;
  int size = 0;
  stack[size++] = { Count(Levels) - 1, 0 };
  while (size > 0)
  {
    const auto [level, node] = stack[--size];
    for (unsigned hits = Levels[level][node].Overlaps(box); hits != 0;)
    {
      const int child = node * Width + TakeLowestBit(hits);
      if (level == 0)
      {
        items.push_back(Items[child]);
      }
      else
      {
        stack[size++] = { level - 1, child };
      }
    }
  }
}

BOUNDEDREMESH_VECTORIZED void BoxTree::Trace(const Vec3& from, const Vec3& direction, double reach,
  const std::function<double(int)>& visit) const
{
  const Eigen::Vector3f start = (from - Origin).cast<float>();
  const float rounding = 1e-6F * (start.cwiseAbs().maxCoeff() + static_cast<float>(reach));
  std::array<float, 3> inverse{};
  for (int axis = 0; axis < 3; ++axis)
  {
    inverse[axis] = static_cast<float>(
      1 / std::copysign(std::max(std::abs(direction[axis]), 1e-7), direction[axis]));
  }
  std::array<std::pair<int, int>, 96> stack;
  int size = 0;
  stack[size++] = { Count(Levels) - 1, 0 };
  while (size > 0)
  {
    const auto [level, node] = stack[--size];
    const BoxBlock& block = Levels[level][node];
    Float8 enter{};
    Float8 leave = Float8{} + static_cast<float>(reach);
    for (int axis = 0; axis < 3; ++axis)
    {
      const Float8 low = (block.Low[axis] - start[axis] - rounding) * inverse[axis];
      const Float8 high = (block.High[axis] - start[axis] + rounding) * inverse[axis];
      enter = Max(enter, inverse[axis] > 0 ? low : high);
      leave = Min(leave, inverse[axis] > 0 ? high : low);
    }
    for (unsigned hits = SignBits(enter <= leave); hits != 0;)
    {
      const int child = node * Width + TakeLowestBit(hits);
      if (level == 0)
      {
        reach = visit(Items[child]);
      }
      else
      {
        stack[size++] = { level - 1, child };
      }
    }
  }
}

void BoxTree::Search(
  const Vec3& point, double squaredReach, const std::function<double(int)>& visit) const
{
  Search(Count(Levels) - 1, 0, (point - Origin).cast<float>(), squaredReach, visit);
}

void BoxTree::Search(int level, int node, const Eigen::Vector3f& point, double& squaredReach,
  const std::function<double(int)>& visit) const
{
  const BoxBlock& block = Levels[level][node];
  std::array<float, Width> distances{};
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int lane = 0; lane < Width; ++lane)
    {
      const float gap = std::max(
        { block.Low[axis][lane] - point[axis], point[axis] - block.High[axis][lane], 0.0F });
      distances[lane] += gap * gap;
    }
  }
  for (;;)
  {
    float* nearest = std::min_element(distances.begin(), distances.end());
    if (!(*nearest < squaredReach))
    {
      return;
    }
    *nearest = std::numeric_limits<float>::infinity();
    const int child = node * Width + static_cast<int>(nearest - distances.data());
    if (level == 0)
    {
      squaredReach = visit(Items[child]);
    }
    else
    {
      Search(level - 1, child, point, squaredReach, visit);
    }
  }
}

} // namespace boundedremesh
