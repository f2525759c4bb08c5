// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Shape.h"
#include "Proof/Subdivision.h"
#include "Proof/ValueMatch.h"
#include "Reference/Tolerance.h"

namespace boundedremesh
{

/// The tolerance as one face may take it.
struct Allowance
{
  const Tolerance& Owner;
  double Slack = 1;
  const CornerFields* ShapeValues = nullptr; ///< if values are bounded too
  const double* FaceValues = nullptr;

  LocalTolerance On(InputTriangleId triangle) const { return Owner.On(triangle, Slack); }
};

/// Proves that a face lies within the tolerance of a shape: the direction from the output to the
/// input.
class FaceProof
{
public:
  explicit FaceProof(const Shape& shape);

  /// `walls` are the normals of a plane on each side of the face, pointing into it; the proof is
  /// quickest when they stand upright on the shape. `foot` is a triangle under the middle of the
  /// face, and `sheet` the sheet to measure to, or None for all.
  bool Prove(const Corners& face, const std::array<Vec3, 3>& walls, InputTriangleId foot, int sheet,
    const Allowance& tolerance, double smallestPiece);

  /// After a failure: a point of the face that is beyond the tolerance, or too close to it.
  const Witness<InputTriangleId>& Failure() const { return Failed; }

private:
  bool ProveByProjection(const Corners& face, const std::array<Vec3, 3>& walls,
    InputTriangleId foot, const Allowance& tolerance);
  bool ProveBySubdivision(const Corners& face, InputTriangleId foot, int sheet,
    const Allowance& tolerance, double smallestPiece);

  const Shape& Surface;
  Witness<InputTriangleId> Failed;
  std::vector<InputTriangleId> Open;
  std::vector<std::uint16_t> Visits; ///< per triangle, the last search that reached it
  std::uint16_t Search = 0;
};

} // namespace boundedremesh
