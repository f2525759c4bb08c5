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

  Verdict Check(Proposal& proposal, const Demand& demand)
  {
    if (Input.Fields.Components > 0)
    {
      FindValues(proposal);
    }
    const Verdict covered = ProveInputCovered(proposal, demand.MostViolations);
    if (covered != Verdict::Accepted && demand.MostViolations == 1)
    {
      return covered;
    }
    const Verdict near = ProveFacesNear(proposal, demand.MostViolations);
    return covered != Verdict::Accepted ? covered : near;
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

  Verdict ProveInputCovered(Proposal& proposal, int mostViolations)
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
    if (InputToOutput.Prove(Replaced, proposal.Shapes(), proposal.Covers, mostViolations))
    {
      return Verdict::Accepted;
    }
    Verdict verdict = Verdict::InputTooFar;
    for (const auto& [witness, triangle] : InputToOutput.Failures())
    {
      verdict = witness.IsOfValues ? Verdict::ValuesDiffer : verdict;
      if (witness.Nearest != None)
      {
        proposal.Violations.push_back(
          { witness.Position, proposal.New[witness.Nearest], triangle });
      }
    }
    return verdict;
  }

  Verdict ProveFacesNear(Proposal& proposal, int mostViolations)
  {
    Verdict verdict = Verdict::Accepted;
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
        proposal.Violations.push_back({ OutputToInput.Failure().Position, proposal.New[i] });
        verdict =
          OutputToInput.Failure().IsOfValues ? Verdict::ValuesDiffer : Verdict::OutputTooFar;
        if (Count(proposal.Violations) >= mostViolations)
        {
          break;
        }
      }
    }
    return verdict;
  }

  const Reference& Input;
  CornerFields Values; ///< of the new faces
  CoverProof InputToOutput;
  FaceProof OutputToInput;
  std::vector<OldFace> Replaced;
};

} // namespace boundedremesh
