// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"
#include "Geometry/Meetings.h"
#include "Proof/CoverProof.h"

#include <tuple>

namespace boundedremesh
{

/// A point of a face that has got behind another part of the surface, and the plane to get it over.
struct Barrier
{
  PatchTriangle Vertices; ///< the point is their blend
  Vec3 Weights;
  Plane Front;
};

/// A place where a proposal breaks a constraint.
struct Violation
{
  Vec3 Position;
  PatchFaceId Face;                  ///< a new one there
  InputTriangleId TriangleId = None; ///< if the position is on the input
};

/// The faces that an edited patch takes away and puts in, and what the checks find out about them.
struct Proposal
{
  Patch* Edited = nullptr;
  std::vector<FaceId> Old;
  std::vector<PatchFaceId> New;
  Table<PatchFaceId, int> Places; ///< of each face in `New`, or None

  /// In step with `New`: the pieces of the input, once they are proven. It may be longer.
  std::vector<Cover> Covers;

  /// Where a refused proposal went wrong, if its constraint knows, for steering a second attempt.
  std::vector<Violation> Violations;
  std::vector<Barrier> Barriers; ///< if faces cross

  /// Unless it is empty, no other change in this space may be written along with this one.
  Box Reserved;

  /// Lists the faces, and forgets all else.
  void Begin(Patch& patch);

  /// The new faces with their neighbours.
  const std::vector<NewFace>& Shapes();

  /// The cosine of the turn from a new face to the only other one on its side; one if there is
  /// none. Needs `Shapes`.
  double TurnAt(int place, int side) const { return Turns[place][side]; }

  void Blame(PatchFaceId face)
  {
    Violations.push_back({ Centroid(Edited->CornersOf(face)), face });
  }

  /// Whether the sum of `excess(a, b, segment, size)` over the sides of the faces does not grow. So
  /// an input that already breaks a constraint can still change.
  template <typename Excess>
  bool DoesNotGrow(const Excess& excess) const
  {
    const auto sum = [&](const auto& complex, const auto& faces)
    {
      double total = 0;
      for (const auto face : faces)
      {
        const auto& [vertices, segments] = std::tie(complex[face].Vertices, complex[face].Segments);
        for (int side = 0; side < 3; ++side)
        {
          total += excess(complex[vertices[side]], complex[vertices[Next(side)]], segments[side],
            complex[face].Size);
        }
      }
      return total;
    };
    const double after = sum(*Edited, New);
    return after == 0 || after <= sum(Edited->Base(), Old) * (1 + 1e-12);
  }

private:
  std::vector<NewFace> Described;
  std::vector<std::array<double, 3>> Turns;
  bool IsDescribed = false;
};

} // namespace boundedremesh
