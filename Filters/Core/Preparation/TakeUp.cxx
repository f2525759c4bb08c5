// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Sides.h"
#include "Preparation/Handover.h"

namespace boundedremesh::preparation
{
namespace
{

void TakeUpFaces(const Surface& surface, const Provenance& provenance, Workpiece& work)
{
  for (const int t : IdRange<int>{ Count(surface.Triangles) })
  {
    const int region = surface.Regions.empty() ? 0 : surface.Regions[t];
    const auto shared = provenance.SharedRegions.find(region);
    const bool isShared = shared != provenance.SharedRegions.end();
    for (int layer = 0; layer < (isShared ? Count(shared->second) : 1); ++layer)
    {
      work.Triangles.push_back(surface.Triangles[t]);
      work.Faces.push_back({ Count(work.Ancestors) });
      work.Ancestors.push_back(
        { t, provenance.OriginOf(t, layer), isShared ? shared->second[layer] : region,
          !surface.Frozen.empty() && surface.Frozen[t] != 0 });
      if (layer > 0 && provenance.FindTwin(t, layer)->Reversed)
      {
        work.Reverse(Count(work.Faces) - 1);
      }
    }
  }
}

void HoldFirmPoints(const Surface& surface, const PreparationOptions& options, Workpiece& work)
{
  for (const int point : IdRange<int>{ Count(options.AreFirm) })
  {
    work.States[point].IsFirm = options.AreFirm[point];
  }
  for (const int corner : IdRange<int>{ 3 * Count(surface.Frozen) })
  {
    work.States[cleanup::Tail(surface.Triangles, corner)].IsFirm |= surface.Frozen[corner / 3] != 0;
  }
  if (options.Settings.BoundaryMode == Boundary::Fixed)
  {
    for (const int side : cleanup::SideRings(surface.Triangles, Count(surface.Points)).OpenSides())
    {
      work.States[cleanup::Tail(surface.Triangles, side)].IsFirm = true;
      work.States[cleanup::Head(surface.Triangles, side)].IsFirm = true;
    }
  }
}

} // namespace

Workpiece TakeUp(
  const Surface& surface, const Provenance& provenance, const PreparationOptions& options)
{
  const double contact = ContactShare(options.Settings);
  Workpiece work;
  work.Scale = options.Scale;
  work.InFloats = options.InFloats;
  work.NeedsFloats = options.Settings.OutputPointsPrecision == Precision::Single;
  work.MostShift = std::max(0.7, contact + 0.03);
  work.Points.resize(surface.Points.size());
  work.States.resize(surface.Points.size(), { Infinity });
  TakeUpFaces(surface, provenance, work);
  HoldFirmPoints(surface, options, work);

  double least = Infinity;
  for (const int t : IdRange<int>{ Count(surface.Triangles) })
  {
    const double local = surface.LocalErrors.empty() ? Infinity : surface.LocalErrors[t];
    const double tolerance = (std::min(local, options.Tolerance) - options.Spent) * work.Scale;
    least = std::min(least, tolerance);
    for (const int point : surface.Triangles[t])
    {
      const Vec3 given = surface.Points[point] * work.Scale;
      work.Points[point] = work.Round(given);
      work.States[point].Home = given;
      work.States[point].Spread = 0;
      work.States[point].Shift = (work.Points[point] - given).norm();
      work.States[point].Tolerance = std::min(work.States[point].Tolerance, tolerance);
      work.Farthest = std::max(work.Farthest, given.cwiseAbs().maxCoeff());
    }
  }
  work.Grain = std::max(least / 1024, 2 * work.Rounding());
  work.DropFaces([](int) { return false; });
  for (PointState& state : work.States)
  {
    state.Reach = std::max(contact * state.Tolerance, work.Grain);
  }
  return work;
}

} // namespace boundedremesh::preparation
