// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"

namespace boundedremesh
{

struct PatchVertex : Vertex
{
  int Id = None;       ///< in the mesh; None for a new vertex
  bool IsOpen = false; ///< whether all its faces are in the patch
  bool IsMoved = false;
};

struct PatchFace : Face
{
  int Id = None; ///< in the mesh; None for a new face
  bool IsChanged = false;
  int Heir = None;   ///< once removed, a face of the patch beside it
  Vec3 FormerNormal; ///< once changed, the way it faced before; zero if it had no area
};

/// The curves that meet at a vertex.
struct CurveStar
{
  int Walls = 0;
  int Creases = 0;
  std::array<int, 2> Segments = { None, None }; ///< of the first two edges, walls before creases
};

/// How firmly the curves hold a vertex.
enum class Hold
{
  Free,
  OnCurve,
  Pinned
};

/// A scratch copy of a small part of the mesh, on which a move is made. The mesh itself does not
/// change. Indices are the patch's own; the edits refuse whatever would change the topology of the
/// surface or of its walls, or touch a fixed part.
class Patch : public Complex<PatchVertex, PatchFace>
{
public:
  Patch(const Reference& reference, const Mesh& mesh);

  const Reference& Original() const { return Input; }
  const Mesh& Base() const { return BaseMesh; }

  /// Discards everything.
  void Reset();

  /// Brings a vertex of the mesh into the patch with all its faces, and returns its index here.
  int Load(int meshVertex);

  /// Loads many vertices into an empty patch. They get the first indices, in order.
  void LoadAll(const std::vector<int>& meshVertices);

  /// Brings in all the faces of a vertex of the patch.
  void Open(int vertex)
  {
    if (!Vertices[vertex].IsOpen)
    {
      LoadFaces(vertex);
    }
  }

  /// Whether a face of the mesh has a copy in the patch.
  bool HasLoaded(int meshFace) const;

  /// Opens `vertex` and lists its neighbours. The list is good until the next call.
  const std::vector<int>& Ring(int vertex);

  CurveStar CurvesAt(int vertex);

  /// With `wallsOnly`, creases and corners are left out of account.
  Hold HoldOn(int vertex, bool wallsOnly = false);

  /// Moves a vertex that is not fixed to the nearest position that the output can store.
  void Move(int vertex, const Vec3& position);

  /// Merges the ends of an edge and returns the survivor, or None when that is refused. The
  /// survivor is the end that is held more firmly, or else `a`; it stays where it is. Creases and
  /// corners keep their topology unless `featuresYield`.
  int Collapse(int a, int b, bool featuresYield = false);

  /// Puts a vertex in the middle of an edge and returns it, or None for a fixed edge.
  int Split(int a, int b);

  /// Swaps an edge for the other diagonal of its two faces. Curves are never flipped.
  bool Flip(int a, int b);

  /// Lets an edge stop following its crease.
  void DropCrease(int a, int b);

  /// Leads the crease on edge `a`-`b` by way of `tip`, the third vertex of one of its faces.
  void DivertCrease(int a, int b, int tip);

  /// Marks a face as changed, so that it is proven anew and written back.
  void Touch(int face);

private:
  int Import(int meshVertex);
  void LoadFaces(int vertex);
  bool KeepsCurves(int a, int b, bool wallsOnly);
  bool SatisfiesLinkCondition(int a, int b);
  void SetSegment(int a, int b, int segment);
  Vec3 FacingOf(int face) const;

  const Reference& Input;
  const Mesh& BaseMesh;
  std::vector<int> Imported; ///< per vertex of the mesh, its index here or None
  std::vector<int> Neighbors;
  std::vector<int> Seen; ///< per vertex of the patch, the last search that met it
  int Search = 0;
  std::vector<int> EdgeFaces;
};

} // namespace boundedremesh
