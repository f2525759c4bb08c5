// SPDX-License-Identifier: BSD-3-Clause
#include "Base/Arithmetic.h"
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
  AreaChange = 0;
  VolumeChange = std::numeric_limits<double>::quiet_NaN();
  Repairs = {};
  Readiness = {};
  ArrayChanges.clear();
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
  const MeshReadiness& readiness = result.Readiness;
  return { field("Status", std::string(NameOf(result.Outcome))),
    field("AchievedError", result.AchievedError),
    field("AchievedMinimumAngle", result.AchievedMinimumAngle),
    field("WeldedPoints", repairs.WeldedPoints), field("ClosedJunctions", repairs.ClosedJunctions),
    field("CollapsedFaces", repairs.CollapsedFaces), field("RepeatedFaces", repairs.RepeatedFaces),
    field("TurnedFaces", repairs.TurnedFaces), field("AreaChange", result.AreaChange),
    field("VolumeChange", result.VolumeChange), field("BuriedFaces", repairs.BuriedFaces),
    field("OpenEdges", readiness.OpenEdges), field("NonManifoldEdges", readiness.NonManifoldEdges),
    field("Components", readiness.Components), field("CrossingPairs", readiness.CrossingPairs) };
}

std::string RemarkOn(const Result& result)
{
  const StandardArithmetic arithmetic;
  constexpr double manyPoints = 0.25;
  std::string text;
  if (result.ShareOnThinParts >= manyPoints)
  {
    text = Text("Thin parts and narrow gaps take ", std::round(100 * result.ShareOnThinParts),
      "% of the points; turn PreserveThinParts off for fewer.");
  }
  if (const auto& place = result.GaveWayAt)
  {
    text += Text(text.empty() ? "" : " ", "A thin part or narrow gap gave way near (", (*place)[0],
      ", ", (*place)[1], ", ", (*place)[2], "); a smaller MaximumError keeps more of it.");
  }
  std::string lost;
  for (const auto& [name, share] : result.ArrayChanges)
  {
    constexpr double noticeable = 0.1;
    lost += share > noticeable
      ? Text(lost.empty() ? "\"" : ", \"", name, "\" by ", std::round(100 * share), "%")
      : "";
  }
  if (!lost.empty())
  {
    text += Text(text.empty() ? "" : " ", "Point arrays changed, as a share of their range: ", lost,
      ". To keep one, add it to PreservedArrayNames, as floats or doubles.");
  }
  return text;
}

std::string Summarize(const Result& result)
{
  const StandardArithmetic arithmetic;
  if (result.Outcome >= Status::Failed)
  {
    return "No output.";
  }
  const auto percent = [](double change)
  {
    return Text(
      std::showpos, std::fixed, std::setprecision(2), std::round(1e4 * change) / 100 + 0.0, "%");
  };
  const std::string remark = RemarkOn(result);
  return Text("Smallest angle ", std::floor(result.AchievedMinimumAngle * 100) / 100,
    " degrees. Error at most ", std::setprecision(3), result.AchievedError, ", of ",
    result.Tolerance, " allowed. Area ", percent(result.AreaChange),
    std::isnan(result.VolumeChange) ? "" : ", volume " + percent(result.VolumeChange), ". ",
    result.Readiness.Verdict, remark.empty() ? "" : " ", remark);
}

} // namespace boundedremesh
