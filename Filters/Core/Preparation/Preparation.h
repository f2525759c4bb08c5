// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Workers.h"
#include "Preparation/PartTable.h"

namespace boundedremesh
{

struct PreparationOptions
{
  Options Settings;
  PartTable Parts;

  double Tolerance = 0; ///< δ
  double Spent = 0;     ///< what the repairs have used of it, and of each local tolerance
  double Scale = 1;     ///< the engine's lengths over the caller's
  bool InFloats = false;

  /// Empty, or per point whether it must stay where it is.
  std::vector<bool> AreFirm;
};

/// What the preparation has to tell, beside the surface and its provenance.
struct Prepared
{
  /// Per triangle, the numbers of the parts behind it and in front of it, or 0.
  std::vector<std::array<int, 2>> Labels;

  /// For each interface between two blocks, the copy that closes the second. It may be far from the
  /// face that it takes its data from, so it joins the provenance only once the values to be
  /// bounded have been read.
  std::vector<Twin> Twins;

  /// The most that any place has been moved.
  double Displacement = 0;

  /// Whether floats were wanted, but turned out too coarse.
  bool NeedsDoubles = false;

  /// Names the parts of which nothing is left, if there are any.
  std::string Warning;
};

/// Whether the options ask for any step of the preparation.
bool NeedsPreparation(const Options& options);

/// The options as they hold for a prepared surface with these bounds and this least tolerance:
/// faces may not cross, and floats must be finer than otherwise. Throws a `Refusal`.
Options SettingsForPreparation(Options options, const Box& bounds, double tolerance);

/// Changes a clean surface, which has its `LocalErrors`, as the options ask. What that moves is
/// taken from the `LocalErrors` of the faces concerned, so the engine need not know of it. Throws a
/// `Refusal`.
Prepared Prepare(
  Surface& surface, Provenance& provenance, const PreparationOptions& options, Workers& workers);

} // namespace boundedremesh
