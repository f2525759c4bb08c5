// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Patch.h"
#include "Proof/CoverProof.h"

namespace boundedremesh
{

/// How far an edge may stray from its crease, as a share of the limit.
constexpr double CreaseTolerance = 0.24;

/// The faces that a move takes away and puts in.
struct Delta
{
  std::vector<int> Old;        ///< faces of the mesh
  std::vector<int> New;        ///< faces of the patch
  std::vector<NewFace> Shapes; ///< in step with `New`
  std::vector<int> Places;     ///< per face of the patch, its place in `New`, or None
  double FoldedLength = 0;     ///< of the sides of new faces that are folded onto their neighbour

  int FoldedFace = None; ///< one that has such a side

  /// Fills `Old`, `New` and `Places`.
  void List(const Patch& patch);

  /// Fills the rest.
  void Describe(const Patch& patch);
};

/// How far a face is from the target. Near it this is the difference of the sines; for a sliver it
/// grows like the number of good faces that would replace it, so that cutting one in two is no
/// loss.
inline double Shortfall(double sine, double targetSine)
{
  return std::max(0.0, targetSine - sine) * targetSine / (sine + 1e-7);
}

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

AngleChange MeasureAngles(const Patch& patch, const Delta& delta, double targetSine);

/// The paper's fold test: no face turns to the opposite of where it faced.
bool KeepsFacing(const Patch& patch, const Delta& delta);

/// Folded edges are no longer in sum than before, or with `mayGrow` a little. A knife edge that the
/// input has can so be refined. Needs `Delta::Describe`.
bool AddsNoFolds(const Patch& patch, const Delta& delta, bool mayGrow);

/// Edges are within their length limits, or no farther beyond them than before.
bool KeepsSizes(const Patch& patch, const Delta& delta);

/// Crease edges are within the crease tolerance, or no farther beyond it than before.
bool KeepsCreases(const Patch& patch, const Delta& delta);

/// The length limit of the edge between two vertices.
inline double SizeBetween(const Vertex& a, const Vertex& b)
{
  return std::min(a.Size, b.Size);
}

/// The point of the curve that is farthest from the edge `a`-`b` that follows it.
CurvePoint FarthestFromEdge(const Reference& reference, const Vec3& a, const Vec3& b, int segment);

} // namespace boundedremesh
