// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Polishing.h"

namespace boundedremesh
{
namespace
{

/// Vertices that, with their neighbours, take in every vertex.
std::vector<Site> ChooseCentres(const Mesh& mesh)
{
  std::vector<std::uint8_t> isTaken(mesh.Vertices.size(), 0);
  std::vector<Site> centres;
  for (int vertex = 0; vertex < Count(mesh.Vertices); ++vertex)
  {
    if (isTaken[vertex] == 0)
    {
      centres.push_back({ vertex, None, None });
      mesh.ForEachAround(vertex,
        [&](int face, int corner) { isTaken[mesh.Faces[face].Vertices[Next(corner)]] = 1; });
    }
  }
  return centres;
}

} // namespace

void Polish(Workshop& workshop, double targetSine)
{
  const Demand demand = KeepAngles(targetSine);
  Aim aim;
  aim.Sine = targetSine;
  aim.Margin = 0.02;
  aim.Onset = 0.75;
  aim.Lift = 8;
  aim.Pull = 1;
  aim.LeastSteps = 2;
  aim.MostSteps = 5;
  aim.Patience = 0.1; // most of this energy can never be removed
  workshop.Sweep(ChooseCentres(workshop.Target.Current()), Reach::Ring,
    [&](Mover& mover, Transaction& transaction, const Site& site, Change& change)
    {
      const int centre = transaction.Begin().Load(site[0]);
      return mover.Settle(transaction, { centre, None, None }, Reach::Ring, aim, demand, change);
    });
}

} // namespace boundedremesh
