// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Change.h"
#include "Editing/Constraints/List.h"

namespace boundedremesh
{

/// A move in the making: edit `Scratch`, then `Check` it. This is the only way to a `Change`, and
/// so to the mesh. Each thread has one; all of them only read the mesh.
class alignas(128) Transaction
{
public:
  Patch Scratch;

  /// `time` counts the commits to the mesh.
  Transaction(const Surroundings& surroundings, const std::int64_t& time, int worker);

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

  /// After a refusal: the name of the constraint, and the proposal with where it went wrong.
  const char* RefusedBy() const { return Refuser; }
  const Proposal& Refused() const { return Proposed; }

private:
  void Record(Change& change);

  Surroundings Around;
  const std::int64_t& Time;
  int Owner;
  Proposal Proposed;
  Constraints Checks;
  const char* Refuser = "";
  Table<PatchVertexId, VertexId> Indices; ///< in a change
};

} // namespace boundedremesh
