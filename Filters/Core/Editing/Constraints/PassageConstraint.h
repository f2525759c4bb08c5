// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"
#include "Geometry/Predicates.h"

namespace boundedremesh
{

/// No part passes through another, or through itself, which would turn it inside out.
///
/// A move that only does so halfway ends with a crossing. So this is about parts that are small
/// enough to lie wholly between the old faces and the new ones, or to move as a whole. A move must
/// change one part only.
class PassageConstraint : public Constraint
{
public:
  static constexpr const char* Name = "passing through";

  explicit PassageConstraint(const Surroundings& surroundings)
    : Constraint(surroundings)
    , Around(surroundings)
  {
  }

  Verdict Check(Proposal& proposal, const Demand& /*demand*/)
  {
    const Connectivity& parts = Around.Input.Parts;
    Box swept;
    for (const FaceId face : proposal.Old)
    {
      swept.extend(BoundsOf(Around.Current.CornersOf(face)));
    }
    for (const NewFace& face : proposal.Shapes())
    {
      swept.extend(BoundsOf(face.Points));
    }

    // Wherever a part is now, it is within δ of where it was in the input.
    const Box reach = Widened(swept, 2 * Around.Input.Tolerance.Global());
    Small.clear();
    parts.Tree.Find(parts.Tree.Round(reach), Small);
    Small.erase(std::remove_if(Small.begin(), Small.end(),
                  [&](int part) { return !reach.contains(parts.Bounds[part]); }),
      Small.end());
    if (Small.empty())
    {
      return Verdict::Accepted;
    }
    proposal.Reserved = reach;
    proposal.Blame(proposal.New[0]);
    Sorted = proposal.Old;
    std::sort(Sorted.begin(), Sorted.end());
    return AcceptedIf(
      !TurnsInsideOut(proposal) && (Around.Tree == nullptr || !PassesAnother(proposal, swept)));
  }

private:
  bool IsOld(FaceId face) const { return std::binary_search(Sorted.begin(), Sorted.end(), face); }
  int PartOf(FaceId face) const { return Around.Input.Parts.PartOf[Around.Current[face].Foot]; }

  /// The sums of `measure(corners)` over the old faces and over the new.
  template <typename Measure>
  std::pair<double, double> Sum(Proposal& proposal, const Measure& measure) const
  {
    std::pair<double, double> sums = { 0, 0 };
    std::for_each(proposal.Old.begin(), proposal.Old.end(),
      [&](FaceId face) { sums.first += measure(Around.Current.CornersOf(face)); });
    std::for_each(proposal.Shapes().begin(), proposal.Shapes().end(),
      [&](const NewFace& face) { sums.second += measure(face.Points); });
    return sums;
  }

  /// When faces pass a point, the solid angle that they take up jumps by that of the whole sphere.
  bool SweepsOver(Proposal& proposal, const Vec3& point) const
  {
    const auto [before, after] =
      Sum(proposal, [&](const Corners& face) { return SolidAngle(point, face); });
    return std::abs(after - before) > 3 * Pi;
  }

  bool TurnsInsideOut(Proposal& proposal) const
  {
    const Mesh& mesh = Around.Current;
    bool isClosed = true;
    for (const FaceId face : proposal.Old)
    {
      for (int side = 0; side < 3; ++side)
      {
        const FaceId other = mesh.Across(face, side);
        if (other != None && !IsOld(other))
        {
          return SweepsOver(proposal, Centroid(mesh.CornersOf(other)));
        }
        isClosed = isClosed && other != None;
      }
    }
    const Vec3& origin = proposal.Shapes()[0].Points[0];
    const auto [before, after] =
      Sum(proposal, [&](const Corners& face) { return (face[0] - origin).dot(AreaNormal(face)); });
    return isClosed && before * after < 0;
  }

  bool PassesAnother(Proposal& proposal, const Box& swept)
  {
    const Patch& patch = *proposal.Edited;
    const Mesh& mesh = Around.Current;
    const int own = PartOf(proposal.Old[0]);
    const auto stays = [&](PatchFaceId face)
    {
      return std::any_of(patch[face].Vertices.begin(), patch[face].Vertices.end(),
        [&](PatchVertexId v) { return !patch[v].IsMoved; });
    };
    const bool movesWhole = std::none_of(proposal.New.begin(), proposal.New.end(), stays);
    const Vec3 from = Centroid(mesh.CornersOf(proposal.Old[0]));
    const Vec3 to = Centroid(proposal.Shapes()[0].Points);

    Nearby.clear();
    Around.Tree->Find(Around.Tree->Round(swept), Nearby);
    for (const int item : Nearby)
    {
      const Corners corners = mesh.CornersOf(FaceId(item));
      const int part = PartOf(FaceId(item));
      if (part == own)
      {
        continue;
      }
      if (movesWhole && SegmentMeetsTriangle(from, to, corners))
      {
        return true;
      }
      if (const auto small = std::find(Small.begin(), Small.end(), part); small != Small.end())
      {
        if (SweepsOver(proposal, corners[0]) && SweepsOver(proposal, corners[1]) &&
          SweepsOver(proposal, corners[2]))
        {
          return true;
        }
        Small.erase(small); // one face speaks for its part
      }
    }
    return false;
  }

  Surroundings Around;
  std::vector<int> Small; ///< parts
  std::vector<int> Nearby;
  std::vector<FaceId> Sorted;
};

} // namespace boundedremesh
