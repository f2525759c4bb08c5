// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Geometry/TriangleIndex.h"

#include <string>

namespace boundedremesh::preparation
{

/// The part on the side of a face that has none. Parts are numbered so that the lower of two keeps
/// their overlap, and this one yields to all.
constexpr int NoPart = std::numeric_limits<int>::max();

/// A triangle of the clean surface, or a twin of one.
struct Ancestor
{
  int Clean = None;
  Origin From;
  int Region = 0;
  bool IsFrozen = false;
};

struct PointState
{
  double Tolerance = 0; ///< what the repairs have left of δ here
  double Shift = 0;     ///< a bound on how far it is from any place that it stands for
  double Reach = 0;     ///< how far apart it and another may be, and still be made one
  bool IsFirm = false;  ///< it must stay where it is

  /// Whether it has been made or moved. Faces that have no such point are as they were given.
  bool IsTouched = false;

  /// A ball that holds the places that it stands for, so that moves which undo each other do not
  /// add up. The radius is negative while there are none.
  Vec3 Home = Vec3::Zero();
  double Spread = -1;

  /// Its `Shift` after a step of this length, to this position.
  double ShiftAt(const Vec3& position, double step) const
  {
    return std::min(Shift + step, (position - Home).norm() + Spread);
  }
};

struct FaceState
{
  int AncestorId = None;

  /// The columns are the places that its corners stand for, as weights on its ancestor.
  Eigen::Matrix3d Frame = Eigen::Matrix3d::Identity();

  /// The parts on its two sides. They are equal for a face of an open sheet.
  int Behind = NoPart;
  int Front = NoPart;

  /// The connected piece of the input that it comes from: first the open sheets, and then the
  /// solids in the order of their parts. Of two in contact the lower moves, where either could.
  int Body = 0;
  bool IsNearOthers = false; ///< whether another body may be within reach

  bool IsSheet() const { return Behind == Front; }
};

/// A surface on its way from the repairs to the engine, with its provenance. Each step of the
/// preparation takes one and leaves one.
///
/// A face is the image of a triangle in its ancestor under a linear map. So the two are no farther
/// apart, in either direction, than the largest `Shift` of its corners, and that much is taken from
/// δ on this face alone. Lengths are the engine's: δ is between 1 and 2.
struct Workpiece
{
  std::vector<Vec3> Points;
  std::vector<PointState> States; ///< per point
  std::vector<Triangle> Triangles;
  std::vector<FaceState> Faces; ///< per triangle
  std::vector<Ancestor> Ancestors;

  double Scale = 1;         ///< its lengths over the caller's
  bool InFloats = false;    ///< whether the output will have floats
  bool NeedsFloats = false; ///< whether it must
  double Farthest = 0;      ///< the largest coordinate
  double Grain = 0;         ///< a length far below δ that rounding does not blur
  double MostShift = 0;     ///< the share of a point's tolerance that moves may use up

  Corners CornersOf(int face) const { return CornersIn(Points, Triangles[face]); }

  /// A position as the output can store it.
  Vec3 Round(const Vec3& position) const
  {
    return InFloats ? Vec3(RoundedToFloats(position / Scale) * Scale) : position;
  }

  /// The most by which that moves one.
  double Rounding() const
  {
    return Farthest *
      (InFloats ? std::numeric_limits<float>::epsilon() : std::numeric_limits<double>::epsilon());
  }

  /// `MostShift`, with a share of the rest.
  double MostShiftWith(double reserve) const { return MostShift + reserve * (1 - MostShift); }

  bool HasRoom(const PointState& state, const Vec3& from, const Vec3& to) const
  {
    return !state.IsFirm && state.ShiftAt(to, (to - from).norm()) <= MostShift * state.Tolerance;
  }

  double ReachBetween(int a, int b) const { return std::min(States[a].Reach, States[b].Reach); }
  double ReachBetween(int point, const Edge& edge) const
  {
    return std::min(States[point].Reach, ReachBetween(edge[0], edge[1]));
  }

  bool IsTouched(int face) const
  {
    const auto [a, b, c] = Triangles[face];
    return States[a].IsTouched || States[b].IsTouched || States[c].IsTouched;
  }

  void Move(int point, const Vec3& position);

  /// The state of a new point at these weights on three others.
  PointState StateAt(const Triangle& points, const Vec3& weights) const;

  /// Makes `point` answer for what `state` did, from `distance` away.
  void Absorb(int point, const PointState& state, double distance);

  /// Turns a face round.
  void Reverse(int face);

  /// Drops the faces that `isDropped`, and then the points that no face uses.
  void DropFaces(const std::function<bool(int)>& isDropped);

  /// For a message, in the caller's units.
  std::string Describe(const Vec3& position) const;
};

} // namespace boundedremesh::preparation
