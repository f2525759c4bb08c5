// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Coarsening.h"

namespace boundedremesh
{
namespace
{

/// The edges worth a try, shortest first.
std::vector<Site> ChooseEdges(const Editor& editor, const Coarsening& plan)
{
  const Mesh& mesh = editor.Current();
  std::vector<std::pair<double, Site>> edges;
  const auto isOpen = [&](VertexId vertex)
  { return !plan.SparesSettled || !mesh[vertex].IsSettled(); };
  for (const auto& [a, b] : mesh.EdgesAt(isOpen))
  {
    Pace(Count(edges));
    edges.emplace_back(mesh.Length(a, b), Site{ a, b, None });
  }
  const std::vector<Site> sites = InOrder(std::move(edges));
  std::vector<int> shorter(mesh.VertexTable().size(), 0);
  std::vector<Site> chosen;
  for (const Site& site : sites)
  {
    const auto [a, b, none] = site;
    Pace(a);
    const int rank = shorter[a]++ + shorter[b]++;
    if (std::max(editor.TimeOf(a), editor.TimeOf(b)) >= plan.Since && isOpen(a) && isOpen(b) &&
      (rank <= plan.LargestRank || mesh.SegmentOn(a, b) != None))
    {
      chosen.push_back(site);
    }
  }
  return chosen;
}

} // namespace

double Coarsen(SweepContext& context, const Coarsening& plan)
{
  Editor& editor = context.Target;
  if (editor.Progress().ShouldStop())
  {
    return 0;
  }
  Demand demand = KeepAngles(plan.FloorSine);
  Waive<CreaseConstraint, SizeConstraint>(demand, plan.IsForced);
  Objective objective;
  objective.Sine = plan.FloorSine;
  objective.Onset = 0.7;
  objective.Margin = plan.FloorSine > RegularSine ? 0.04 : 0.08;
  objective.MostSteps = plan.Placed == Reach::Own ? 4 : 8;
  objective.Hopeless = plan.IsForced ? Infinity : 200;
  objective.IgnoresEdges = plan.IsForced;
  const auto collapse =
    [&](Optimizer& optimizer, Transaction& transaction, const Site& site, Change& change)
  {
    Patch& patch = transaction.Begin();
    const PatchVertexId a = patch.Load(site[0]);
    const PatchVertexId b = patch.Load(site[1]);
    if (patch.FaceOn(a, b) == None)
    {
      return false;
    }
    // Features that are much closer together than the tolerance may merge.
    const bool isGap = patch.Length(a, b) < patch.ToleranceBetween(a, b) / 2;
    const PatchVertexId survivor = CollapseToMiddle(patch, a, b, isGap || plan.IsForced);
    if (survivor == None)
    {
      return false;
    }
    if (plan.FloorSine > RegularSine)
    {
      FlipForValence(patch, survivor);
    }
    else
    {
      FlipForAngles(patch, survivor);
    }
    return optimizer.PlaceAndCheck(
      transaction, { survivor, None, None }, plan.Placed, objective, demand, change);
  };
  const int before = editor.Current().VertexCount();
  const int removed = context.Sweep(ChooseEdges(editor, plan), plan.Placed, collapse,
    [&](const Site&) { return editor.Current().VertexCount() > plan.Enough; });
  editor.Tidy();
  return static_cast<double>(removed) / before;
}

} // namespace boundedremesh
