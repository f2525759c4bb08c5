// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"
#include "Mesh/Places.h"
#include "Proof/FaceProof.h"

namespace boundedremesh
{

/// The bound: the input under the old faces is within the tolerance of the new ones, and those are
/// within it of the input. It leaves the proof of the first in the proposal's covers.
/// Bounded values are proven along with the distance.
class DistanceConstraint : public Constraint
{
public:
  static constexpr const char* Name = "the tolerance";

  explicit DistanceConstraint(const Surroundings& surroundings)
    : Constraint(surroundings)
    , Input(surroundings.Input)
    , InputToOutput(Input.Input, Input.Tolerance, Input.Fields, Values)
    , OutputToInput(Input.Input)
  {
  }

  Verdict Check(Proposal& proposal, const Demand& /*demand*/)
  {
    if (Input.Fields.Components > 0)
    {
      FindValues(proposal);
    }
    if (!ProveInputCovered(proposal))
    {
      return InputToOutput.Failure().IsOfValues ? Verdict::Refused : Verdict::InputTooFar;
    }
    if (!ProveFacesNear(proposal))
    {
      return OutputToInput.Failure().IsOfValues ? Verdict::Refused : Verdict::OutputTooFar;
    }
    return Verdict::Accepted;
  }

  /// The penalty is on gaps at samples, which the strategy chooses.
  static void PenalizeGap(Penalties& penalties, const Gap& gap)
  {
    const double share = penalties.AddGap(gap, penalties.Goal->Onset);
    penalties.Sum.Error = std::max(penalties.Sum.Error, share);
  }

private:
  InputTriangleId FindFoot(Proposal& proposal, int place) const
  {
    const NewFace& shape = proposal.Shapes()[place];
    const Vec3 middle = Centroid(shape.Points);
    Foot foot = Input.Input.Walk(middle, (*proposal.Edited)[proposal.New[place]].Foot);
    if (foot.SquaredDistance > Square(Input.Tolerance.On(foot.TriangleId, shape.Slack).At(middle)))
    {
      foot = Input.Input.Nearest(middle, shape.Sheet, foot);
    }
    proposal.Edited->SetFoot(proposal.New[place], foot.TriangleId);
    return foot.TriangleId;
  }

  /// The values depend on the feet, which must then stay as they are.
  void FindValues(Proposal& proposal)
  {
    const Patch& patch = *proposal.Edited;
    Values.Components = Input.Fields.Components;
    Values.Values.clear();
    for (int i = 0; i < Count(proposal.New); ++i)
    {
      const InputTriangleId foot = FindFoot(proposal, i);
      for (const PatchVertexId vertex : patch[proposal.New[i]].Vertices)
      {
        const Location place = PlaceOfValues(Input, patch[vertex], foot);
        for (int c = 0; c < Values.Components; ++c)
        {
          Values.Values.push_back(
            ValuesOn(Input.Fields, place.TriangleId).row(c).dot(place.Weights));
        }
      }
    }
  }

  bool ProveInputCovered(Proposal& proposal)
  {
    const Patch& patch = *proposal.Edited;
    Replaced.clear();
    for (const PatchFaceId face : patch.FaceIds())
    {
      if (patch[face].IsChanged && patch[face].Id != None)
      {
        PatchFaceId heir = face;
        while (patch[heir].Heir != None)
        {
          heir = patch[heir].Heir;
        }
        Replaced.push_back(
          { &patch.Base().Covers[patch[face].Id], patch[face].Sheet, proposal.Places[heir] });
      }
    }
    if (InputToOutput.Prove(Replaced, proposal.Shapes(), proposal.Covers))
    {
      return true;
    }
    const Witness<int>& witness = InputToOutput.Failure();
    proposal.Violation = witness.Position;
    proposal.ViolatedTriangle = InputToOutput.FailedTriangle();
    proposal.ViolatingFace = witness.Nearest == None ? None : proposal.New[witness.Nearest];
    return false;
  }

  bool ProveFacesNear(Proposal& proposal)
  {
    for (int i = 0; i < Count(proposal.New); ++i)
    {
      const NewFace& shape = proposal.Shapes()[i];
      const bool hasValues = Input.Fields.Components > 0;
      const Allowance tolerance = { Input.Tolerance, shape.Slack,
        hasValues ? &Input.Fields : nullptr, Values.Of(i) };
      const InputTriangleId foot =
        hasValues ? (*proposal.Edited)[proposal.New[i]].Foot : FindFoot(proposal, i);
      if (!OutputToInput.Prove(shape.Points, shape.Walls, foot, shape.Sheet, tolerance,
            tolerance.On(foot).At(Centroid(shape.Points)) / 256))
      {
        proposal.Violation = OutputToInput.Failure().Position;
        proposal.ViolatingFace = proposal.New[i];
        return false;
      }
    }
    return true;
  }

  const Reference& Input;
  CornerFields Values; ///< of the new faces
  CoverProof InputToOutput;
  FaceProof OutputToInput;
  std::vector<OldFace> Replaced;
};

} // namespace boundedremesh
