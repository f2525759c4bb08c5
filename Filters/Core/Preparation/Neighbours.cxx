// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Neighbours.h"

#include "Preparation/Parts.h"

namespace boundedremesh::preparation
{

NeighbourIndex::NeighbourIndex(const Workpiece& work, bool all, Workers& workers)
{
  for (const int face : IdRange<int>{ Count(work.Faces) })
  {
    if (const FaceState& state = work.Faces[face]; all || state.IsNearOthers)
    {
      Faces.resize(std::max(Count(Faces), state.Body + 1));
      Faces[state.Body].push_back(face);
    }
  }
  std::vector<Vec3> ends;
  std::vector<Triangle> diagonals;
  for (const std::vector<int>& faces : Faces)
  {
    std::vector<Triangle> triangles(faces.size());
    std::transform(
      faces.begin(), faces.end(), triangles.begin(), [&](int f) { return work.Triangles[f]; });
    const Box& box = Indices.emplace_back(work.Points, triangles, workers).Bounds();
    diagonals.push_back({ Count(ends), Count(ends) + 1, Count(ends) + 1 });
    ends.insert(ends.end(), { box.min(), box.max() });
  }
  Bodies = TriangleIndex(ends, diagonals, workers, [&](int body) { return !Faces[body].empty(); });
}

std::vector<int> NeighbourIndex::OtherBodies(const Box& box, const std::vector<int>& bodies) const
{
  std::vector<int> others = Bodies.Near(box);
  const auto isOwn = [&](int body)
  { return std::binary_search(bodies.begin(), bodies.end(), body); };
  others.erase(std::remove_if(others.begin(), others.end(), isOwn), others.end());
  return others;
}

std::vector<int> NeighbourIndex::Near(const Box& box, const std::vector<int>& bodies) const
{
  std::vector<int> faces;
  for (const int body : OtherBodies(box, bodies))
  {
    for (const int index : Indices[body].Near(box))
    {
      faces.push_back(Faces[body][index]);
    }
  }
  return faces;
}

bool NeighbourIndex::Any(const Vec3& point, double reach, const std::vector<int>& bodies,
  const std::function<bool(int)>& test) const
{
  const std::vector<int> others = OtherBodies(Widened(Box(point), reach), bodies);
  return std::any_of(others.begin(), others.end(),
    [&](int body) {
      return Indices[body].Any(point, reach, [&](int index) { return test(Faces[body][index]); });
    });
}

bool FindNeighbours(Workpiece& work, Workers& workers)
{
  const auto isOfFirstBody = [](const FaceState& face) { return face.Body == 0; };
  if (std::all_of(work.Faces.begin(), work.Faces.end(), isOfFirstBody))
  {
    return false;
  }
  const NeighbourIndex index(work, true, workers);
  workers.ForSmall(Count(work.Faces),
    [&](int face)
    {
      const Box box = BoundsOf(work.CornersOf(face));
      work.Faces[face].IsNearOthers = index.Any(box.center(), DiagonalOf(box) / 2 + SearchMargin,
        { work.Faces[face].Body }, [](int) { return true; });
    });
  return std::any_of(
    work.Faces.begin(), work.Faces.end(), [](const FaceState& face) { return face.IsNearOthers; });
}

} // namespace boundedremesh::preparation
