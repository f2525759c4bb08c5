// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Polishing.h"

namespace boundedremesh
{
namespace
{

/// Vertices that, with their neighbours, take in every vertex.
std::vector<Site> ChooseCentres(const Mesh& mesh)
{
  std::vector<std::uint8_t> isTaken(mesh.VertexTable().size(), 0);
  std::vector<Site> centres;
  for (const VertexId vertex : mesh.VertexIds())
  {
    if (isTaken[vertex] == 0 && mesh.HasVertex(vertex) && !mesh[vertex].IsSettled())
    {
      centres.push_back({ vertex, None, None });
      mesh.ForEachAround(
        vertex, [&](FaceId face, int corner) { isTaken[mesh[face].Vertices[Next(corner)]] = 1; });
    }
  }
  return centres;
}

double MeanArea(const Mesh& mesh)
{
  double sum = 1e-12;
  for (const FaceId face : mesh.FaceIds())
  {
    sum += mesh.HasFace(face) ? AreaNormal(mesh.CornersOf(face)).norm() / 2 : 0;
  }
  return sum / mesh.FaceCount();
}

} // namespace

void Polish(SweepContext& context, double targetSine, const std::optional<EvenLength>& even)
{
  const Demand demand = KeepAngles(targetSine);
  Objective objective;
  objective.Sine = targetSine;
  objective.Margin = 0.02;

  objective.Lift = 9;
  // A high floor leaves little to gain in angles, so the distance counts for more.
  const bool isTight = targetSine > RegularSine;
  objective.Pull = isTight ? 24 : 12;
  objective.MeanArea = MeanArea(context.Target.Current());
  objective.LeastSteps = 2;
  objective.MostSteps = 5;
  objective.Patience = 0.1; // most of this energy can never be removed
  objective.Tension = even ? 8 : 0;
  objective.Even = even.value_or(EvenLength());
  Objective gentle = objective;
  gentle.Lift /= 3;
  gentle.Pull /= 9;
  const auto place =
    [&](Optimizer& optimizer, Transaction& transaction, const Site& site, Change& change)
  {
    // Where the full pull breaks a limit, a gentler one may not.
    for (const Objective* attempt : { &objective, &gentle })
    {
      const PatchVertexId centre = transaction.Begin().Load(site[0]);
      if (optimizer.PlaceAndCheck(
            transaction, { centre, None, None }, Reach::Ring, *attempt, demand, change))
      {
        return true;
      }
    }
    return false;
  };
  // Under a high floor each pass has little room to move in.
  for (int passes = isTight ? 3 : 1; passes > 0; --passes)
  {
    context.Sweep(ChooseCentres(context.Target.Current()), Reach::Ring, place);
  }
}

} // namespace boundedremesh
