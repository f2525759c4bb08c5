// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"
#include "Geometry/BoxRow.h"
#include "Geometry/Predicates.h"
#include "Reference/Contacts.h"

namespace boundedremesh
{

/// The new faces meet nothing. Or else the old ones did, and the new ones cross only next to a
/// crossing of the input, and touch only as the input does.
class CrossingConstraint : public Constraint
{
public:
  static constexpr const char* Name = "crossings";

  explicit CrossingConstraint(const Surroundings& surroundings)
    : Constraint(surroundings)
    , Current(surroundings.Current)
    , Tree(surroundings.Tree)
    , Rounding(surroundings.Input.Rounding)
    , Input(surroundings.Input)
  {
  }

  Verdict Check(Proposal& proposal, const Demand& demand)
  {
    if (Tree == nullptr)
    {
      return Verdict::Accepted;
    }
    const Patch& patch = *proposal.Edited;
    Begin();
    for (int i = 0; i < Count(proposal.New); ++i)
    {
      const PatchFace& face = patch[proposal.New[i]];
      const auto idOf = [&](int corner)
      {
        const PatchVertexId vertex = face.Vertices[corner];
        return patch[vertex].Id != None ? int{ patch[vertex].Id } : -2 - vertex;
      };
      AddTested({ proposal.Shapes()[i].Points, { idOf(0), idOf(1), idOf(2) }, face.Sheet });
    }
    FindPairs(proposal.Old);
    const bool didMeet = !Pairs.empty() && MeetAnything(proposal.Old);
    for (int i = 0; i < Count(Pairs) && Count(proposal.Violations) < demand.MostViolations; ++i)
    {
      const SheetFace& a = Faces[Pairs[i].First];
      const SheetFace& b = Faces[Pairs[i].Second];
      if (didMeet ? !Input.Allow(a, b) : TrianglesCross(a.Points, b.Points))
      {
        proposal.Blame(proposal.New[Pairs[i].First]);
      }
    }
    if (proposal.Violations.empty())
    {
      return Verdict::Accepted;
    }
    FindBarriers(proposal);
    return Verdict::Crossed;
  }

  /// Whether a face of the mesh, as it is, meets others only as the input does.
  bool Admits(FaceId face)
  {
    Begin();
    AddTested(SheetFaceOf(face));
    FindPairs({ face });
    return std::all_of(Pairs.begin(), Pairs.end(),
      [this](const Pair& pair) { return Input.Allow(Faces[pair.First], Faces[pair.Second]); });
  }

private:
  /// Two of `Faces` in contact. The first is under test.
  struct Pair
  {
    int First;
    int Second;
  };

  SheetFace SheetFaceOf(FaceId face) const
  {
    return { Current.CornersOf(face), AsIds<int>(Current[face].Vertices), Current[face].Sheet };
  }

  FloatBox BoxAround(const SheetFace& face) const
  {
    return Tree->Round(Widened(BoundsOf(face.Points), 3 * Rounding));
  }

  void Begin()
  {
    Faces.clear();
    Boxes.clear();
    Bounds = {};
  }

  void Add(const SheetFace& face, const FloatBox& box)
  {
    const int lane = Count(Faces) % Width;
    if (lane == 0)
    {
      Boxes.emplace_back();
    }
    Boxes.back().Set(lane, box);
    Faces.push_back(face);
    Bounds.Extend(box);
  }

  void AddTested(const SheetFace& face) { Add(face, BoxAround(face)); }

  /// Tests the faces added so far against each other and against the mesh without `old`.
  BOUNDEDREMESH_VECTORIZED void FindPairs(const std::vector<FaceId>& old)
  {
    const int tested = Count(Faces);
    Unchanged.clear();
    Nearby.clear();
    Tree->Find(Bounds, Nearby);
    IsOld.resize(std::max(IsOld.size(), Current.FaceTable().size()));
    std::for_each(old.begin(), old.end(), [this](FaceId face) { IsOld[face] = 1; });
    for (const int item : Nearby)
    {
      if (const FaceId face(item); IsOld[face] == 0)
      {
        Add(SheetFaceOf(face), Tree->BoxOf(face));
        Unchanged.push_back(face);
      }
    }
    std::for_each(old.begin(), old.end(), [this](FaceId face) { IsOld[face] = 0; });

    Pairs.clear();
    const auto test = [&](int i, int j)
    {
      const auto [a, b, c] = Faces[i].Vertices;
      const Triangle& other = Faces[j].Vertices;
      const int shared =
        (Holds(other, a) ? 1 : 0) + (Holds(other, b) ? 1 : 0) + (Holds(other, c) ? 1 : 0);
      if (shared < 2 && AreInContact(Faces[i], Faces[j], Rounding))
      {
        Pairs.push_back({ i, j });
      }
    };
    if (constexpr int many = 200; tested > many)
    {
      PlainBoxes.clear();
      for (int i = 0; i < Count(Faces); ++i)
      {
        PlainBoxes.push_back(Boxes[i / Width].Get(i % Width));
      }
      Row.Build(PlainBoxes);
      Row.ForEachPair(
        [&](int i, int j)
        {
          if (std::min(i, j) < tested)
          {
            test(std::min(i, j), std::max(i, j));
          }
        });
      return;
    }
    for (int i = 0; i < tested; ++i)
    {
      const FloatBox box = Boxes[i / Width].Get(i % Width);
      for (int block = i / Width; block < Count(Boxes); ++block)
      {
        for (unsigned hits = Boxes[block].Overlaps(box); hits != 0;)
        {
          if (const int j = block * Width + TakeLowestBit(hits); j > i)
          {
            test(i, j);
          }
        }
      }
    }
  }

  bool MeetAnything(const std::vector<FaceId>& faces)
  {
    return std::any_of(faces.begin(), faces.end(),
      [&](FaceId face)
      {
        const SheetFace own = SheetFaceOf(face);
        Nearby.clear();
        Tree->Find(BoxAround(own), Nearby);
        return std::any_of(Nearby.begin(), Nearby.end(),
          [&](int other)
          { return other != face && AreInContact(own, SheetFaceOf(FaceId(other)), Rounding); });
      });
  }

  /// For each pair with a face that stays, the point of the new face that is farthest behind it.
  void FindBarriers(Proposal& proposal) const
  {
    constexpr std::size_t mostBarriers = 32;
    const Patch& patch = *proposal.Edited;
    proposal.Barriers.clear();
    for (int i = 0; i < Count(Pairs) && Pairs.size() <= mostBarriers; ++i)
    {
      const auto [first, second] = Pairs[i];
      const Corners& own = Faces[first].Points;
      const Polygon part = second < Count(proposal.New)
        ? Polygon()
        : PartOver(own, Faces[second].Points, patch.Original().Tolerance.Global(), 3 * Rounding);
      if (part.Size == 0)
      {
        continue;
      }

      const PatchFace& face = patch[proposal.New[first]];
      const InputTriangleId foot = Current[Unchanged[second - Count(proposal.New)]].Foot;
      if (const std::optional<Plane> front = Input.FrontOf(
            Faces[second].Points, foot, face.Foot, Blend(own, WeightsOf(part.Middle()))))
      {
        const auto height = [&](const Vec2& p)
        { return front->Normal.dot(Blend(own, WeightsOf(p)) - own[0]); };
        const Vec2& lowest = *std::min_element(part.Points.begin(), part.Points.begin() + part.Size,
          [&](const Vec2& p, const Vec2& q) { return height(p) < height(q); });
        proposal.Barriers.push_back({ face.Vertices, WeightsOf(lowest), *front });
      }
    }
  }

  const Mesh& Current;
  const BoxTree* Tree;
  double Rounding;
  Contacts Input;
  std::vector<SheetFace> Faces; ///< those under test, then the unchanged ones near them
  std::vector<FaceId> Unchanged;
  std::vector<BoxBlock> Boxes;
  std::vector<FloatBox> PlainBoxes;
  BoxRow Row;
  FloatBox Bounds;
  std::vector<int> Nearby;
  Table<FaceId, std::uint8_t> IsOld;
  std::vector<Pair> Pairs;
};

} // namespace boundedremesh
