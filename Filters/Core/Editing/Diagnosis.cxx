// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Diagnosis.h"

namespace boundedremesh
{

namespace
{

bool IsNearFixedPart(const Mesh& mesh, FaceId face)
{
  bool isNear = false;
  for (const VertexId vertex : mesh[face].Vertices)
  {
    mesh.ForEachAround(vertex,
      [&](FaceId other, int)
      {
        for (const VertexId corner : mesh[other].Vertices)
        {
          isNear = isNear || mesh[corner].Held.Fixed;
        }
      });
  }
  return isNear;
}

std::string DescribeStall(
  const Mesh& mesh, const std::vector<FaceId>& misses, const Options& options)
{
  const auto fixed = std::count_if(
    misses.begin(), misses.end(), [&](FaceId face) { return IsNearFixedPart(mesh, face); });
  if (fixed > 0)
  {
    return Text(fixed == Count(misses) ? "All" : "Some",
      " of them are in or next to a fixed boundary or frozen cells, which come first. Free those "
      "parts, or lower MinimumAngle.");
  }
  return Text(
    "No move within the tolerance improves them. Lower MinimumAngle or raise MaximumError",
    options.Strategy == Strategy::Published ? ", or use the Extended strategy." : ".");
}

} // namespace

void Diagnose(Editor& editor, Report& report)
{
  const Options& options = editor.Settings();
  const Mesh& mesh = editor.Current();
  std::vector<FaceId> misses;
  bool isSharp = false;
  for (const FaceId face : mesh.FaceIds())
  {
    if (Constraints::AnyIsMissedBy(mesh.VerticesOf(face), options))
    {
      misses.push_back(face);
      isSharp = isSharp || AngleConstraint::IsMissedBy(mesh.VerticesOf(face), options);
    }
  }

  const std::int64_t limit = options.MaximumNumberOfPoints;
  report.Outcome = Status::AngleReached;
  report.Message = Constraints::DescribeMisses(misses, editor.Around(), options);
  if (editor.Progress().WasOutOfTime())
  {
    report.Outcome = Status::TimeLimitReached;
    report.Message += "The run stopped at the time limit. Raise TimeLimit.";
  }
  else if (limit > 0 && mesh.VertexCount() > limit)
  {
    report.Outcome = Status::PointLimitReached;
    report.Message +=
      Text("The tolerance and any fixed parts come before the point limit of ", limit,
        ", and took ", mesh.VertexCount(), " points. Raise MaximumNumberOfPoints or MaximumError.");
  }
  else if (!misses.empty() && editor.HasMetPointLimit())
  {
    report.Outcome = Status::PointLimitReached;
    report.Message += Text("Refinement stopped at the limit of ", limit,
      " points. Raise MaximumNumberOfPoints or MaximumError.");
  }
  else if (!misses.empty())
  {
    report.Outcome = isSharp ? Status::Stalled : Status::AngleReached;
    report.Message += DescribeStall(mesh, misses, options);
  }
}

} // namespace boundedremesh
