// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Triangles.h"

namespace boundedremesh
{

/// The paper's measures of how much of a feature a vertex is, in radians.
struct Intensity
{
  double Curvature = 0; ///< the size of the angle defect, its equation 7
  double Sharpness = 0; ///< the largest dihedral angle, its equation 8

  /// The feature intensity F: zero on flat ground, and at most (pi + 1)^2 - 1.
  double Combined() const
  {
    return (std::min(Pi, 2 * Curvature) + 1) * (std::min(Pi, 2 * Sharpness) + 1) - 1;
  }
};

/// The unsigned dihedral angle at a side of a face. An edge without exactly one other face counts
/// as fully sharp.
template <typename MeshType>
double DihedralAngle(const MeshType& mesh, int face, int side)
{
  const int other = mesh.Across(face, side);
  if (other == None)
  {
    return Pi;
  }
  const Triangle& t = mesh.Faces[face].Vertices;
  const int tip = TipOf(mesh.Faces[other].Vertices, t[side], t[Next(side)]);
  const double cosine = TurnCosine(mesh.Position(t[side]), mesh.Position(t[Next(side)]),
    mesh.Position(t[Previous(side)]), mesh.Position(tip));
  return std::acos(std::clamp(cosine, -1.0, 1.0));
}

/// The intensity at a vertex of a mesh, or at an open vertex of a patch.
template <typename MeshType>
Intensity IntensityAt(const MeshType& mesh, int vertex)
{
  double angles = 0;
  double sharpest = 0;
  mesh.ForEachAround(vertex,
    [&](int face, int corner)
    {
      angles += AngleAt(mesh.CornersOf(face), corner);
      sharpest = std::max({ sharpest, DihedralAngle(mesh, face, corner),
        DihedralAngle(mesh, face, Previous(corner)) });
    });
  return { std::abs((sharpest == Pi ? Pi : 2 * Pi) - angles), sharpest };
}

} // namespace boundedremesh
