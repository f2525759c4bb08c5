// SPDX-License-Identifier: BSD-3-Clause
#include "Remesh.h"

#include "Editing/Diagnosis.h"
#include "Reference/Features.h"
#include "Strategies/Extended/Extended.h"
#include "Strategies/Published/Published.h"
#include "Strategies/Strategy.h"
#include "Transfer/Export.h"

namespace boundedremesh
{
namespace
{

Result Ended(Status status, std::string message = {})
{
  Result result;
  result.Outcome = status;
  result.Message = std::move(message);
  return result;
}

Reference Study(const Surface& surface, const Options& options, Workers& workers, Monitor& monitor)
{
  const Incidence incidence(Count(surface.Points), surface.Triangles);
  Reference reference = MakeReference(surface, options, incidence, workers);
  if (options.Method == Strategy::Extended && !monitor.ShouldStop())
  {
    FindFeatures(reference, incidence, workers);
  }
  return reference;
}

struct Abort : std::exception
{
};

Result Run(const Surface& surface, const Options& options)
{
  Monitor monitor(options);
  const auto checkpoint = [&]
  {
    if (monitor.ShouldStop() && monitor.WasAborted())
    {
      throw Abort();
    }
  };
  Workers workers(options.NumberOfThreads, checkpoint);
  monitor.BeginStage(0.03);
  const Reference reference = Study(surface, options, workers, monitor);
  Editor editor(reference, Mesh(reference, workers), options, workers, monitor);
  RunStrategy(editor);
  checkpoint();
  monitor.BeginStage(1);
  Result result = Export(editor);
  Diagnose(editor, result);
  checkpoint();
  return result;
}

} // namespace

void RunStrategy(Editor& editor)
{
  if (editor.Settings().Method == Strategy::Published)
  {
    RunPublished(editor);
  }
  else
  {
    RunExtended(editor);
  }
}

Result Remesh(const Surface& surface, const Options& options)
{
  if (std::string fault = FindFault(surface, options); !fault.empty())
  {
    return Ended(Status::Failed, std::move(fault));
  }
  try
  {
    return surface.Triangles.empty() ? Ended(Status::AngleReached) : Run(surface, options);
  }
  catch (const Abort&)
  {
    return Ended(Status::Aborted);
  }
  catch (const std::bad_alloc&)
  {
    return Ended(Status::Failed,
      "There is not enough memory. Raise MaximumError or the edge lengths, or use several ranks.");
  }
}

} // namespace boundedremesh
