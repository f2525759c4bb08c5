// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Diagnosis.h"

#include "Editing/Obstacles.h"

namespace boundedremesh
{

void Diagnose(Editor& editor, Report& report)
{
  const Options& options = editor.Settings();
  const Mesh& mesh = editor.Current();
  const std::vector<FaceId> misses = editor.Threads().Collect<FaceId>(mesh.FaceIds(),
    [&](FaceId face, std::vector<FaceId>& found)
    {
      if (Constraints::AnyIsMissedBy(Finished(mesh, face), options))
      {
        found.push_back(face);
      }
    });
  const bool isSharp = std::any_of(misses.begin(), misses.end(),
    [&](FaceId face) { return AngleConstraint::IsMissedBy(Finished(mesh, face), options); });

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
    report.Message += Text("The tolerance and any fixed parts come before the point limit of ",
      limit, ", and took ", mesh.VertexCount(), " points. Raise MaximumNumberOfPoints",
      options.InitialSimplification ? "" : ", turn InitialSimplification on",
      options.ErrorArrayName.empty() ? " or MaximumError."
                                     : ", or raise MaximumError and the error array's values.");
  }
  else if (!misses.empty() && editor.HasMetPointLimit())
  {
    report.Outcome = Status::PointLimitReached;
    report.Message +=
      Text("Refinement stopped at the limit of ", limit, " points. Raise MaximumNumberOfPoints",
        isSharp ? " or MaximumError." : " or the limits on edge length.");
  }
  else if (!misses.empty())
  {
    report.Outcome = isSharp ? Status::Stalled : Status::AngleReached;
    report.Message += DescribeObstacle(misses, editor.Around(), options);
  }
}

} // namespace boundedremesh
