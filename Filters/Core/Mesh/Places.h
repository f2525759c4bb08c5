// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Complex.h"

namespace boundedremesh
{

/// The input point that a vertex is an unmoved copy of, or None.
inline InputPointId UnmovedSource(const Reference& reference, const Vertex& vertex)
{
  const bool isUnmoved = vertex.Source != None &&
    vertex.Position == reference.Round(reference.Input.Points[vertex.Source]);
  return isUnmoved ? vertex.Source : None;
}

/// Where a corner of a face takes bounded values from. The proof and the output both ask here. It
/// is the same for all faces at a vertex, unless that is on a seam.
inline Location PlaceOfValues(
  const Reference& reference, const Vertex& vertex, InputTriangleId faceFoot)
{
  const Shape& input = reference.Input;
  const InputPointId unmoved = UnmovedSource(reference, vertex);
  const InputTriangleId foot = !vertex.Held.OnSeam ? vertex.Foot
    : Holds(input.Triangles[faceFoot], unmoved)    ? faceFoot
                                                : input.Walk(vertex.Position, faceFoot).TriangleId;
  const int corner = CornerOf(input.Triangles[foot], unmoved);
  return { foot,
    corner != None ? Vec3(Vec3::Unit(corner)) : input.FootOn(vertex.Position, foot).Weights };
}

} // namespace boundedremesh
