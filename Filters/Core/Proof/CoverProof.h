// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Shape.h"
#include "Mesh/Cover.h"
#include "Proof/Subdivision.h"
#include "Proof/ValueMatch.h"
#include "Reference/Tolerance.h"

namespace boundedremesh
{

/// A face that a move would create, as the proofs see it.
struct NewFace
{
  Corners Points;
  std::array<Vec3, 3> Walls;    ///< per side, the normal of the bisector, pointing into the face
  std::array<int, 3> Neighbors; ///< the new face of the same sheet across each side, or None
  int Sheet;
  double Slack;
};

/// A face that a move would remove.
struct OldFace
{
  const Cover* Pieces;
  int Sheet;
  int Heir; ///< a new face near it, or None
};

/// Proves that new faces cover all the input that the old ones covered, each sheet by itself: the
/// direction from the input to the output.
class CoverProof
{
public:
  /// `newValues` holds those of the new faces, in their order, whenever `Prove` is called.
  CoverProof(const Shape& input, const Tolerance& tolerance, const CornerFields& inputValues,
    const CornerFields& newValues);

  /// On success `covers[i]` holds the pieces of `faces[i]`. It gives up at `mostFailures`.
  bool Prove(const std::vector<OldFace>& old, const std::vector<NewFace>& faces,
    std::vector<Cover>& covers, int mostFailures = 1);

  /// Input points that are beyond the tolerance, or too close to it, each with the index of its
  /// nearest new face, and the triangles that they lie on.
  const std::vector<std::pair<Witness<int>, InputTriangleId>>& Failures() const { return Unplaced; }

  // The target of the subdivision: the new faces, by their place in the list.
  using Key = int;
  LocalTolerance ToleranceOf(int face) const { return Allowed.On(Current, (*Faces)[face].Slack); }
  int Locate(const Vec3& point, int hint) const;
  int Nearest(const Vec3& point, int hint);
  const Frame& FrameOf(int face) const { return Frames[face]; }
  const Bisector<int>& BisectorOf(int face, int side) const { return Bisectors[face][side]; }
  bool HasValues() const { return InputValues.Components > 0; }
  ValuesAtCorners SourceValues() const { return ValuesOn(InputValues, Current); }
  ValuedTriangle ValuedOf(int face) const
  {
    return { (*Faces)[face].Points, ValuesOn(NewValues, face) };
  }
  bool Matches(const Vec2& weights, const Vec3& point, int face) const
  {
    return HasMatch(point, SourceValues(), weights, ValuedOf(face), Allowed.LargestOn(Current));
  }
  int FindMatch(const Vec2& weights, const Vec3& point, int hint) const;
  void Accept(const Polygon& polygon, int face);

private:
  /// A piece that is part of a triangle. Those of one triangle are chained.
  struct Fragment
  {
    Piece Part;
    const Vec2* Points;
    int Hint;
    int Next;
    bool IsFirst;
  };

  void Prepare(const std::vector<NewFace>& faces);
  int HeirOf(const OldFace& old) const;
  bool PlaceWhole(InputTriangleId triangle, int hint, std::vector<Cover>& covers);
  bool PlaceFragments(int first, std::vector<Cover>& covers);
  bool Subdivide(InputTriangleId triangle, const Polygon& polygon, int hint);
  void HandOver(InputTriangleId triangle, std::vector<Cover>& covers);
  void ChainFragments();

  const Shape& Input;
  const Tolerance& Allowed;
  const CornerFields& InputValues;
  const CornerFields& NewValues;
  InputTriangleId Current; ///< whose pieces are being placed
  Witness<int> Failed;
  std::vector<std::pair<Witness<int>, InputTriangleId>> Unplaced;
  const std::vector<NewFace>* Faces = nullptr;
  std::vector<Frame> Frames;
  std::vector<std::array<Bisector<int>, 3>> Bisectors;
  FrameSet Searchable;
  bool IsSearchable = false;
  std::vector<Fragment> Fragments;
  std::vector<int> Buckets;
  std::vector<std::pair<int, Polygon>> Accepted; ///< of the current triangle, with their faces
  int AcceptedCount = 0;
  std::vector<int> LastAccepted; ///< per face, its place there, if it has one
};

} // namespace boundedremesh
