// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Shape.h"

#include <optional>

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

/// A shape, read as the functions below read a mesh. Its walls play no part.
class ShapeComplex
{
public:
  explicit ShapeComplex(const Shape& shape)
    : Surface(shape)
    , Around(Count(shape.Points), shape.Triangles)
  {
  }

  struct FaceView
  {
    const InputTriangle& Vertices;
  };

  FaceView operator[](InputTriangleId t) const { return { Surface.Triangles[t] }; }
  const Vec3& Position(InputPointId point) const { return Surface.Points[point]; }
  Corners CornersOf(InputTriangleId t) const { return Surface.CornersOf(t); }
  InputTriangleId Across(InputTriangleId t, int side) const { return Around.Across(t, side); }

  template <typename Visit>
  void ForEachAround(InputPointId point, Visit&& visit) const
  {
    Around.ForEachAround(
      point, [&](InputTriangleId t) { visit(t, CornerOf(Surface.Triangles[t], point)); });
  }

private:
  const Shape& Surface;
  Incidence Around;
};

/// The cosine of the turn at a side of a face, if it has exactly one other face.
template <typename MeshType, typename Key>
std::optional<double> TurnCosineAt(const MeshType& mesh, Key face, int side)
{
  const Key other = mesh.Across(face, side);
  if (other == None)
  {
    return std::nullopt;
  }
  const auto t = mesh[face].Vertices;
  return TurnCosine(mesh.Position(t[side]), mesh.Position(t[Next(side)]),
    mesh.Position(t[Previous(side)]),
    mesh.Position(TipOf(mesh[other].Vertices, t[side], t[Next(side)])));
}

/// The unsigned dihedral angle there. Any other edge counts as fully sharp.
template <typename MeshType, typename Key>
double DihedralAngle(const MeshType& mesh, Key face, int side)
{
  return ArcCosine(TurnCosineAt(mesh, face, side).value_or(-1));
}

/// The intensity at a vertex of a mesh, at an open vertex of a patch, or at a point of a
/// `ShapeComplex`.
template <typename MeshType, typename Key>
Intensity IntensityAt(const MeshType& mesh, Key vertex)
{
  double angles = 0;
  double sharpest = 0;
  mesh.ForEachAround(vertex,
    [&](auto face, int corner)
    {
      angles += AngleAt(mesh.CornersOf(face), corner);
      sharpest = std::max({ sharpest, DihedralAngle(mesh, face, corner),
        DihedralAngle(mesh, face, Previous(corner)) });
    });
  return { std::abs((sharpest == Pi ? Pi : 2 * Pi) - angles), sharpest };
}

} // namespace boundedremesh
