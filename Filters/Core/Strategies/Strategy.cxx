// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Strategy.h"

#include "Reference/Features.h"
#include "Reference/Thickness.h"
#include "Strategies/Common/Floor.h"
#include "Strategies/Extended/Extended.h"
#include "Strategies/Published/Published.h"

namespace boundedremesh
{

void ChooseLocalTolerance(
  Reference& reference, const Options& options, Workers& workers, Monitor& monitor)
{
  if (options.Strategy == Strategy::Extended && options.PreserveThinParts && !monitor.ShouldStop())
  {
    PreserveThinParts(reference, workers);
  }
}

void PrepareForStrategy(
  Reference& reference, const Options& options, Workers& workers, Monitor& monitor)
{
  ChooseLocalTolerance(reference, options, workers, monitor);
  if (options.Strategy == Strategy::Extended && !monitor.ShouldStop())
  {
    FindFeatures(reference, workers);
  }
}

void RunStrategy(Editor& editor, bool isInput)
{
  editor.CheckRounding();
  KeepAboveFloor(editor, isInput,
    [&]
    {
      editor.Settings().Strategy == Strategy::Published ? RunPublished(editor)
                                                        : RunExtended(editor);
    });
}

} // namespace boundedremesh
