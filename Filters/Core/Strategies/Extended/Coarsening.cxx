// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Coarsening.h"

#include "Strategies/Common/SharpFaces.h"

namespace boundedremesh
{

namespace
{

/// The edges worth a try that have changed since a time, shortest first.
std::vector<Site> ChooseEdges(const Editor& editor, const Coarsening& plan, std::int64_t since)
{
  const Mesh& mesh = editor.Current();
  const SizeField& sizes = editor.Sizes();
  const std::vector<bool> isSettled = sizes.FindSettled(mesh);
  const auto isOpen = [&](VertexId vertex) { return plan.Enough > 0 || !isSettled[vertex]; };
  std::vector<std::pair<double, Site>> edges;
  for (const auto& [a, b] : mesh.EdgesAt(isOpen))
  {
    Pace(Count(edges));
    edges.emplace_back(mesh.Length(a, b), Site{ a, b, None });
  }
  std::vector<int> shorter(mesh.VertexTable().size(), 0);
  std::vector<Site> chosen;
  for (const Site& site : InOrder(std::move(edges)))
  {
    const auto [a, b, none] = site;
    Pace(a);
    const int rank = shorter[a]++ + shorter[b]++;
    if (std::max(editor.TimeOf(a), editor.TimeOf(b)) > since && isOpen(a) && isOpen(b) &&
      (rank <= plan.LargestRank || mesh.SegmentOn(a, b) != None) &&
      (plan.Enough > 0 ||
        sizes.RatioOf(mesh, a, b) < (sizes.IsEven() ? SizeField::Short : SizeField::EvenFrom)))
    {
      chosen.push_back(site);
    }
  }
  return chosen;
}

Terms TermsOf(const Coarsening& plan)
{
  const bool isRegular = plan.FloorSine > RegularSine;
  Terms terms;
  terms.Placed = plan.Placed;
  terms.Flipped = isRegular ? Flips::ForValence : Flips::ForAngles;
  terms.MergesWithin = plan.IsForced ? Infinity : terms.MergesWithin;
  terms.Demanded = KeepAngles(plan.FloorSine);
  Waive<CurveConstraint, SizeConstraint>(terms.Demanded, plan.IsForced);
  terms.Goal.Sine = plan.FloorSine;
  terms.Goal.Onset = 0.7;
  terms.Goal.Margin = isRegular ? 0.04 : 0.08;
  terms.Goal.MostSteps = plan.Placed == Placing::Own ? 4 : 8;
  terms.Goal.Hopeless = plan.IsForced ? Infinity : 200;
  terms.Goal.IgnoresEdges = plan.IsForced;
  return terms;
}

} // namespace

double Coarsen(Search& search, const Coarsening& plan)
{
  Editor& editor = search.Target;
  const Mesh& mesh = editor.Current();
  const int initial = mesh.VertexCount();
  const auto isOver = [&](const Site& /*site*/ = {}, int underway = 0)
  { return mesh.VertexCount() - underway > plan.Enough; };
  double share = 1;
  Coarsening now = plan;
  for (std::int64_t since = plan.Since;
       share > plan.Worthwhile && isOver() && !editor.Progress().ShouldStop();)
  {
    const std::vector<Site> edges = ChooseEdges(editor, now, std::exchange(since, editor.Time()));
    const int before = mesh.VertexCount();
    share =
      static_cast<double>(search.Sweep(edges, Edit::Collapse, TermsOf(plan), isOver)) / before;
    // Placing rings is dear, and a second look finds little but at the very shortest edges.
    now.LargestRank = plan.Placed == Placing::Ring && plan.Enough == 0 ? 0 : plan.LargestRank;
    editor.Tidy();
  }
  return 1 - static_cast<double>(mesh.VertexCount()) / initial;
}

} // namespace boundedremesh
