// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Crossings.h"

#include "Geometry/Predicates.h"

namespace boundedremesh
{

CrossingCheck::CrossingCheck(const Mesh& mesh, const BoxTree& tree)
  : Base(mesh)
  , Tree(tree)
{
}

void CrossingCheck::Begin()
{
  Shapes.clear();
  Sheets.clear();
  Boxes.clear();
  Bounds = {};
}

void CrossingCheck::Add(const Corners& corners, const FloatBox& box, int sheet)
{
  const int lane = Count(Shapes) % Width;
  if (lane == 0)
  {
    Boxes.emplace_back();
  }
  Boxes.back().Set(lane, box);
  Shapes.push_back(corners);
  Sheets.push_back(sheet);
  Bounds.Extend(box);
}

BOUNDEDREMESH_VECTORIZED void CrossingCheck::FindPairs(
  const std::vector<int>& oldFaces, std::vector<Pair>& pairs)
{
  const int tested = Count(Shapes);
  Nearby.clear();
  Tree.Find(Bounds, Nearby);
  IsOld.resize(std::max(IsOld.size(), Base.Faces.size()));
  std::for_each(oldFaces.begin(), oldFaces.end(), [this](int face) { IsOld[face] = 1; });
  for (const int face : Nearby)
  {
    if (IsOld[face] == 0)
    {
      Add(Base.CornersOf(face), Tree.BoxOf(face), Base.Faces[face].Sheet);
    }
  }
  std::for_each(oldFaces.begin(), oldFaces.end(), [this](int face) { IsOld[face] = 0; });

  pairs.clear();
  for (int i = 0; i < tested; ++i)
  {
    const FloatBox box = Boxes[i / Width].Get(i % Width);
    for (int block = i / Width; block < Count(Boxes); ++block)
    {
      for (unsigned hits = Boxes[block].Overlaps(box); hits != 0;)
      {
        const int j = block * Width + TakeLowestBit(hits);
        if (j > i && TrianglesCross(Shapes[i], Shapes[j]))
        {
          pairs.emplace_back(std::minmax(Sheets[i], Sheets[j]));
          Crossing = Crossing == None ? i : Crossing;
        }
      }
    }
  }
}

bool CrossingCheck::Admits(const Change& change, const std::vector<int>& oldFaces, bool mayGrow)
{
  Begin();
  for (int i = 0; i < Count(change.Faces); ++i)
  {
    Add(change.Shapes[i], change.Boxes[i], change.Faces[i].second.Sheet);
  }
  Crossing = None;
  FindPairs(oldFaces, After);
  if (After.empty())
  {
    return true;
  }
  Begin();
  for (const int face : oldFaces)
  {
    Add(Base.CornersOf(face), Tree.BoxOf(face), Base.Faces[face].Sheet);
  }
  FindPairs(oldFaces, Before);
  return After.size() <= Before.size() * (mayGrow ? 3 : 1) &&
    std::all_of(After.begin(), After.end(),
      [this](const Pair& pair)
      { return std::find(Before.begin(), Before.end(), pair) != Before.end(); });
}

bool ChangesCross(const Change& first, const Change& second)
{
  if (!first.Bounds.Meets(second.Bounds))
  {
    return false;
  }
  for (int i = 0; i < Count(first.Boxes); ++i)
  {
    const int candidates = first.Boxes[i].Meets(second.Bounds) ? Count(second.Boxes) : 0;
    for (int j = 0; j < candidates; ++j)
    {
      if (first.Boxes[i].Meets(second.Boxes[j]) &&
        TrianglesCross(first.Shapes[i], second.Shapes[j]))
      {
        return true;
      }
    }
  }
  return false;
}

} // namespace boundedremesh
