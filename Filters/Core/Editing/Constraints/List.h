// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/AngleConstraint.h"
#include "Editing/Constraints/CrossingConstraint.h"
#include "Editing/Constraints/CurveConstraint.h"
#include "Editing/Constraints/DistanceConstraint.h"
#include "Editing/Constraints/FacingConstraint.h"
#include "Editing/Constraints/FloorConstraint.h"
#include "Editing/Constraints/FoldConstraint.h"
#include "Editing/Constraints/LineConstraint.h"
#include "Editing/Constraints/OrientationConstraint.h"
#include "Editing/Constraints/PassageConstraint.h"
#include "Editing/Constraints/SizeConstraint.h"

namespace boundedremesh
{

/// Whatever is to be done with each of some constraints.
template <typename... Each>
class ConstraintList : private Each...
{
public:
  explicit ConstraintList(const Surroundings& surroundings)
    : Each(surroundings)...
  {
  }

  /// The bit of a constraint in `Demand::Waived`.
  template <typename One>
  static constexpr unsigned BitOf()
  {
    unsigned bits = 0;
    ((bits = 2 * bits + std::is_same_v<One, Each>), ...);
    return bits;
  }

  /// Runs the checks in order, up to the first that refuses. `refuser` is set to its name.
  Verdict Check(Proposal& proposal, const Demand& demand, const char*& refuser)
  {
    Verdict verdict = Verdict::Accepted;
    bool hasFeet = false;
    const auto passes = [&](auto& constraint)
    {
      using One = std::decay_t<decltype(constraint)>;
      if (One::NeedsFeet && !std::exchange(hasFeet, true))
      {
        proposal.Edited->UpdateFeet();
      }
      if (!One::MayBeWaived || (demand.Waived & BitOf<One>()) == 0)
      {
        proposal.Violations.clear();
        verdict = constraint.Check(proposal, demand);
        refuser = One::Name;
      }
      return verdict == Verdict::Accepted;
    };
    return (passes(static_cast<Each&>(*this)) && ...) ? Verdict::Accepted : verdict;
  }

  static bool AnyIsMissedBy(const FinishedFace& face, const Options& options)
  {
    return (Each::IsMissedBy(face, options) || ...);
  }

  /// A line for each constraint that some of `faces` miss.
  static std::string DescribeMisses(
    const std::vector<FaceId>& faces, const Surroundings& where, const Options& options)
  {
    std::string text;
    const auto describe = [&](auto isMissedBy, auto lineFor)
    {
      std::vector<FaceId> misses;
      std::copy_if(faces.begin(), faces.end(), std::back_inserter(misses),
        [&](FaceId face) { return isMissedBy(Finished(where.Current, face), options); });
      text += misses.empty() ? "" : lineFor(misses, where, options);
    };
    (describe(Each::IsMissedBy, Each::Describe), ...);
    return text;
  }
};

/// What every move of every strategy is checked for, cheapest first.
using Constraints = ConstraintList<AngleConstraint, FacingConstraint, FloorConstraint,
  CurveConstraint, LineConstraint, SizeConstraint, FoldConstraint, DistanceConstraint,
  OrientationConstraint, CrossingConstraint, PassageConstraint>;

/// Lets a move go without some of the checks, or makes it take them again.
template <typename... Some>
void Waive(Demand& demand, bool waives = true)
{
  static_assert((Some::MayBeWaived && ...));
  const unsigned bits = (Constraints::BitOf<Some>() | ...);
  demand.Waived = waives ? demand.Waived | bits : demand.Waived & ~bits;
}

} // namespace boundedremesh
