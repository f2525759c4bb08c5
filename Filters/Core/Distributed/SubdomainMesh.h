// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/Subdomain.h"
#include "Mesh/Mesh.h"

namespace boundedremesh
{

/// Translates between a subdomain and the remesher's own reference and mesh.
///
/// The remesher knows of no locks, only of fixed parts. So each locked vertex gets an extra input
/// point as its source, by which it is recognized afterwards, and each locked edge an extra fixed
/// segment between two such points.
///
/// Features are found anew on each subdomain. A doubtful crease counts while it runs into the cut,
/// and lapses on a later subdomain that shows all of it.
class SubdomainMesh
{
public:
  SubdomainMesh(
    const Subdomain& subdomain, const std::vector<bool>& locked, Request request, Workers& workers);

  /// Features may be added to it before the mesh is made.
  Reference& Original() { return Input; }

  /// The mesh to start from, with the subdomain's indices. Call it once.
  Mesh MakeMesh(std::vector<Cover> covers);

  /// Replaces the faces of `subdomain`, the one that this was made from, by those of a compact
  /// `mesh`.
  void Store(const Mesh& mesh, Key& nextKey, Subdomain& subdomain) const;

private:
  Surface MakeSurface() const;
  Vertex MakeVertex(int index) const;
  int SegmentFor(const MeshIncidence& faces, int face, int side) const;
  void LockEdges(const MeshIncidence& incidence, std::vector<Face>& faces);
  void JoinSheets(
    const MeshIncidence& incidence, std::vector<Face>& faces, const std::vector<Cover>& covers);

  /// The subdomain's vertex that a vertex of the mesh is, if that is locked, or None.
  VertexId LockedOriginal(const Vertex& vertex) const;

  std::vector<SubdomainVertex> StoreVertices(const Mesh& mesh, Key& nextKey) const;
  std::vector<SubdomainFace> StoreFaces(
    const Mesh& mesh, std::vector<SubdomainTriangle>& input) const;

  const Subdomain& Start;
  const std::vector<bool>& Locked;
  std::vector<VertexId> LockedVertices;  ///< by extra point
  std::vector<InputPointId> ExtraPoints; ///< by vertex; None if it is free
  std::vector<int> Covered;              ///< by extra segment, the real one that it hides, or None
  Reference Input;
};

} // namespace boundedremesh
