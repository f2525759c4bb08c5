// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Phases.h"

#include <deque>

namespace boundedremesh
{

void FinalVertexRelocation(Operators& operators)
{
  const Mesh& mesh = operators.Target.Current();
  const Options& paper = operators.Target.Settings();
  Monitor& monitor = operators.Target.Progress();
  Demand demand;
  demand.Accepts = [&paper](const AngleChange& angles)
  { return angles.After.Smallest >= ImprovedSine(angles.Before.Smallest, paper); };

  std::deque<VertexId> queue;
  std::vector<bool> isQueued(mesh.VertexTable().size(), false);
  const auto push = [&](VertexId vertex)
  {
    if (mesh.HasVertex(vertex) && !isQueued[vertex])
    {
      isQueued[vertex] = true;
      queue.push_back(vertex);
    }
  };
  for (const VertexId vertex : mesh.VertexIds())
  {
    push(vertex);
  }
  while (!queue.empty() && !monitor.ShouldStop())
  {
    const VertexId vertex = queue.front();
    queue.pop_front();
    if (operators.Relocate(vertex, demand))
    {
      const std::vector<VertexId>& neighbors = operators.LastChange().Footprint();
      std::for_each(neighbors.begin(), neighbors.end(), push);
    }
    isQueued[vertex] = false;
    monitor.Advance(1 - static_cast<double>(queue.size()) / mesh.VertexCount());
  }
}

} // namespace boundedremesh
