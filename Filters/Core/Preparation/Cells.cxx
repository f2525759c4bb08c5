// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Cells.h"

#include <optional>

namespace boundedremesh::preparation
{
namespace
{

void SortExactly(const PointPool& points, const std::vector<Triangle>& triangles, const Edge& edge,
  std::vector<int>& ring)
{
  const auto turn = [&](int from, int to)
  {
    return SideOfPlane(points[edge[0]], points[edge[1]], points[cleanup::Apex(triangles, from)],
      points[cleanup::Apex(triangles, to)]);
  };
  // The first stays. A face in its plane is half a turn from it, since none lies on it.
  std::vector<Edge> halves;
  std::transform(ring.begin() + 1, ring.end(), std::back_inserter(halves),
    [&](int side) {
      return Edge{ -turn(ring[0], side), side };
    });
  std::sort(halves.begin(), halves.end(),
    [&](const Edge& a, const Edge& b)
    { return a[0] != b[0] ? a[0] < b[0] : turn(a[1], b[1]) > 0; });
  std::transform(halves.begin(), halves.end(), ring.begin() + 1, [](auto& e) { return e[1]; });
}

/// The flanks through which a line enters the faces on its way, in order. Nothing if it grazes one.
/// Its x must rise.
std::optional<std::vector<int>> FlanksAlong(const Vec3& from, const Vec3& to,
  const PointPool& points, const std::vector<Triangle>& triangles, const TriangleIndex& index)
{
  std::map<ExactPoint, int> hits;
  for (const int face : index.Along(from, to))
  {
    const ExactPoint& a = points[triangles[face][0]];
    const ExactPoint& b = points[triangles[face][1]];
    const ExactPoint& c = points[triangles[face][2]];
    const auto [low, high] = std::minmax(
      { SideOfPlane(from, to, a, b), SideOfPlane(from, to, b, c), SideOfPlane(from, to, c, a) });
    if (low < 0 && high > 0)
    {
      continue;
    }
    if (low == 0 || high == 0)
    {
      return std::nullopt;
    }
    hits.emplace(MeetPlane(from, to, a, b, c), low > 0 ? BackOf(face) : FrontOf(face));
  }
  std::vector<int> flanks;
  std::transform(
    hits.begin(), hits.end(), std::back_inserter(flanks), [](auto& hit) { return hit.second; });
  return flanks;
}

/// Per connected piece, its largest face.
std::map<int, int> LargestFaces(
  const std::vector<Vec3>& points, const std::vector<Triangle>& triangles, DisjointSets& pieces)
{
  std::vector<double> sizes(triangles.size(), -1);
  std::map<int, int> largest;
  for (const int face : IdRange<int>{ Count(triangles) })
  {
    const int piece = pieces.Find(face);
    if (const double size = AreaNormal(CornersIn(points, triangles[face])).squaredNorm();
        size > sizes[piece])
    {
      sizes[piece] = size;
      largest[piece] = face;
    }
  }
  return largest;
}

} // namespace

// The order round the edges gives the cells of each connected piece. A line through each piece then
// tells which cells of different pieces are one.
std::vector<int> FindCells(const PointPool& points, const std::vector<Triangle>& triangles,
  const cleanup::SideRings& rings, Workers& workers)
{
  DisjointSets flanks = JoinFlanks(triangles, rings,
    [&](const Edge& edge, std::vector<int>& ring) { SortExactly(points, triangles, edge, ring); });
  std::vector<Vec3> rounded(points.Size());
  for (const int point : IdRange<int>{ points.Size() })
  {
    rounded[point] = points[point].Rounded();
  }
  const TriangleIndex index(rounded, triangles, workers);
  DisjointSets pieces = JoinFaces(rings);
  std::vector<bool> isPlaced(triangles.size(), false);
  int outside = None;
  for (const auto& [piece, face] : LargestFaces(rounded, triangles, pieces))
  {
    // Only a piece that is narrower than the rounding can be missed every time.
    constexpr int attempts = 8;
    for (int attempt = 0; attempt < attempts && !isPlaced[piece]; ++attempt)
    {
      Checkpoint();
      const Vec3 middle = Centroid(CornersIn(rounded, triangles[face]));
      const Vec3 half = 2 * DiagonalOf(index.Bounds()) * SkewDirection(attempt);
      int last = None;
      for (const int flank : FlanksAlong(middle - half, middle + half, points, triangles, index)
                               .value_or(std::vector<int>()))
      {
        outside = outside == None ? flank : outside;
        flanks.Unite(last == None ? outside : last, flank);
        isPlaced[pieces.Find(flank / 2)] = true;
        last = flank ^ 1;
      }
      if (last != None)
      {
        flanks.Unite(outside, last);
      }
    }
  }
  std::vector<int> numbers(2 * triangles.size(), None);
  std::vector<int> cells(numbers.size());
  int count = 1;
  for (const int flank : IdRange<int>{ Count(cells) })
  {
    const int set = flanks.Find(flank);
    if (numbers[set] == None)
    {
      numbers[set] = outside != None && set == flanks.Find(outside) ? 0 : count++;
    }
    cells[flank] = numbers[set];
  }
  return cells;
}

} // namespace boundedremesh::preparation
