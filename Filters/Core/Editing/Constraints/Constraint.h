// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Text.h"
#include "Editing/Patches/Proposal.h"
#include "Sizing/SizeField.h"

#include <functional>
#include <iomanip>
#include <string>

namespace boundedremesh
{

/// The smallest angles of a set of faces, as sines.
struct Angles
{
  double Smallest = 1;
  double Shortfall = 0; ///< summed over the faces that are under the target
};

struct AngleChange
{
  Angles Before;
  Angles After;
};

/// What a move must do for the angles, and which of the softer constraints it may break.
struct Demand
{
  /// The sine of the angle that the shortfall is measured from.
  double TargetSine = 0;

  /// Judges the angles of the changed faces. Without it any will do.
  std::function<bool(const AngleChange&)> Accepts;

  /// Where the input folds, more faces may take part.
  bool FoldsMayGrow = false;

  /// A check goes on until it has found so many violations.
  int MostViolations = 1;

  /// A bit for each constraint that is not checked. `Waive` sets them.
  unsigned Waived = 0;
};

enum class Verdict
{
  Accepted,
  Refused,
  TooLong,
  Crossed,      ///< the barriers, if any, tell the way out
  InputTooFar,  ///< the violation is an input point that would be too far from the new faces
  OutputTooFar, ///< the violation is a point of a new face that would be too far from the input
  ValuesDiffer
};

/// The bit of a verdict in `Concessions::Refusals`.
constexpr std::uint8_t BitOf(Verdict verdict)
{
  return static_cast<std::uint8_t>(1U << static_cast<unsigned>(verdict));
}

inline Verdict AcceptedIf(bool holds)
{
  return holds ? Verdict::Accepted : Verdict::Refused;
}

/// What the constraints of one thread work with. They only read it.
struct Surroundings
{
  const Reference& Input;
  const Mesh& Current;
  const SizeField& Sizes;
  const BoxTree* Tree; ///< of the faces of the mesh; null when crossings are allowed

  /// The middle of a face in the caller's coordinates, with enough digits to find it by.
  std::string PlaceOf(FaceId face) const
  {
    const Vec3 place = Centroid(Current.CornersOf(face));
    const int digits = std::max(6, 2 + std::ilogb(1 + place.cwiseAbs().maxCoeff()) / 3);
    return Text(std::setprecision(digits), "(", place[0] / Input.Scale, ", ",
      place[1] / Input.Scale, ", ", place[2] / Input.Scale, ")");
  }
};

/// A face, as far as its goals are concerned.
struct FinishedFace
{
  std::array<Vertex, 3> Vertices;
  double Size;
};

inline FinishedFace Finished(const Mesh& mesh, FaceId face)
{
  return { mesh.VerticesOf(face), mesh[face].Size };
}

/// All that one constraint has to say. A constraint derives from this, adds a `Name` and
///
///     Verdict Check(Proposal&, const Demand&);
///
/// and hides whichever of these defaults it needs to. Each thread has an object of its own.
struct Constraint
{
  explicit Constraint(const Surroundings& /*surroundings*/) {}

  /// Whether a move can ask to go without the check.
  static constexpr bool MayBeWaived = false;

  /// Whether the check needs moved vertices to be found on the input first.
  static constexpr bool NeedsFeet = true;

  /// For a goal that can be missed: whether a face misses it, and what to tell the user of those
  /// that do.
  static bool IsMissedBy(const FinishedFace& /*face*/, const Options& /*options*/) { return false; }
  static std::string Describe(const std::vector<FaceId>& /*misses*/, const Surroundings& /*where*/,
    const Options& /*options*/)
  {
    return {};
  }
};

} // namespace boundedremesh
