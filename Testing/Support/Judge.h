// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh.h"

namespace boundedremesh::support
{

/// What one mesh is like. Topology goes by point index; unused points do not count.
struct Figures
{
  int Vertices = 0;
  int Faces = 0;
  int EulerNumber = 0;
  int Components = 0; ///< joined through points
  int BoundaryEdges = 0;
  int BoundaryLoops = 0; ///< connected sets of boundary edges
  int NonManifoldEdges = 0;
  int MisorientedEdges = 0; ///< edges that both their faces run along in the same direction
  int FoldedEdges = 0;      ///< edges whose two faces are within 10 degrees of lying on each other
  double MinimumAngle = 0;  ///< in degrees
  double MaximumAngle = 0;
  double MeanMinimumAngle = 0;
  double LongestEdge = 0;
  double Area = 0;
  double Volume = 0; ///< signed; of a closed mesh
};

Figures Measure(const Mesh& mesh);

/// The diagonal of the box around the points that faces use.
double Diagonal(const Mesh& mesh);

/// The pairs of faces that meet anywhere but in shared points and edges, by exact predicates.
/// Faces without area are left out.
int CrossingPairs(const Mesh& mesh);

/// How far from the nearest crossing of the input a crossing of the output lies, at most: zero if
/// the output has none, and infinite if only the input has none.
double FarthestNewCrossing(const Mesh& input, const Mesh& output);

/// The same for folded edges. An edge of the input that is within 15 degrees of folded counts too.
double FarthestNewFold(const Mesh& input, const Mesh& output);

/// The faces of the output that point against every face of the input within `reach` of their
/// middle. Faces without area are left out.
int TurnedFaces(const Mesh& input, const Mesh& output, double reach);

/// The share, from 0 to 1 and by length, of the input's edges sharper than 60 degrees that lie
/// within 0.05% of the diagonal of an output edge sharper than 30 degrees. 1 if there are none.
double CreasesKept(const Mesh& input, const Mesh& output);

/// Lengths that enclose a true distance. A bound under `Lower` is violated for certain.
struct Bracket
{
  double Lower = 0;
  double Upper = 0;
};

/// The two-sided Hausdorff distance. The bracket is at most `width` times the diagonal of `input`
/// wide. It is infinite if just one mesh is empty.
Bracket Hausdorff(const Mesh& input, const Mesh& output, double width = 1e-6);

/// The root mean square distance by area, in the direction where it is larger.
double RmsDistance(const Mesh& input, const Mesh& output);

/// In degrees, between each output face and the input face nearest to its middle.
struct Tilt
{
  double Rms = 0; ///< by area
  double Largest = 0;
};

Tilt TiltOf(const Mesh& input, const Mesh& output);

/// A lower bound on how much a value at the points of one mesh, and between them, differs from all
/// those of the other mesh within `reach`, in the direction where that is more.
double ValueError(const Mesh& input, const std::vector<double>& before, const Mesh& output,
  const std::vector<double>& after, double reach);

/// The distance from each of `points` to `mesh`.
std::vector<double> Distances(const std::vector<Point>& points, const Mesh& mesh);

} // namespace boundedremesh::support
