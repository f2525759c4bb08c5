// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Source.h"

#include "Base/Text.h"
#include "Cleanup/Polygons.h"

namespace boundedremesh
{
namespace
{

void CheckSize(const std::vector<Block>& blocks)
{
  std::int64_t points = 0;
  std::int64_t cells = 0;
  for (const Block& block : blocks)
  {
    const SurfaceView& data = *block.Data;
    const std::int64_t polygons = CellCount(data.Polygons);
    points += block.PointCount();
    cells += CellCount(data.Vertices) + CellCount(data.Lines) + CellCount(data.Strips) +
      SizeOf(data.Strips.Points) + std::max(polygons, SizeOf(data.Polygons.Points) - 2 * polygons);
  }
  if (static_cast<double>(std::max(points / 3, cells)) > LargestTriangleCount)
  {
    throw Refusal(Text("The input has more than ", LargestTriangleCount,
      " cells, or three times as many points, the limit for one process. Spread it over more "
      "ranks."));
  }
}

void ReadPoints(Block& block, std::vector<Vec3>& points)
{
  block.FirstPoint = Count(points);
  points.resize(block.FirstPoint + block.PointCount());
  for (int id = 0; id < Count(points) - block.FirstPoint; ++id)
  {
    Pace(id);
    const Vec3& point = points[block.FirstPoint + id] = PointOf(*block.Data, id);
    if (!point.allFinite())
    {
      throw Refusal(Text("The coordinates of point ", id, block.Where, " are not finite: (",
        point.x(), ", ", point.y(), ", ", point.z(), "). Correct the point or remove it."));
    }
  }
}

/// Strips repeat points to turn corners and to jump, so those triangles are not faces.
void CutStrip(const std::vector<int>& ids, std::vector<Triangle>& triangles)
{
  for (int i = 0; i + 2 < Count(ids); ++i)
  {
    const int a = ids[i + i % 2];
    const int b = ids[i + 1 - i % 2];
    const int c = ids[i + 2];
    if (a != b && b != c && c != a)
    {
      triangles.push_back({ a, b, c });
    }
  }
}

void ReadCells(Block& block, const PolygonCutter& cutter, Surface& soup)
{
  const SurfaceView& data = *block.Data;
  const auto firstStrip = static_cast<int>(block.FirstPolygon() + CellCount(data.Polygons));
  std::vector<int> cells;
  bool areTriangles = true;
  const auto cut = [&](int cell, std::vector<int>& ids)
  {
    Pace(cell);
    areTriangles = areTriangles && ids.size() == 3 && cell == block.FirstPolygon() + Count(cells) &&
      cell < firstStrip;
    std::for_each(ids.begin(), ids.end(), [&](int& id) { id += block.FirstPoint; });
    cell < firstStrip ? CutPolygon(soup.Points, ids, cutter, soup.Triangles)
                      : CutStrip(ids, soup.Triangles);
    cells.resize(soup.Triangles.size() - block.FirstTriangle, cell);
  };
  const auto pass = [](int, std::vector<int>&) {};

  block.FirstTriangle = Count(soup.Triangles);
  block.ForEachCell(data.Vertices, 0, pass);
  block.ForEachCell(data.Lines, static_cast<int>(CellCount(data.Vertices)), pass);
  block.ForEachCell(data.Polygons, block.FirstPolygon(), cut);
  block.ForEachCell(data.Strips, firstStrip, cut);
  block.EndTriangle = Count(soup.Triangles);
  if (!areTriangles)
  {
    block.Cells = std::move(cells);
    block.Triangles.assign(soup.Triangles.begin() + block.FirstTriangle, soup.Triangles.end());
  }
}

} // namespace

int Source::BlockOf(int triangle) const
{
  const auto block = std::partition_point(Blocks.begin(), Blocks.end(),
    [&](const Block& candidate) { return candidate.EndTriangle <= triangle; });
  return static_cast<int>(block - Blocks.begin());
}

int Source::CellOf(int triangle) const
{
  const Block& block = Blocks[BlockOf(triangle)];
  const int index = triangle - block.FirstTriangle;
  return block.Cells.empty() ? block.FirstPolygon() + index : block.Cells[index];
}

std::vector<int> Source::UsedPoints(const Block& block) const
{
  std::vector<int> points;
  std::vector<bool> isListed(block.PointCount(), false);
  for (const int t : IdRange<int>{ block.EndTriangle - block.FirstTriangle })
  {
    for (const int point : SampleAt({ block.FirstTriangle + t }).Points)
    {
      points.insert(points.end(), isListed[point] ? 0 : 1, point);
      isListed[point] = true;
    }
  }
  return points;
}

Sample Source::SampleAt(const Location& place) const
{
  const int blockId = BlockOf(place.TriangleId);
  const Block& block = Blocks[blockId];
  const int index = place.TriangleId - block.FirstTriangle;
  const CellsView& polygons = block.Data->Polygons;
  const std::int64_t start =
    (SizeOf(polygons.Offsets) > 0 ? NumberAt<std::int64_t>(polygons.Offsets, 0) : 0) +
    std::int64_t{ 3 } * index;
  Triangle points{};
  for (int i = 0; i < 3; ++i)
  {
    points[i] = block.Triangles.empty() ? NumberAt<int>(polygons.Points, start + i)
                                        : block.Triangles[index][i] - block.FirstPoint;
  }
  return SampleAt(blockId, points, place.Weights);
}

Sample Source::SampleAt(int block, const Triangle& points, const Vec3& weights) const
{
  return { Blocks[block].Data, points,
    { Rank, block, points, { weights[0], weights[1], weights[2] } } };
}

Source ReadSource(const std::vector<SurfaceView>& blocks, const Context& context, Surface& soup)
{
  Source source;
  source.Rank = context.Ranks != nullptr ? context.Ranks->Rank() : 0;
  for (const SurfaceView& data : blocks)
  {
    const std::size_t index = source.Blocks.size();
    const std::string label = data.Label.empty() && blocks.size() > 1 ? Text(index) : data.Label;
    source.Blocks.push_back(
      { &data, label.empty() ? "" : " of block " + label, data.Key.value_or(index) });
    source.Blocks.back().CheckLayout();
  }
  CheckSize(source.Blocks);
  for (Block& block : source.Blocks)
  {
    ReadPoints(block, soup.Points);
    ReadCells(block, context.CutPolygon, soup);
    source.SinglePrecision =
      source.SinglePrecision && (block.PointCount() == 0 || HasType<float>(block.Data->Points));
  }
  for (const int t : IdRange<int>{ Count(soup.Triangles) })
  {
    for (const int point : soup.Triangles[t])
    {
      source.Bounds.extend(soup.Points[point]);
    }
  }
  return source;
}

} // namespace boundedremesh
