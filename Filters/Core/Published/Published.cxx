// SPDX-License-Identifier: BSD-3-Clause
#include "Published/Published.h"

#include "Editing/Sizing.h"
#include "Published/Phases.h"

namespace boundedremesh
{

void RunPublished(Editor& editor)
{
  const Options& options = editor.Settings();
  const std::int64_t limit = options.MaximumNumberOfPoints;
  Operators operators(editor);
  editor.Progress().BeginStage(0.06);
  operators.Resample();
  editor.Progress().BeginStage(0.5);
  if (options.InitialSimplification)
  {
    InitialMeshSimplification(operators, std::sin(Radians(std::min(options.MinimumAngle, 20.0))));
    if (limit > 0 && editor.Current().VertexCount() > limit)
    {
      InitialMeshSimplification(operators, std::sin(Radians(1)), limit);
    }
  }
  editor.Compact();
  SplitLongEdges(editor);
  operators.Resample();
  ImproveAngles(operators, options.MinimumAngle);
  editor.Progress().BeginStage(0.98);
  if (options.FinalRelocation)
  {
    FinalVertexRelocation(operators);
  }
}

} // namespace boundedremesh
