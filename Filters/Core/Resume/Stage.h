// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"
#include "Resume/Tract.h"

namespace boundedremesh
{

/// Translates between a tract and the remesher's own reference and mesh.
///
/// The remesher knows of no locks, only of fixed parts. So each locked vertex gets an extra input
/// point as its source, by which it is recognized afterwards, and each locked edge an extra fixed
/// segment between two such points.
///
/// Features are found anew on each ground. A doubtful crease counts while it runs into the cut, and
/// lapses on a later ground that shows all of it.
class Stage
{
public:
  /// Features are only needed for making moves.
  Stage(const Tract& tract, const std::vector<bool>& locked, const Options& options,
    bool findsFeatures, Workers& workers);

  const Reference& Original() const { return this->Input; }

  /// The mesh to start from, with the tract's indices. Call it once.
  Mesh MakeMesh(std::vector<Cover> covers);

  /// Replaces the faces of `tract`, the one that this was made from, by those of a compact `mesh`.
  void Store(const Mesh& mesh, Key& nextKey, Tract& tract) const;

private:
  Surface MakeSurface() const;
  Vertex MakeVertex(int index) const;
  int SegmentFor(const Incidence& faces, int face, int side) const;
  void LockEdges(const Incidence& incidence, std::vector<Face>& faces);
  void JoinSheets(
    const Incidence& incidence, std::vector<Face>& faces, const std::vector<Cover>& covers);

  /// The tract's vertex that a vertex of the mesh is, if that is locked, or None.
  int LockedOriginal(const Vertex& vertex) const;

  std::vector<TractVertex> StoreVertices(const Mesh& mesh, Key& nextKey) const;
  std::vector<TractFace> StoreFaces(const Mesh& mesh, std::vector<GroundTriangle>& ground) const;

  const Tract& Start;
  const std::vector<bool>& Locked;
  std::vector<int> LockedVertices; ///< by extra point
  std::vector<int> ExtraPoints;    ///< by vertex; None if it is free
  std::vector<int> Covered;        ///< by extra segment, the real one that it hides, or None
  Reference Input;
};

} // namespace boundedremesh
