// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Frame.h"
#include "Geometry/Polygon.h"
#include "Proof/ValueMatch.h"
#include "Reference/Tolerance.h"

namespace boundedremesh
{

/// Where a proof failed: a point of one surface, and the nearest triangle of the other.
template <typename Key>
struct Witness
{
  Vec3 Position = Vec3::Zero();
  Key Nearest = None;
  double SquaredDistance = Infinity;
  bool IsOfValues = false; ///< it is near enough, but its values differ
};

/// The plane on a side of a triangle that halves the angle to its neighbour. The normal points into
/// the triangle and is at most two long.
template <typename Key>
struct Bisector
{
  Vec3 Normal;
  double Offset;
  Key Beyond; ///< the neighbour, or None

  double At(const Vec3& point) const { return Normal.dot(point) - Offset; }
};

/// Proves that a convex part of one triangle lies within the tolerance of a set of triangles.
///
/// The distance to one triangle is convex, so a polygon whose corners are all within the tolerance
/// of one triangle is within it everywhere. Any other polygon is cut, along a bisector if possible,
/// and its parts are proven in turn. Only that corner test carries the proof; the rest is search.
///
/// `Target` provides
/// - `Key`, the type of its triangles' indices;
/// - `ToleranceOf(triangle)`: the `LocalTolerance` for the distance to that triangle;
/// - `Locate(point, hint)`: a triangle near the point, found quickly;
/// - `Nearest(point, hint)`: the nearest triangle;
/// - `FrameOf(triangle)` and `BisectorOf(triangle, side)`;
/// - for the bounded values `HasValues()`, `SourceValues()`, `ValuedOf(triangle)`, and
/// `Matches(weights, point, triangle)` as `HasMatch`;
/// - `FindMatch(weights, point, hint)`: the nearest triangle within the tolerance that matches, or
/// None;
/// - `Accept(polygon, triangle)`: takes note of a proven part.
template <typename Target>
class Subdivision
{
public:
  using Key = typename Target::Key;

  Subdivision(Target& target, const Corners& source, double smallestPiece, int quickDepth = 10)
    : To(target)
    , Origin(source[0])
    , U(source[1] - source[0])
    , V(source[2] - source[0])
    , SmallestPiece(smallestPiece)
    , QuickDepth(quickDepth)
  {
  }

  bool Prove(const Polygon& polygon, Key hint)
  {
    Open[0].Part = polygon;
    Open[0].Hint = hint;
    Open[0].Depth = 0;
    OpenCount = 1;
    for (int budget = 1 << 20; OpenCount > 0; --budget)
    {
      if (budget == 0 || !Step())
      {
        return false;
      }
    }
    return true;
  }

  /// After a failure: a point beyond the tolerance, or too close to it to be proven.
  const Witness<Key>& Failure() const { return Failed; }

private:
  static constexpr int MaximumDepth = 56;

  struct Task
  {
    Polygon Part;
    Key Hint;
    int Depth;
  };

  Vec3 At(const Vec2& weights) const { return Origin + weights[0] * U + weights[1] * V; }

  /// The corner farthest from a triangle, or None when all are within the tolerance.
  int CornerBeyond(const Polygon& polygon, Key triangle, const Frame& frame) const
  {
    const int last = polygon.Size - 1;
    int worst = None;
    const LocalTolerance tolerance = To.ToleranceOf(triangle);
    double farthest = 0;
    Double4 allowed = Double4{} + (tolerance.Varies() ? 0 : Square(tolerance.At(Origin)));
    for (int i = 0; i <= last; i += 4)
    {
      const Vec2& a = polygon.Points[i];
      const Vec2& b = polygon.Points[std::min(i + 1, last)];
      const Vec2& c = polygon.Points[std::min(i + 2, last)];
      const Vec2& d = polygon.Points[std::min(i + 3, last)];
      const Double4 u = { a[0], b[0], c[0], d[0] };
      const Double4 v = { a[1], b[1], c[1], d[1] };
      if (tolerance.Varies())
      {
        allowed = Double4{ tolerance.At(At(a)), tolerance.At(At(b)), tolerance.At(At(c)),
          tolerance.At(At(d)) };
        allowed *= allowed;
      }
      const Double4 distances = SquaredDistances(frame, Origin[0] + u * U[0] + v * V[0],
        Origin[1] + u * U[1] + v * V[1], Origin[2] + u * U[2] + v * V[2]);
      // A distance that is NaN counts as beyond.
      for (unsigned beyond = NegativeBits(distances - allowed) ^ 15U; beyond != 0;)
      {
        const int lane = TakeLowestBit(beyond);
        worst = worst == None || distances[lane] > farthest ? std::min(i + lane, last) : worst;
        farthest = std::max(farthest, distances[lane]);
      }
    }
    for (int i = 0; To.HasValues() && i <= last && worst == None; ++i)
    {
      worst = To.Matches(polygon.Points[i], At(polygon.Points[i]), triangle) ? None : i;
    }
    return worst;
  }

  /// Settles the last open polygon, or replaces it with two.
  bool Step()
  {
    Task& task = Open[OpenCount - 1];
    const Vec3 middle = At(task.Part.Middle());
    const bool quick = task.Depth < QuickDepth;
    task.Hint = quick ? To.Locate(middle, task.Hint) : To.Nearest(middle, task.Hint);
    if (To.HasValues() && !FindMatch(task.Part.Middle(), task.Hint))
    {
      return false;
    }
    const int corner = CornerBeyond(task.Part, task.Hint, To.FrameOf(task.Hint));
    if (corner == None)
    {
      return Settle(task.Hint);
    }
    const Vec3 far = At(task.Part.Points[corner]);
    if (To.HasValues())
    {
      const Vec2 weights = task.Part.Points[corner];
      if (task.Depth < MaximumDepth && (quick || task.Depth % 2 == 0) && CutByValues(weights))
      {
        return true;
      }
      if (Key other = task.Hint; !FindMatch(weights, other))
      {
        return false;
      }
    }
    if (quick && CutAtBisector(far))
    {
      return true;
    }
    for (const Vec3& point : { far, middle })
    {
      const Key nearest = To.Nearest(point, task.Hint);
      const Frame& frame = To.FrameOf(nearest);
      Failed = { point, nearest, SquaredDistance(frame, point) };
      if (!(Failed.SquaredDistance <= Square(To.ToleranceOf(nearest).At(point))))
      {
        return false;
      }
      if (CornerBeyond(task.Part, nearest, frame) == None)
      {
        return Settle(nearest);
      }
    }

    Failed.IsOfValues = To.HasValues() &&
      SquaredDistance(To.FrameOf(task.Hint), far) <= Square(To.ToleranceOf(task.Hint).At(far));

    // Every other deep cut halves, so that the pieces are sure to shrink.
    return task.Depth < MaximumDepth &&
      ((!quick && task.Depth % 2 == 0 && CutAtBisector(far)) || CutInHalf());
  }

  /// Of the bisectors of a triangle in the space of position and values, the one that a point is
  /// most beyond, if any. Its normal applies to weights on the source.
  Bisector<Key> ValueBisectorPassedBy(const Vec2& weights, Key triangle) const
  {
    const ValuedTriangle source = { { Origin, Origin + U, Origin + V }, To.SourceValues() };
    const ValuedTriangle target = To.ValuedOf(triangle);
    const double tolerance = To.ToleranceOf(triangle).At(At(weights));
    const Vec3 place = WeightsOf(weights);
    Bisector<Key> passed = { Vec3::Zero(), SmallestPiece, None };
    for (int side = 0; side < 3; ++side)
    {
      if (const Key beyond = To.BisectorOf(triangle, side).Beyond; beyond != None)
      {
        const Bisector<Key> plane = {
          HeightsOverBisector(source, target, side, To.ValuedOf(beyond), tolerance), 0, beyond
        };
        passed = plane.At(place) < passed.At(place) ? plane : passed;
      }
    }
    return passed;
  }

  /// Moves `hint` to a triangle that matches a point, or else notes the failure.
  bool FindMatch(const Vec2& weights, Key& hint)
  {
    const Vec3 point = At(weights);
    if (To.Matches(weights, point, hint))
    {
      return true;
    }
    if (const Key match = To.FindMatch(weights, point, hint); match != None)
    {
      hint = match;
      return true;
    }
    const Key nearest = To.Nearest(point, hint);
    Failed = { point, nearest, SquaredDistance(To.FrameOf(nearest), point) };
    Failed.IsOfValues = Failed.SquaredDistance <= Square(To.ToleranceOf(nearest).At(point));
    return false;
  }

  /// Cuts at the bisector of position and values that `far` is most beyond. A polygon that is all
  /// beyond it is handed to the neighbour.
  bool CutByValues(const Vec2& far)
  {
    constexpr int mostSteps = 4;
    Task& task = Open[OpenCount - 1];
    Key triangle = task.Hint;
    for (int step = 0; step < mostSteps; ++step)
    {
      const Bisector<Key> plane = ValueBisectorPassedBy(far, triangle);
      if (plane.Beyond == None)
      {
        break;
      }
      const Vec3& heights = plane.Normal;
      if (CutWhere({ heights[1] - heights[0], heights[2] - heights[0] }, heights[0], plane.Beyond))
      {
        return true;
      }
      triangle = plane.Beyond;
      if (CornerBeyond(task.Part, triangle, To.FrameOf(triangle)) == None)
      {
        return Settle(triangle);
      }
    }
    return false;
  }

  bool Settle(Key triangle)
  {
    To.Accept(Open[--OpenCount].Part, triangle);
    return true;
  }

  /// Cuts at the side of the hinted triangle that `far` is most beyond.
  bool CutAtBisector(const Vec3& far)
  {
    const Task& task = Open[OpenCount - 1];
    Bisector<Key> plane = To.BisectorOf(task.Hint, 0);
    for (int side = 1; side < 3; ++side)
    {
      const Bisector<Key> other = To.BisectorOf(task.Hint, side);
      plane = other.At(far) < plane.At(far) ? other : plane;
    }
    return plane.Beyond != None && plane.At(far) < -SmallestPiece &&
      CutAt(plane.Normal, plane.Offset, plane.Beyond);
  }

  bool CutInHalf()
  {
    Task& task = Open[OpenCount - 1];
    const auto farthestFrom = [&](const Vec3& from)
    {
      Vec3 far = from;
      for (int i = 0; i < task.Part.Size; ++i)
      {
        const Vec3 point = At(task.Part.Points[i]);
        far = (point - from).squaredNorm() > (far - from).squaredNorm() ? point : far;
      }
      return far;
    };
    const Vec3 a = farthestFrom(At(task.Part.Points[0]));
    const Vec3 b = farthestFrom(a);
    const Vec3 normal = (b - a).normalized();
    return (b - a).norm() > 4 * SmallestPiece && CutAt(normal, normal.dot(a + b) / 2, task.Hint);
  }

  bool CutAt(const Vec3& normal, double offset, Key hintBelow)
  {
    return CutWhere({ normal.dot(U), normal.dot(V) }, normal.dot(Origin) - offset, hintBelow);
  }

  /// Cuts where an affine function of the weights is zero.
  bool CutWhere(const Vec2& slope, double base, Key hintBelow)
  {
    Task& task = Open[OpenCount - 1];
    CornerValues values;
    double highest = 0;
    double lowest = 0;
    for (int i = 0; i < task.Part.Size; ++i)
    {
      values[i] = base + slope.dot(task.Part.Points[i]);
      highest = std::max(highest, values[i]);
      lowest = std::min(lowest, values[i]);
    }
    Task& next = Open[OpenCount];
    Polygon above;
    if (highest < SmallestPiece || lowest >= 0 || !Cut(task.Part, values, above, next.Part))
    {
      return false;
    }
    task.Part = above;
    next.Hint = hintBelow;
    next.Depth = ++task.Depth;
    ++OpenCount;
    return true;
  }

  Target& To;
  Vec3 Origin;
  Vec3 U;
  Vec3 V;

  double SmallestPiece;
  /// Quick cuts can circle a vertex; below this depth every step finds the nearest triangle.
  int QuickDepth;
  Witness<Key> Failed;
  int OpenCount = 0;
  std::array<Task, MaximumDepth + 2> Open;
};

} // namespace boundedremesh
