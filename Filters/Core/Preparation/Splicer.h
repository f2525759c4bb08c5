// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Preparation/Workpiece.h"

#include <optional>

namespace boundedremesh::preparation
{

/// A surface or a curve that turns by more than 40° has a crease or a corner.
constexpr double SharpTurnCosine = 0.766;

/// A place on an edge.
struct EdgePlace
{
  Edge Ends;
  double Along; ///< from 0 at the first end to 1 at the second
};

/// Splits edges and merges points, on any number of sheets at once. Neither can open a closed part.
/// They can make faces cross or repeat, which the next cut sees to.
class Splicer
{
public:
  /// A merge may use up `mostShift` of a point's tolerance. It turns no face over but those that
  /// `mayTurn`.
  Splicer(Workpiece& work, double mostShift, std::function<bool(int)> mayTurn);
  explicit Splicer(Workpiece& work)
    : Splicer(work, work.MostShift, [](int) { return false; })
  {
  }

  /// Drops the faces that have collapsed, which renumbers the points. Returns whether anything has
  /// changed.
  bool Finish();

  const std::vector<int>& FacesAround(int point) const { return Around[point]; }
  std::vector<int> FacesOn(const Edge& edge) const;

  /// The bodies that meet at a point or an edge, in order.
  std::vector<int> BodiesAt(int point) const { return BodiesOf(Around[point]); }
  std::vector<int> BodiesOn(const Edge& edge) const { return BodiesOf(FacesOn(edge)); }

  /// Whether an edge has not two faces, or is sharp with the points at these positions.
  bool IsCrease(const Edge& edge, const std::vector<Vec3>& points) const;

  /// The point that one has been merged into, or itself.
  int Survivor(int point) const;

  Vec3 PositionOf(const EdgePlace& place) const;
  EdgePlace NearestOn(const Edge& edge, const Vec3& position) const;
  PointState StateAt(const EdgePlace& place) const;

  /// The end of the edge that a place is too near to for a split to be worth it, or None.
  int EndNear(const EdgePlace& place) const;

  /// False for one between firm points.
  bool MaySplit(const Edge& edge) const;

  /// Returns the new point.
  int Split(const EdgePlace& place);

  /// Moves `point` onto `target`, or else `target` onto it, if either can.
  bool Merge(int point, int target);

  /// The same for a point and a place on an edge, which is split unless neither can move. Returns
  /// the merged point, or None.
  int MergeWithEdge(int point, const EdgePlace& place, bool shouldPointStay);

private:
  bool HasRoom(
    const PointState& mover, const Vec3& from, const PointState& target, const Vec3& to) const;
  bool WouldTurn(int face, int point, const Vec3& position) const;
  bool CanMove(int point, const Edge& onto, const Vec3& position, const PointState& state) const;
  bool CanBend(const EdgePlace& place, int point) const;
  void Collapse(int point, int target);
  std::vector<int> BodiesOf(std::vector<int> faces) const;

  Workpiece& Work;
  double MostShift;
  std::function<bool(int)> MayTurn;
  std::vector<std::vector<int>> Around; ///< per point, its faces that have not collapsed
  std::vector<int> MergedInto;          ///< per point, or None
  bool HasChanged = false;
};

/// Where two segments come nearest, as shares of their lengths, if that is inside both.
std::optional<Vec2> NearestPass(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d);

} // namespace boundedremesh::preparation
