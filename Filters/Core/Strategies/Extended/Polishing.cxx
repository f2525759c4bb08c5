// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/Polishing.h"

#include "Strategies/Common/SharpFaces.h"

namespace boundedremesh
{

namespace
{

/// Vertices that, with their neighbours, take in all that are to be polished.
std::vector<Site> ChooseCentres(const Editor& editor, std::int64_t since)
{
  const Mesh& mesh = editor.Current();
  std::vector<bool> isTaken = editor.Sizes().FindSettled(mesh);
  for (const VertexId vertex : mesh.VertexIds())
  {
    isTaken[vertex] =
      !mesh.HasVertex(vertex) || (isTaken[vertex] && editor.TimeOf(vertex) <= since);
  }
  std::vector<Site> centres;
  for (const VertexId vertex : mesh.VertexIds())
  {
    if (!isTaken[vertex])
    {
      centres.push_back({ vertex, None, None });
      mesh.ForEachAround(vertex,
        [&](FaceId face, int corner) { isTaken[mesh[face].Vertices[Next(corner)]] = true; });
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

void Polish(Search& search, double floorSine, std::int64_t since)
{
  const Editor& editor = search.Target;
  floorSine = EveningFloor(editor.Sizes(), floorSine);
  // A high floor leaves little to gain in angles, so the distance counts for more.
  const bool isTight = floorSine > RegularSine;
  Terms firm;
  firm.Demanded = KeepAngles(floorSine);
  firm.Goal.Sine = floorSine;
  firm.Goal.Margin = 0.02;
  firm.Goal.Lift = 12;
  firm.Goal.Pull = isTight ? 24 : 12;
  firm.Goal.MeanArea = MeanArea(editor.Current());
  firm.Goal.LeastSteps = 2;
  firm.Goal.MostSteps = 3;
  firm.Goal.Patience = 0.1; // most of this energy can never be removed
  firm.Goal.Tension = editor.Sizes().IsEven() ? Objective::EvenTension : 0;
  // Where the full pull breaks a limit, a gentler one may not.
  Terms gentle = firm;
  gentle.Goal.Lift /= 3;
  gentle.Goal.Pull /= 9;
  const auto place = [&](Mover& mover, const Site& site, Change& change)
  {
    return mover.Try({ Edit::Relocate, site }, firm, change) ||
      mover.Try({ Edit::Relocate, site }, gentle, change);
  };
  // Under a high floor each pass has little room to move in.
  for (int passes = isTight ? 3 : 1; passes > 0; --passes)
  {
    search.Sweep(ChooseCentres(editor, since), Extent::Ring, place);
  }
}

} // namespace boundedremesh
