// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Change.h"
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
  for (int i = 0; i < Count(Boxes); ++i)
  {
    const int candidates = Boxes[i].Meets(other.AllBoxes) ? Count(other.Boxes) : 0;
    for (int j = 0; j < candidates; ++j)
    {
      if (Boxes[i].Meets(other.Boxes[j]) && TrianglesCross(Shapes[i], other.Shapes[j]))
      {
        return true;
      }
    }
  }
  return false;
}

} // namespace boundedremesh
