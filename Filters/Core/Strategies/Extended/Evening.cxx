// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Evening.h"

#include "Strategies/Common/LongEdges.h"
#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Extended/AngleRepair.h"
#include "Strategies/Extended/Polishing.h"

namespace boundedremesh
{

namespace
{

/// One round of it.
struct Evening
{
  Search& Moves;
  Terms Evenly;
  std::int64_t Goal;   ///< the number of points
  std::int64_t Margin; ///< by which that may be missed
  bool IsFair;         ///< only the worst edges need to go for their own sake
  bool IsFirst;        ///< edges that are short for a reason have not been tried yet

  /// Edges go for as long as the count is wrong. If it `evens`, those far from their wanted length
  /// go in any case.
  int Sweep(Edit edit, bool evens) const
  {
    const Mesh& mesh = Moves.Target.Current();
    const SizeField& sizes = Moves.Target.Sizes();
    const bool splits = edit == Edit::Split;
    const auto isDue = [&](const Site& edge, int underway)
    {
      const std::int64_t missing = Goal - mesh.VertexCount();
      const bool isCountWrong = (splits ? missing : -missing) - underway > Margin;
      if (!isCountWrong && !evens)
      {
        return false;
      }
      const double ratio = sizes.RatioOf(mesh, edge[0], edge[1]);
      const double uneven = splits ? SizeField::EvenTo * (IsFair ? 1.1 : 1)
                                   : (IsFair ? SizeField::Short : SizeField::EvenFrom);
      return splits ? ratio > (isCountWrong ? 0.9 : uneven)
                    : ratio < (isCountWrong ? 1 : uneven) &&
          (isCountWrong || IsFirst || ratio > SizeField::Short);
    };
    std::vector<std::pair<double, Site>> edges;
    for (const auto& [a, b] : mesh.Edges())
    {
      Pace(a);
      if (const Site edge = { a, b, None };
          !(mesh[a].Held.Fixed && mesh[b].Held.Fixed) && isDue(edge, 0))
      {
        edges.emplace_back((splits ? -1 : 1) * sizes.RatioOf(mesh, a, b), edge);
      }
    }
    return Moves.Sweep(InOrder(std::move(edges)), edit, Evenly, isDue);
  }
};

} // namespace

void Even(Search& search, double floorSine)
{
  constexpr int mostRounds = 4;
  Editor& editor = search.Target;
  const Mesh& mesh = editor.Current();
  SizeField& sizes = editor.Sizes();
  Terms terms;
  terms.Flipped = Flips::ForValence;
  terms.Goal.Sine = EveningFloor(sizes, floorSine);
  terms.Goal.Tension = Objective::EvenTension;
  terms.Goal.LeastSteps = 2;
  terms.Goal.Patience = 0.1;
  terms.Demanded = KeepAngles(terms.Goal.Sine);
  for (int round = 0; sizes.IsEven() && round < mostRounds && !editor.Progress().ShouldStop();
       ++round)
  {
    const SizeField::Survey survey = sizes.TakeSurvey(mesh);
    const std::int64_t goal = sizes.FitTo(mesh, survey);
    const Evening evening = { search, terms, goal, goal / (sizes.CountAimedAt() > 0 ? 100 : 25),
      survey.UnevenShare < 0.04, round == 0 };
    const std::int64_t start = editor.Time();
    // Far longer edges cannot wait for a split that keeps the angles.
    SplitEdgesOver(search, 1 / SizeField::Short);
    if (editor.Time() > start)
    {
      RaiseAngles(search, floorSine);
    }
    int changes = evening.Sweep(Edit::Split, true);
    changes += evening.Sweep(Edit::Collapse, true);
    changes += evening.Sweep(Edit::Split, false);
    editor.Tidy();
    if (changes <= mesh.VertexCount() / 200 ||
      (evening.IsFair && std::abs(goal - mesh.VertexCount()) <= evening.Margin))
    {
      break;
    }
    if (round + 1 < mostRounds && survey.Points > mesh.VertexCount() / 2.0)
    {
      Polish(search, terms.Goal.Sine, start);
    }
  }
}

} // namespace boundedremesh
