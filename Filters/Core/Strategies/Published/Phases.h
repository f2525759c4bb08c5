// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Published/Operators.h"

namespace boundedremesh
{

/// The key of algorithm 2's queue: an edge's length times the mean of the angles opposite to it.
double CollapsePriority(const Mesh& mesh, const MeshEdge& edge);

/// Algorithm 2. No collapse takes the smallest angle of its faces under the one with `floorSine`,
/// or lowers it if it is under that already. It ends early at `enough` vertices.
void InitialMeshSimplification(Operators& operators, double floorSine, std::int64_t enough = 0);

/// The loop of algorithm 1, with algorithm 3 for each angle. It always ends.
void ImproveAngles(Operators& operators);

/// Algorithm 4.
void FinalVertexRelocation(Operators& operators);

/// The sine of the angle that is delta theta wider than the one with `sine`.
inline double ImprovedSine(double sine, const Options& paper)
{
  // Some gain is needed for the phases to end.
  const double gain = Radians(std::max(paper.MinimumAngleImprovement, 1e-3));
  return SineOf(std::min(Pi / 2, ArcSine(sine) + gain));
}

} // namespace boundedremesh
