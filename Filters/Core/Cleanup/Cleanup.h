// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Checkpoint.h"
#include "Cleanup/Surface.h"

#include <boundedremesh/Result.h>

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <vector>

namespace boundedremesh
{

struct CleanupOptions
{
  /// The widest crack to close, as a length. At zero only equal points are welded.
  double WeldTolerance = 0;

  /// How far the repairs may move the surface, all told.
  double MaximumDisplacement = 0;

  /// Whether a crack stays open if closing it would make the surface cross itself.
  bool PreventsCrossings = false;

  /// Faces that overlap by no more than this only touch.
  double Rounding = 0;

  /// Empty, or per point whether it must stay where it is.
  std::vector<bool> AreFirm;

  /// Empty, or per region the part, such as a block, that it belongs to. Parts keep their own
  /// orientation, and the open edge of one is also welded to an inner edge of another.
  std::vector<int> PartOfRegion;

  /// Optional: whether the texture jumps between two places on the input that a weld has joined.
  std::function<bool(const Location&, const Location&)> Jumps;
};

/// Where on the input a clean triangle lies.
struct Origin
{
  static constexpr int Same = 0;   ///< the frame of a triangle whose corners are in order
  static constexpr int Turned = 1; ///< the frame of one whose last two corners are swapped

  int TriangleId = None;
  int Frame = Same; ///< an index into Provenance::Frames
};

/// A triangle with the same points as another, but in another region. The two are remeshed as one,
/// and whatever replaces that one is output for both.
struct Twin
{
  int Of = None;         ///< the clean triangle that stands for this one
  Origin From;           ///< with the corners in the order of `Of`
  bool Reversed = false; ///< whether it faces the other way
};

/// The way back from a clean surface to the input.
struct Provenance
{
  /// Per clean triangle.
  std::vector<Origin> Origins;

  /// A frame's columns are a triangle's corners, as weights on its input triangle.
  std::vector<Eigen::Matrix3d> Frames;

  /// Ordered by triangle, then by region. The triangles that stand for one set of regions are a
  /// region of their own.
  std::vector<Twin> Twins;

  /// The regions that each of those new regions stands for.
  std::map<int, std::vector<int>> SharedRegions;

  /// Pairs of input triangles, of which the second was dropped for repeating the first.
  std::set<std::pair<int, int>> Repeats;

  /// Input triangles that collapsed to a segment or a point which the mesh does not cover.
  std::vector<int> Strays;

  /// A region of which welding has made such a stray, and where; or None.
  int NarrowRegion = None;
  Vec3 NarrowPlace = Vec3::Zero();

  /// A bound on the two-sided distance between the input and the mesh with the strays.
  double Displacement = 0;

  RepairCounts Counts;

  /// The twin number `layer` of a triangle, counted from 1, or null.
  const Twin* FindTwin(int triangle, int layer) const;

  /// Layer 0 is the triangle itself, which also stands in for a twin that it lacks.
  const Origin& OriginOf(int triangle, int layer) const;

  /// Calls `visit` with an input triangle, and with each that was dropped for repeating it.
  void ForEachCopy(int input, const std::function<void(int)>& visit) const;

  /// Calls `visit` with each input triangle that a clean one stands for: its own, its twins' and
  /// their repeats.
  void ForEachSource(int triangle, const std::function<void(int)>& visit) const;

  /// The place on the input of a place on the mesh: on its own triangle, or on a twin of it.
  Location ToInput(const Location& place, int layer = 0) const;
};

/// The stricter of two limits on edge length, where zero is no limit.
inline double TighterLimit(double a, double b)
{
  return a > 0 && (a < b || b <= 0) ? a : b;
}

/// Makes `surface`, any triangles with finite coordinates, one that the engine accepts.
///
/// It may hold faces that name a point twice and faces that repeat, and has no seams or fixed
/// edges. Its regions are numbered from zero. No point is made up, and frozen faces are neither
/// moved, cut nor turned.
Provenance CleanUp(Surface& surface, const CleanupOptions& options);

} // namespace boundedremesh
