// SPDX-License-Identifier: BSD-3-Clause
#include "Proof/FaceProof.h"

#include "Proof/Cell.h"

namespace boundedremesh
{
namespace
{

/// A shape as the target of a subdivision.
class ShapeTarget
{
public:
  using Key = InputTriangleId;

  ShapeTarget(const Shape& shape, int sheet, const Allowance& tolerance)
    : Surface(shape)
    , Sheet(sheet)
    , Allowed(tolerance)
  {
  }

  InputTriangleId Locate(const Vec3& point, InputTriangleId hint) const
  {
    return Surface.Walk(point, hint).TriangleId;
  }

  InputTriangleId Nearest(const Vec3& point, InputTriangleId hint) const
  {
    const Foot foot = Surface.Walk(point, hint);
    return (foot.SquaredDistance < Square(Allowed.On(foot.TriangleId).At(point) / 2)
        ? foot
        : Surface.Nearest(point, Sheet, foot))
      .TriangleId;
  }

  LocalTolerance ToleranceOf(InputTriangleId triangle) const { return Allowed.On(triangle); }

  Frame FrameOf(InputTriangleId triangle) const { return MakeFrame(Surface.CornersOf(triangle)); }

  Bisector<Key> BisectorOf(InputTriangleId triangle, int side) const
  {
    const InputTriangle& t = Surface.Triangles[triangle];
    const Vec3& a = Surface.Points[t[side]];
    const Vec3& b = Surface.Points[t[Next(side)]];
    const InputTriangleId beyond = Surface.Neighbors[triangle][side];
    Vec3 normal = Inward(a, b, Surface.Points[t[Previous(side)]]);
    if (beyond != None)
    {
      normal -=
        Inward(a, b, Surface.Points[TipOf(Surface.Triangles[beyond], t[side], t[Next(side)])]);
    }
    return { normal, normal.dot(a), beyond };
  }

  bool HasValues() const { return Allowed.ShapeValues != nullptr; }

  ValuesAtCorners SourceValues() const
  {
    return { Allowed.FaceValues, Allowed.ShapeValues->Components, 3 };
  }

  ValuedTriangle ValuedOf(InputTriangleId triangle) const
  {
    return { Surface.CornersOf(triangle), ValuesOn(*Allowed.ShapeValues, triangle) };
  }

  bool Matches(const Vec2& weights, const Vec3& point, InputTriangleId triangle) const
  {
    return HasMatch(
      point, SourceValues(), weights, ValuedOf(triangle), Allowed.Owner.LargestOn(triangle));
  }

  InputTriangleId FindMatch(const Vec2& weights, const Vec3& point, InputTriangleId hint) const
  {
    InputTriangleId best;
    double least = Square(Allowed.On(hint).At(point));
    const auto visit = [&](int item)
    {
      const InputTriangleId triangle(item);
      const double distance = Surface.FootOn(point, triangle).SquaredDistance;
      if (distance < least && Surface.Sheets[triangle] == Sheet &&
        Matches(weights, point, triangle))
      {
        best = triangle;
        least = distance;
      }
      return least;
    };
    Surface.Tree.Search(point, least, std::cref(visit));
    return best;
  }

  void Accept(const Polygon& /*polygon*/, InputTriangleId /*triangle*/) const {}

private:
  const Shape& Surface;
  int Sheet;
  const Allowance& Allowed;
};

} // namespace

FaceProof::FaceProof(const Shape& shape)
  : Surface(shape)
  , Visits(shape.Triangles.size(), 0)
{
}

// Gathers the connected triangles that reach into the face's cell. If no wall does, their rim lies
// outside the cell, so every ray of the cell meets them equally often, modulo two. If one ray meets
// them an odd number of times, they map onto the whole face. Map each corner of their parts inside
// the cell along its ray, and the rest linearly: that map is onto too, and it moves no point
// farther than it moves some corner.
BOUNDEDREMESH_VECTORIZED bool FaceProof::ProveByProjection(const Corners& face,
  const std::array<Vec3, 3>& walls, InputTriangleId foot, const Allowance& tolerance)
{
  const Vec3 middle = Centroid(face);
  Cell cell;
  if (!cell.Build(face, walls, tolerance.On(foot).At(middle)))
  {
    return false;
  }
  if (++Search == 0)
  {
    std::fill(Visits.begin(), Visits.end(), Search++);
  }
  int hits = 0;
  Visits[foot] = Search;
  Open.resize(std::max<std::size_t>(Open.size(), 64));
  Open[0] = foot;
  for (int next = 0, size = 1; next < size; ++next)
  {
    const InputTriangleId t = Open[next];
    const InputTriangle& points = Surface.Triangles[t];
    alignas(32) const Double4 p[3] = { cell.Coordinates(Surface.Points[points[0]]),
      cell.Coordinates(Surface.Points[points[1]]), cell.Coordinates(Surface.Points[points[2]]) };
    if (const std::optional<Vec3> excess =
          cell.FindExcess(p[0], p[1], p[2], std::min(tolerance.On(t).At(middle), cell.Height())))
    {
      Failed = { Blend(face, excess->cwiseMax(0).cwiseMin(1)), t };
      return false;
    }
    const int hit = Cell::RayHits(p[0], p[1], p[2]);
    if (hit == None)
    {
      return false;
    }
    hits += hit;
    if (size + 3 > Count(Open))
    {
      Open.resize(2 * Open.size());
    }
    const std::array<unsigned, 3> outside = { Cell::Outside(p[0]), Cell::Outside(p[1]),
      Cell::Outside(p[2]) };
    for (int side = 0; side < 3; ++side)
    {
      const unsigned from = outside[side];
      const unsigned to = outside[Next(side)];
      bool touches = (from & to) == 0;
      if (from * to * static_cast<unsigned>(touches) != 0)
      {
        touches = Cell::Touches(p[side], p[Next(side)]);
      }
      const InputTriangleId neighbor = Surface.Neighbors[t][side];
      const InputTriangleId reached = touches ? neighbor : t;
      if (reached == None)
      {
        return false;
      }
      Open[size] = reached;
      size += static_cast<int>(Visits[reached] != Search);
      Visits[reached] = Search;
    }
  }
  return hits % 2 == 1;
}

BOUNDEDREMESH_VECTORIZED bool FaceProof::ProveBySubdivision(const Corners& face,
  InputTriangleId foot, int sheet, const Allowance& tolerance, double smallestPiece)
{
  ShapeTarget target(Surface, sheet, tolerance);
  Subdivision<ShapeTarget> subdivision(target, face, smallestPiece);
  Polygon whole;
  whole.SetToWhole();
  const bool proven = subdivision.Prove(whole, foot);
  Failed = subdivision.Failure();
  return proven;
}

bool FaceProof::Prove(const Corners& face, const std::array<Vec3, 3>& walls, InputTriangleId foot,
  int sheet, const Allowance& tolerance, double smallestPiece)
{
  Failed = {};
  if (tolerance.ShapeValues == nullptr && ProveByProjection(face, walls, foot, tolerance))
  {
    return true;
  }
  if (Failed.Nearest != None)
  {
    Foot nearest = Surface.Walk(Failed.Position, Failed.Nearest);
    if (nearest.SquaredDistance > Square(tolerance.On(nearest.TriangleId).At(Failed.Position)))
    {
      nearest = Surface.Nearest(Failed.Position, sheet, nearest);
    }
    if (nearest.SquaredDistance > Square(tolerance.On(nearest.TriangleId).At(Failed.Position)))
    {
      Failed = { Failed.Position, nearest.TriangleId, nearest.SquaredDistance };
      return false;
    }
  }
  return ProveBySubdivision(face, foot, sheet, tolerance, smallestPiece);
}

} // namespace boundedremesh
