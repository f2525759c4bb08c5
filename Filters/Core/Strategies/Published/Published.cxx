// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Published.h"

#include "Strategies/Common/LongEdges.h"
#include "Strategies/Published/Phases.h"

namespace boundedremesh
{
namespace
{

/// Simplifies without making angles under 20 degrees, unless the limit on vertices demands it.
void Simplify(Operators& operators)
{
  const Options& options = operators.Target.Settings();
  const std::int64_t limit = options.MaximumNumberOfPoints;
  const auto sineOf = [&](double floor)
  { return SineOf(Radians(std::clamp(options.MinimumAngle, 1.0, floor))); };
  InitialMeshSimplification(operators, sineOf(20));
  for (const double floor : { 15.0, 10.0, 1.0 })
  {
    if (limit > 0 && operators.Target.Current().VertexCount() > limit)
    {
      InitialMeshSimplification(operators, sineOf(floor), limit);
    }
  }
}

} // namespace

void RunPublished(Editor& editor)
{
  const Options& options = editor.Settings();
  Operators operators(editor);
  if (options.InitialSimplification)
  {
    editor.Progress().BeginStage(0.55);
    operators.Resample();
    Simplify(operators);
    editor.Compact();
  }
  editor.Progress().BeginStage(0.6);
  Search search(editor);
  SplitLongEdges(search);
  operators.Resample();
  ImproveAngles(operators);
  editor.Progress().BeginStage(0.98);
  if (options.FinalRelocation)
  {
    FinalVertexRelocation(operators);
  }
}

} // namespace boundedremesh
