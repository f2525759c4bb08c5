// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Change.h"
#include "Geometry/BoxRow.h"
#include "Geometry/Predicates.h"

namespace boundedremesh
{

bool Change::ConflictsWith(const Change& other) const
{
  if (!AllBoxes.Meets(other.AllBoxes))
  {
    return false;
  }
  if (IsExclusive || other.IsExclusive)
  {
    return true;
  }
  std::vector<int> near;
  std::vector<FloatBox> boxes;
  for (int i = 0; i < Count(Boxes); ++i)
  {
    if (Boxes[i].Meets(other.AllBoxes))
    {
      near.push_back(i);
      boxes.push_back(Boxes[i]);
    }
  }
  BoxRow row;
  row.Build(boxes);
  bool crosses = false;
  for (int j = 0; j < Count(other.Boxes) && !near.empty() && !crosses; ++j)
  {
    if (other.Boxes[j].Meets(AllBoxes))
    {
      row.ForEachMeeting(other.Boxes[j],
        [&](int i) { crosses = crosses || TrianglesCross(Shapes[near[i]], other.Shapes[j]); });
    }
  }
  return crosses;
}

} // namespace boundedremesh
