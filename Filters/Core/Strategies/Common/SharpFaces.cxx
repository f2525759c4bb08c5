// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Common/SharpFaces.h"

namespace boundedremesh
{

double SineFor(double degrees)
{
  return degrees > 0 ? SineOf(Radians(degrees)) + 1e-9 : 0;
}

double OpenSine(const Reference& reference, const Mesh& mesh, FaceId index)
{
  const Face& face = mesh[index];
  const auto isFixed = [&](int segment) { return reference.IsFixed(segment); };
  const auto isDeferred = [&](VertexId vertex) { return mesh[vertex].Held.Deferred; };
  const bool isOpen = mesh.HasFace(index) &&
    !std::all_of(face.Segments.begin(), face.Segments.end(), isFixed) &&
    std::none_of(face.Vertices.begin(), face.Vertices.end(), isDeferred);
  return isOpen ? SmallestSine(mesh.CornersOf(index)) : 1;
}

bool HasFixedSide(const Reference& reference, const std::array<int, 3>& segments)
{
  return std::any_of(
    segments.begin(), segments.end(), [&](int segment) { return reference.IsFixed(segment); });
}

bool CrowdsFixedEdge(const Patch& patch, double sine)
{
  for (const PatchFaceId index : patch.FaceIds())
  {
    const PatchFace& face = patch[index];
    if (face.IsChanged && patch.HasFace(index) && HasFixedSide(patch.Original(), face.Segments) &&
      SmallestSine(patch.CornersOf(index)) < sine)
    {
      return true;
    }
  }
  return false;
}

} // namespace boundedremesh
