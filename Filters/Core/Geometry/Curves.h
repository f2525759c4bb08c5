// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Vector.h"

#include <cstdint>
#include <vector>

namespace boundedremesh
{

/// Why output edges follow a curve, weakest reason first.
enum class CurveKind : std::uint8_t
{
  Crease, ///< a sharp edge; it may give way
  Wall,   ///< a boundary, a junction of sheets, a region border or a seam; its topology is kept
  Fixed   ///< a wall whose edges and points come out as they went in
};

/// An input edge on a curve. `Links[i]` is the segment that carries on from `Ends[i]`.
struct Segment
{
  InputEdge Ends;
  CurveKind Kind;
  std::array<int, 2> Links = { None, None };
  int Run = None;        ///< of a line cell that it is part of
  bool IsBorder = false; ///< between two regions
  /// How far to one side the curve may lie, on average, of an edge that follows it.
  double LargestDrift = Infinity;
};

/// A point on a curve.
struct CurvePoint
{
  int SegmentId = None;
  Vec3 Position = Vec3::Zero();
  double SquaredDistance = Infinity;
};

/// The lines on the input that output edges follow, as chains of segments.
struct Curves
{
  std::vector<Segment> Segments;

  /// Links segments of one kind and run where exactly two of them meet.
  void Link();

  /// Calls `visit(segment, farEnd)` for the segments that follow `start` past its end `end`, until
  /// it returns false, the chain ends or it comes round.
  template <typename Visit>
  void Follow(int start, int end, Visit&& visit) const
  {
    InputPointId point = Segments[start].Ends[end];
    for (int s = Segments[start].Links[end]; s != None && s != start; s = Segments[s].Links[end])
    {
      end = Segments[s].Ends[0] == point ? 1 : 0;
      point = Segments[s].Ends[end];
      if (!visit(s, point))
      {
        return;
      }
    }
  }

  /// The angle by which the chain turns at an end of a segment; zero where it stops.
  double BendAt(const std::vector<Vec3>& points, int segment, int end) const;

  /// The nearest point of the chain, searching from `start` until the chain has led more than
  /// `slack` farther away than the best point so far.
  CurvePoint Project(
    const std::vector<Vec3>& points, const Vec3& point, int start, double slack) const;

  /// Whether the chain leads from one of its segments to another without getting farther than
  /// `reach` from the edge `a`-`b`.
  bool RunsAlong(const std::vector<Vec3>& points, const Vec3& a, const Vec3& b, int from, int to,
    double reach) const;

  /// The point of the chain between `a` and `b` that is farthest from the straight edge between
  /// them. `start` is a segment between them.
  CurvePoint Farthest(
    const std::vector<Vec3>& points, const Vec3& a, const Vec3& b, int start) const;

  /// The mean of the ways from that edge to the chain. Times the edge's length it is the area that
  /// the edge cuts off.
  Vec3 Drift(const std::vector<Vec3>& points, const Vec3& a, const Vec3& b, int start) const;

private:
  /// Calls `visit(segment, point, along)` for the points of the chain that lie beside the edge
  /// `a`-`b`, going from `start` past its end `end`. `along` runs from 0 at `a` to 1 at `b`.
  template <typename Visit>
  void ForEachBeside(const std::vector<Vec3>& points, const Vec3& a, const Vec3& b, int start,
    int end, const Visit& visit) const;
};

} // namespace boundedremesh
