// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// The feature intensity F at the vertices of the mesh, worked out when it is asked for.
class Intensities
{
public:
  explicit Intensities(const Editor& editor)
    : Source(editor)
  {
  }

  double At(VertexId vertex);

  /// Call it when the vertices have been renumbered.
  void Forget() { Known.clear(); }

private:
  const Editor& Source;
  std::vector<std::pair<std::int64_t, double>> Known; ///< per vertex, a time and F at that time
};

enum class VertexKind
{
  Feature,
  Crease,
  Smooth
};

struct VertexClass
{
  VertexKind Kind = VertexKind::Smooth;
  PatchEdge Along = { None, None }; ///< the two neighbours of a crease vertex on its crease
};

/// The class of a vertex with `important` neighbours of similar or higher intensity, out of `all`.
VertexKind KindByCount(int important, int all);

/// Classifies a vertex of a patch by its neighbours, none of which may be new. A vertex on a wall
/// is never smooth.
VertexClass Classify(Patch& patch, PatchVertexId vertex, Intensities& intensities, double zeta);

/// Where a collapse starts: at the stronger feature, or in the middle when the two are similar.
Vec3 CollapseStart(
  const Vec3& a, double intensityA, const Vec3& b, double intensityB, double omega);

/// Where a relocation starts: a feature vertex stays, a crease vertex goes halfway between its
/// neighbours on the crease, and a smooth one to the centre of area of its faces.
Vec3 RelocationStart(const Patch& patch, PatchVertexId vertex, const VertexClass& type);

} // namespace boundedremesh
