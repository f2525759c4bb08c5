// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"
#include "Geometry/Predicates.h"

namespace boundedremesh
{

/// The new faces cross nothing, or only carry on a crossing of the faces that they replace: between
/// the same sheets, and with no more pairs unless `CrossingsMayGrow`.
class CrossingConstraint : public Constraint
{
public:
  static constexpr const char* Name = "crossings";

  explicit CrossingConstraint(const Surroundings& surroundings)
    : Constraint(surroundings)
    , Current(surroundings.Current)
    , Tree(surroundings.Tree)
  {
  }

  Verdict Check(Proposal& proposal, const Demand& demand)
  {
    if (Tree == nullptr)
    {
      return Verdict::Accepted;
    }
    Begin();
    for (const NewFace& face : proposal.Shapes())
    {
      Add(face.Points, Tree->Round(BoundsOf(face.Points)), face.Sheet);
    }
    const int culprit = FindPairs(proposal.Old, After);
    if (After.empty())
    {
      return Verdict::Accepted;
    }
    Begin();
    std::for_each(proposal.Old.begin(), proposal.Old.end(), [this](FaceId face) { Add(face); });
    FindPairs(proposal.Old, Before);
    proposal.Blame(proposal.New[culprit]);
    return AcceptedIf(After.size() <= Before.size() * (demand.CrossingsMayGrow ? 3 : 1) &&
      std::all_of(After.begin(), After.end(),
        [this](const Pair& pair)
        { return std::find(Before.begin(), Before.end(), pair) != Before.end(); }));
  }

private:
  /// The sheets of two faces that cross, lower first.
  using Pair = std::pair<int, int>;

  void Begin()
  {
    Shapes.clear();
    Sheets.clear();
    Boxes.clear();
    Bounds = {};
  }

  void Add(const Corners& corners, const FloatBox& box, int sheet)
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

  void Add(FaceId face) { Add(Current.CornersOf(face), Tree->BoxOf(face), Current[face].Sheet); }

  /// Tests the faces added so far against each other and against the mesh without `old`. Returns
  /// the first that crosses, or None.
  BOUNDEDREMESH_VECTORIZED int FindPairs(const std::vector<FaceId>& old, std::vector<Pair>& pairs)
  {
    const int tested = Count(Shapes);
    Nearby.clear();
    Tree->Find(Bounds, Nearby);
    IsOld.resize(std::max(IsOld.size(), Current.FaceTable().size()));
    std::for_each(old.begin(), old.end(), [this](FaceId face) { IsOld[face] = 1; });
    for (const int item : Nearby)
    {
      if (const FaceId face(item); IsOld[face] == 0)
      {
        Add(face);
      }
    }
    std::for_each(old.begin(), old.end(), [this](FaceId face) { IsOld[face] = 0; });

    pairs.clear();
    int first = None;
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
            first = first == None ? i : first;
          }
        }
      }
    }
    return first;
  }

  const Mesh& Current;
  const BoxTree* Tree;
  std::vector<Corners> Shapes; ///< the faces under test, then the unchanged ones near them
  std::vector<int> Sheets;
  std::vector<BoxBlock> Boxes;
  FloatBox Bounds;
  std::vector<int> Nearby;
  Table<FaceId, std::uint8_t> IsOld;
  std::vector<Pair> Before;
  std::vector<Pair> After;
};

} // namespace boundedremesh
