// SPDX-License-Identifier: BSD-3-Clause
#include "Base/Text.h"

#include <boundedremesh/Result.h>

#include <cmath>
#include <iomanip>

namespace boundedremesh
{

void Result::Fail(const std::optional<Refusal>& error)
{
  static_cast<Report&>(*this) = { error ? Status::Failed : Status::Aborted,
    error ? error->what() : "The run was aborted." };
  Error = error;
  Repairs = {};
  Surfaces.clear();
}

const char* NameOf(Status status)
{
  constexpr std::array<const char*, 6> names = { "AngleReached", "PointLimitReached",
    "TimeLimitReached", "Stalled", "Failed", "Failed" };
  return names.at(static_cast<int>(status));
}

std::vector<Array> FieldsOf(const Result& result)
{
  const auto field = [](const char* name, auto value) {
    return Array{ name, std::vector{ value } };
  };
  const RepairCounts& repairs = result.Repairs;
  return { field("Status", std::string(NameOf(result.Outcome))),
    field("AchievedError", result.AchievedError),
    field("AchievedMinimumAngle", result.AchievedMinimumAngle),
    field("WeldedPoints", repairs.WeldedPoints), field("ClosedJunctions", repairs.ClosedJunctions),
    field("CollapsedFaces", repairs.CollapsedFaces), field("RepeatedFaces", repairs.RepeatedFaces),
    field("TurnedFaces", repairs.TurnedFaces) };
}

std::string Summarize(const Result& result)
{
  if (result.Outcome >= Status::Failed)
  {
    return "No output.";
  }
  return Text("Smallest angle ", std::floor(result.AchievedMinimumAngle * 100) / 100,
    " degrees. Error at most ", std::setprecision(3), result.AchievedError, ", of ",
    result.Tolerance, " allowed.");
}

} // namespace boundedremesh
