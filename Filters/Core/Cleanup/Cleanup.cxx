// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Cleanup.h"

#include "Cleanup/Draft.h"

#include <utility>

namespace boundedremesh
{
namespace
{

using cleanup::Draft;

bool JumpsAt(const Draft& draft, int point, int triangle, int other)
{
  const auto place = [&](int t) {
    return draft.ToInput({ t, Vec3::Unit(CornerOf(draft.Mesh.Triangles[t], point)) });
  };
  return draft.Settings.Jumps(place(triangle), place(other));
}

void FindSeams(Draft& draft)
{
  const std::vector<Triangle>& triangles = draft.Mesh.Triangles;
  draft.Rings.ForEachRing(
    [&](const std::vector<int>& ring)
    {
      const int first = ring[0] / 3;
      const Edge edge = { cleanup::Tail(triangles, ring[0]), cleanup::Head(triangles, ring[0]) };
      const auto jumps = [&](int side)
      {
        return draft.PartOf(first) == draft.PartOf(side / 3) &&
          (JumpsAt(draft, edge[0], first, side / 3) || JumpsAt(draft, edge[1], first, side / 3));
      };
      if (std::any_of(ring.begin() + 1, ring.end(), jumps))
      {
        draft.Mesh.Seams.push_back(edge);
      }
    });
}

/// A welded soup uses one point in six, and the remesher keeps state for every point.
void DropUnusedPoints(Surface& mesh)
{
  std::vector<int> numbers(mesh.Points.size(), None);
  std::vector<Vec3> points;
  std::vector<double> sizing;
  for (Triangle& triangle : mesh.Triangles)
  {
    for (int& point : triangle)
    {
      if (numbers[point] == None)
      {
        numbers[point] = Count(points);
        points.push_back(mesh.Points[point]);
        if (!mesh.Sizing.empty())
        {
          sizing.push_back(mesh.Sizing[point]);
        }
      }
      point = numbers[point];
    }
  }
  for (Edge& seam : mesh.Seams)
  {
    seam = { numbers[seam[0]], numbers[seam[1]] };
  }
  mesh.Points = std::move(points);
  mesh.Sizing = std::move(sizing);
}

Draft Begin(Surface soup, const CleanupOptions& options)
{
  Draft draft;
  draft.Mesh = std::move(soup);
  draft.Settings = options;
  draft.Frames.assign(2, Eigen::Matrix3d::Identity());
  draft.Frames[Origin::Turned].col(1).swap(draft.Frames[Origin::Turned].col(2));
  draft.Origins.resize(draft.Mesh.Triangles.size());
  for (int t = 0; t < Count(draft.Origins); ++t)
  {
    draft.Origins[t].TriangleId = t;
  }
  return draft;
}

} // namespace

const Twin* Provenance::FindTwin(int triangle, int layer) const
{
  const auto first = std::partition_point(
    Twins.begin(), Twins.end(), [&](const Twin& twin) { return twin.Of < triangle; });
  const bool exists = layer >= 1 && layer <= Twins.end() - first && first[layer - 1].Of == triangle;
  return exists ? &first[layer - 1] : nullptr;
}

const Origin& Provenance::OriginOf(int triangle, int layer) const
{
  const Twin* twin = layer > 0 ? FindTwin(triangle, layer) : nullptr;
  return twin != nullptr ? twin->From : Origins[triangle];
}

void Provenance::ForEachCopy(int input, const std::function<void(int)>& visit) const
{
  visit(input);
  for (auto pair = Repeats.lower_bound({ input, 0 }); pair != Repeats.end() && pair->first == input;
       ++pair)
  {
    visit(pair->second);
  }
}

void Provenance::ForEachSource(int triangle, const std::function<void(int)>& visit) const
{
  for (int layer = 0; layer == 0 || FindTwin(triangle, layer) != nullptr; ++layer)
  {
    ForEachCopy(OriginOf(triangle, layer).TriangleId, visit);
  }
}

Location Provenance::ToInput(const Location& place, int layer) const
{
  const Origin& origin = OriginOf(place.TriangleId, layer);
  return { origin.TriangleId, Frames[origin.Frame] * place.Weights };
}

Provenance CleanUp(Surface& surface, const CleanupOptions& options)
{
  Draft draft = Begin(std::move(surface), options);
  DropRedundantFaces(draft);
  CloseCracks(draft);
  const bool welded = draft.Counts.WeldedPoints + draft.Counts.ClosedJunctions > 0;
  if (welded && options.Jumps)
  {
    FindSeams(draft);
  }
  const bool turned = OrientFaces(draft);
  if (!draft.Mesh.Regions.empty())
  {
    if (turned)
    {
      draft.Relink();
    }
    MergeTwins(draft);
  }
  if (welded)
  {
    DropUnusedPoints(draft.Mesh);
  }
  surface = std::move(draft.Mesh);
  return std::move(static_cast<Provenance&>(draft));
}

} // namespace boundedremesh
