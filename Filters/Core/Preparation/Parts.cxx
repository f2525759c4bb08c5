// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Parts.h"

namespace boundedremesh::preparation
{

// A cut is exact, but rounding its points, and tidying up after it, can make new crossings. So it
// is repeated until it finds none (Valque and Lazard 2025).
void MakeConforming(
  Workpiece& work, const std::vector<Part>& parts, double contact, Workers& workers)
{
  constexpr int tidyRounds = 3;
  constexpr int rounds = 12;
  if (FindNeighbours(work, workers))
  {
    JoinCreases(work, workers);
    CloseGaps(work, contact, workers);
  }
  double speck = 4 * work.Grain;
  for (int round = 0;; ++round)
  {
    const std::optional<Vec3> crossing = CutAndLabel(work, parts, round == 0, workers);
    if (crossing && round == rounds)
    {
      throw Refusal("Near " + work.Describe(*crossing) +
          " the faces still cross after they were cut and rounded. Raise MaximumError, set "
          "OutputPointsPrecision to double, or mend the input there.",
        "PartMode");
    }
    bool hasChanged = (crossing || round == 0) && RemoveSpecks(work, speck);
    if (round < tidyRounds && CloseHairlines(work))
    {
      hasChanged = true;
      RemoveSpecks(work, speck);
    }
    if (!crossing && !hasChanged)
    {
      return;
    }
    speck *= round < tidyRounds ? 1 : 1.5;
  }
}

} // namespace boundedremesh::preparation
