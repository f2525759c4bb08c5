// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints/Constraint.h"
#include "Proof/FaceProof.h"

namespace boundedremesh
{

/// The bound: the input under the old faces is within the tolerance of the new ones, and those are
/// within it of the input. It leaves the proof of the first in the proposal's covers.
class DistanceConstraint : public Constraint
{
public:
  static constexpr const char* Name = "the tolerance";

  explicit DistanceConstraint(const Surroundings& surroundings)
    : Constraint(surroundings)
    , Input(surroundings.Input)
    , InputToOutput(Input.Input, Input.Tolerance)
    , OutputToInput(Input.Input)
  {
  }

  Verdict Check(Proposal& proposal, const Demand& /*demand*/)
  {
    if (!ProveInputCovered(proposal))
    {
      return Verdict::InputTooFar;
    }
    return ProveFacesNear(proposal) ? Verdict::Accepted : Verdict::OutputTooFar;
  }

  /// The penalty is on gaps at samples, which the strategy chooses.
  static void PenalizeGap(Penalties& penalties, const Gap& gap)
  {
    const double share = penalties.AddGap(gap, penalties.Goal->Onset);
    penalties.Sum.Error = std::max(penalties.Sum.Error, share);
  }

private:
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
      const Allowance tolerance = { Input.Tolerance, shape.Slack };
      const Vec3 middle = Centroid(shape.Points);
      Foot foot = Input.Input.Walk(middle, (*proposal.Edited)[proposal.New[i]].Foot);
      if (foot.SquaredDistance > Square(tolerance.On(foot.TriangleId).At(middle)))
      {
        foot = Input.Input.Nearest(middle, shape.Sheet, foot);
      }
      proposal.Edited->SetFoot(proposal.New[i], foot.TriangleId);
      if (!OutputToInput.Prove(shape.Points, shape.Walls, foot.TriangleId, shape.Sheet, tolerance,
            tolerance.On(foot.TriangleId).At(middle) / 256))
      {
        proposal.Violation = OutputToInput.Failure().Position;
        proposal.ViolatingFace = proposal.New[i];
        return false;
      }
    }
    return true;
  }

  const Reference& Input;
  CoverProof InputToOutput;
  FaceProof OutputToInput;
  std::vector<OldFace> Replaced;
};

} // namespace boundedremesh
