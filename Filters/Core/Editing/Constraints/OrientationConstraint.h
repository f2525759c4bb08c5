// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"

namespace boundedremesh
{

/// No face comes to point against the input: it faces like the triangle under its middle, or else
/// like another of its sheet within the tolerance. That allows for rough ground, and for a part
/// that is too thin to have sides at this tolerance.
struct OrientationConstraint : Constraint
{
  using Constraint::Constraint;
  static constexpr const char* Name = "orientation";

  /// Needs the feet that the proof leaves.
  static Verdict Check(Proposal& proposal, const Demand& /*demand*/)
  {
    const Patch& patch = *proposal.Edited;
    const Mesh& mesh = patch.Base();
    int turned = 0;
    for (const PatchFaceId face : proposal.New)
    {
      if (IsTurned(patch.Original(), patch, face))
      {
        ++turned;
        proposal.Blame(face);
      }
    }
    for (auto face = proposal.Old.begin(); turned > 0 && face != proposal.Old.end(); ++face)
    {
      turned -= static_cast<int>(IsTurned(patch.Original(), mesh, *face));
    }
    return AcceptedIf(turned == 0);
  }

private:
  template <typename Faces, typename Key>
  static bool IsTurned(const Reference& reference, const Faces& faces, Key face)
  {
    const Shape& input = reference.Input;
    const Corners corners = faces.CornersOf(face);
    const Vec3 normal = AreaNormal(corners);
    const InputTriangleId foot = faces[face].Foot;
    const auto facesLike = [&](const Vec3& facing)
    { return normal.dot(facing) > normal.norm() / 4; };
    if (facesLike(input.NormalOf(foot)) || reference.Parts.IsOriented[foot] == 0 ||
      IsFlattened(corners))
    {
      return false;
    }
    const Vec3 middle = Centroid(corners);
    const double reach =
      Square(reference.Tolerance.On(foot, faces.SlackOf(faces[face].Vertices)).At(middle));
    bool isAlike = false;
    bool hasSides = false;
    input.Tree.Search(middle, reach,
      [&](int item)
      {
        const InputTriangleId t(item);
        if (input.Sheets[t] == input.Sheets[foot] &&
          input.FootOn(middle, t).SquaredDistance <= reach)
        {
          const Vec3 facing = input.NormalOf(t);
          hasSides = hasSides || !facing.isZero();
          isAlike = facesLike(facing);
        }
        return isAlike ? 0 : reach;
      });
    return hasSides && !isAlike;
  }
};

} // namespace boundedremesh
