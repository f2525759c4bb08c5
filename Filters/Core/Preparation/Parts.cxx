// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Parts.h"

#include "Preparation/Enclosures.h"

namespace boundedremesh::preparation
{
namespace
{

/// Moves each touched point by up to `distance`, so that sheets that are within rounding of each
/// other no longer are.
void Scatter(Workpiece& work, double distance)
{
  for (const int point : IdRange<int>{ Count(work.Points) })
  {
    if (work.States[point].IsTouched && !work.States[point].IsFirm)
    {
      work.Move(point, work.Points[point] + distance * SkewDirection(point));
    }
  }
}

} // namespace

// A cut is exact, but rounding its points, and tidying up after it, can make new crossings. So it
// is repeated until it finds none (Valque and Lazard 2025), with ever finer tidying. What outlasts
// that lies too flat on something else, and is put in general position, in doubles if need be.
void MakeConforming(
  Workpiece& work, const std::vector<Part>& parts, double contact, Workers& workers)
{
  constexpr int hairlineRounds = 3;
  constexpr int rounds = 15;
  if (FindNeighbours(work, workers))
  {
    JoinCreases(work, workers);
    CloseGaps(work, contact, workers);
  }
  double speck = 4 * work.Grain;
  int speckRounds = 6;
  int faces = 0;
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
    // Tidying that makes many more pieces is given up at once.
    if (Count(work.Faces) > 1.1 * std::exchange(faces, Count(work.Faces)) && round > 1)
    {
      speckRounds = std::min(speckRounds, round);
    }
    const bool hadSpecks =
      (crossing || round == 0) && round < speckRounds && RemoveSpecks(work, speck);
    if (round < std::min(hairlineRounds, speckRounds) && CloseHairlines(work, workers))
    {
      RemoveSpecks(work, speck);
    }
    else if (!crossing && !hadSpecks)
    {
      return;
    }
    else if (round >= speckRounds && (round - speckRounds) % 3 == 0)
    {
      work.InFloats = work.NeedsFloats;
      Scatter(work, std::max(work.Grain / 1024, 2 * work.Rounding()));
    }
    else if (round > 0)
    {
      speck = std::max(speck / 8, 2 * work.Rounding());
    }
  }
}

} // namespace boundedremesh::preparation
