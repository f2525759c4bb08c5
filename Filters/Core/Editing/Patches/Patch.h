// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"

namespace boundedremesh
{

struct PatchVertex : Vertex
{
  VertexId Id = None;  ///< in the mesh; None for a new vertex
  bool IsOpen = false; ///< whether all its faces are in the patch
  bool IsMoved = false;
};

struct PatchFace : BasicFace<PatchVertexId>
{
  FaceId Id = None; ///< in the mesh; None for a new face
  bool IsChanged = false;
  PatchFaceId Heir = None; ///< once removed, a face of the patch beside it
  Vec3 FormerNormal;       ///< once changed, the way it faced before; zero if it had no area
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
class Patch : public Complex<PatchVertexId, PatchVertex, PatchFaceId, PatchFace>
{
public:
  Patch(const Reference& reference, const Mesh& mesh);

  const Reference& Original() const { return Input; }
  const Mesh& Base() const { return BaseMesh; }

  /// Discards everything.
  void Reset();

  /// Brings a vertex of the mesh into the patch with all its faces, and returns its index here.
  PatchVertexId Load(VertexId meshVertex);

  /// Loads many vertices into an empty patch. They get the first indices, in order.
  void LoadAll(const std::vector<VertexId>& meshVertices);

  /// Brings in all the faces of a vertex of the patch.
  void Open(PatchVertexId vertex)
  {
    if (!Vertices[vertex].IsOpen)
    {
      LoadFaces(vertex);
    }
  }

  /// Whether a face of the mesh has a copy in the patch.
  bool HasLoaded(FaceId meshFace) const;

  /// Opens `vertex` and lists its neighbours. The list is good until the next call.
  const std::vector<PatchVertexId>& Ring(PatchVertexId vertex);

  CurveStar CurvesAt(PatchVertexId vertex);

  /// With `wallsOnly`, creases and corners are left out of account.
  Hold HoldOn(PatchVertexId vertex, bool wallsOnly = false);

  /// Moves a vertex that is not fixed to the nearest position that the output can store, and
  /// onto the input if all points must be.
  void Move(PatchVertexId vertex, const Vec3& position);

  /// Merges the ends of an edge and returns the survivor, or None when that is refused. The
  /// survivor is the end that is held more firmly, or else `a`; it stays where it is. Creases and
  /// corners keep their topology unless `featuresYield`.
  PatchVertexId Collapse(PatchVertexId a, PatchVertexId b, bool featuresYield = false);

  /// Puts a vertex in the middle of an edge and returns it, or None for a fixed edge.
  PatchVertexId Split(PatchVertexId a, PatchVertexId b);

  /// Swaps an edge for the other diagonal of its two faces. Curves are never flipped.
  bool Flip(PatchVertexId a, PatchVertexId b);

  /// Lets an edge stop following its crease.
  void DropCrease(PatchVertexId a, PatchVertexId b);

  /// Leads the crease on edge `a`-`b` by way of `tip`, the third vertex of one of its faces.
  void DivertCrease(PatchVertexId a, PatchVertexId b, PatchVertexId tip);

  /// Lets features give way at a vertex, and its faces take `slack` times the preferred tolerance.
  void Concede(PatchVertexId vertex, Freedom freedom, double slack)
  {
    Concessions& conceded = Vertices[vertex].Conceded;
    conceded.Features = std::max(conceded.Features, freedom);
    conceded.Slack = std::max(conceded.Slack, static_cast<float>(slack));
  }

  void Spare(PatchVertexId vertex, int round) { Vertices[vertex].Conceded.SparedUntil = round; }

  double ToleranceAt(PatchVertexId vertex) const
  {
    return boundedremesh::ToleranceAt(Input, Vertices[vertex]);
  }
  double ToleranceBetween(PatchVertexId a, PatchVertexId b) const
  {
    return std::min(ToleranceAt(a), ToleranceAt(b));
  }

  /// Says where on the input the next search for this vertex or face starts.
  void SetFoot(PatchVertexId vertex, InputTriangleId foot) { Vertices[vertex].Foot = foot; }
  void SetFoot(PatchFaceId face, InputTriangleId foot) { Faces[face].Foot = foot; }

  void SetSize(PatchVertexId vertex, double size) { Vertices[vertex].Size = size; }

  /// Finds each moved vertex on the input, with what is asked of the mesh there.
  void UpdateFeet();

  /// Finds the size that is asked of each changed face.
  void UpdateSizes();

private:
  /// Marks a face as changed, so that it is proven anew and written back.
  void Touch(PatchFaceId face);

  void Place(PatchVertex& vertex, const Vec3& position) const;
  PatchVertexId Import(VertexId meshVertex);
  void LoadFaces(PatchVertexId vertex);
  bool KeepsCurves(PatchVertexId a, PatchVertexId b, bool wallsOnly);
  bool SatisfiesLinkCondition(PatchVertexId a, PatchVertexId b);
  void SetSegment(PatchVertexId a, PatchVertexId b, int segment);
  Vec3 FacingOf(PatchFaceId face) const;

  const Reference& Input;
  const Mesh& BaseMesh;
  std::vector<PatchVertexId> Imported; ///< per vertex of the mesh, its index here or None
  std::vector<PatchVertexId> Neighbors;
  std::vector<int> Seen; ///< per vertex of the patch, the last search that met it
  int Search = 0;
  std::vector<PatchFaceId> EdgeFaces;
};

} // namespace boundedremesh
