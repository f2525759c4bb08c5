// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Constraints.h"
#include "Editing/Crossings.h"
#include "Proof/FaceProof.h"

#include <optional>

namespace boundedremesh
{

/// What a move must do for the angles, and which of the softer constraints it may break.
struct Demand
{
  /// The sine of the angle that the shortfall is measured from.
  double TargetSine = 0;

  /// Judges the angles of the changed faces. Without it any will do.
  std::function<bool(const AngleChange&)> Accepts;

  bool CreasesYield = false;     ///< crease edges may stray
  bool FacesMayTurn = false;     ///< a face may turn over, as long as nothing folds
  bool CrossingsMayGrow = false; ///< where the input crosses or folds, more faces may take part
  bool SizesYield = false;       ///< edges may pass their length limit
};

/// The constraint that refused a move, in the order in which they are checked.
enum class Verdict
{
  Accepted,
  Angles,
  Sizes,
  Fold,
  Crease,
  InputTooFar,  ///< an input point would be too far from the new faces
  OutputTooFar, ///< a point of a new face would be too far from the input
  Crossing
};

/// Where a move broke the bound, folded or crossed, for steering a second attempt.
struct Violation
{
  Vec3 Position; ///< on the input for `InputTooFar`, otherwise on the face
  int FaceId;    ///< the face of the patch nearest to it, or None if that is not known
};

/// A move in the making: edit `Scratch`, then `Check` it. This is the only way to a `Change`, and
/// so to the mesh. Each thread has one; all of them only read the mesh.
class alignas(128) Transaction
{
public:
  Patch Scratch;

  /// `tree` holds the faces of `mesh`, or is null when crossings are allowed.
  Transaction(const Reference& reference, const Mesh& mesh, const BoxTree* tree, int worker);

  /// The number of the thread that owns this transaction.
  int Worker() const { return Owner; }

  /// Starts a move on an empty patch.
  Patch& Begin()
  {
    Scratch.Reset();
    return Scratch;
  }

  /// Runs every check, cheapest first, and fills `change` if all pass. After a refusal the patch
  /// can be edited further and checked again.
  Verdict Check(const Demand& demand, Change& change);

  const Violation& LastViolation() const { return Violated; }

private:
  void Blame(int face);
  void UpdateFeet();
  bool ProveInputCovered(Change& change);
  bool ProveFacesNear();
  void Record(Change& change);

  const Reference& Input;
  const Mesh& Base;
  const BoxTree* Tree;
  int Owner;
  Delta Faces;
  std::vector<OldFace> Replaced;
  std::vector<int> Indices; ///< per vertex of the patch, its index in a change
  CoverProof InputToOutput;
  FaceProof OutputToInput;
  std::optional<CrossingCheck> Crossings;
  Violation Violated{ Vec3::Zero(), None };
};

} // namespace boundedremesh
