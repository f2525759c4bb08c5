// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Gathering.h"

#include "Base/Ids.h"
#include "Base/Text.h"

#include <deque>

namespace boundedremesh
{
namespace
{

// Each list of members is written once, for a `Sender` and a `Receiver` alike.

struct Sender
{
  Message& To;

  template <typename Plain>
  void Value(const Plain& value)
  {
    To.Put(value);
  }

  template <typename Sequence>
  void All(const Sequence& values)
  {
    To.PutAll(values);
  }

  template <typename Item>
  void Size(const std::vector<Item>& items)
  {
    To.Put(items.size());
  }

  void Arrays(const std::vector<Array>& arrays) { To.PutArrays(arrays); }

  void Viewed(const ValuesView& view)
  {
    To.Put(view.index());
    std::visit([&](auto span) { To.PutAll(std::vector(span.Data, span.Data + span.Size)); }, view);
  }
};

struct Receiver
{
  Message& From;
  std::deque<Values>& Storage; ///< of what the views show

  template <typename Plain>
  void Value(Plain& value)
  {
    value = From.Take<Plain>();
  }

  template <typename Sequence>
  void All(Sequence& values)
  {
    From.TakeAll(values);
  }

  template <typename Item>
  void Size(std::vector<Item>& items)
  {
    items.resize(From.Take<std::size_t>());
  }

  void Arrays(std::vector<Array>& arrays) { arrays = From.TakeArrays(); }

  void Viewed(ValuesView& view)
  {
    std::visit(
      [&](auto& values)
      {
        From.TakeAll(values);
        view = View(values);
      },
      Storage.emplace_back(MakeValues(From.Take<std::size_t>(), 0)));
  }
};

template <typename Carrier>
void CarryBlock(Carrier carry, SurfaceView& block)
{
  carry.Viewed(block.Points);
  for (CellsView* cells : { &block.Vertices, &block.Lines, &block.Polygons, &block.Strips })
  {
    carry.Viewed(cells->Points);
    carry.Viewed(cells->Offsets);
  }
  for (std::vector<ArrayView>* arrays : { &block.PointData, &block.CellData })
  {
    carry.Size(*arrays);
    for (ArrayView& array : *arrays)
    {
      carry.All(array.Name);
      carry.Viewed(array.Data);
      carry.Value(array.Components);
      carry.Value(array.Role);
    }
  }
  carry.All(block.Label);
  carry.Value(block.Key);
}

template <typename Carrier>
void CarrySurface(Carrier carry, OutputSurface& surface)
{
  carry.All(surface.Points);
  for (std::vector<std::int64_t>* ids : { &surface.Vertices.Points, &surface.Vertices.Offsets,
         &surface.Lines.Points, &surface.Lines.Offsets, &surface.Triangles, &surface.CellOrigins })
  {
    carry.All(*ids);
  }
  carry.All(surface.PointOrigins);
  for (std::vector<Array>* arrays :
    { &surface.PointData, &surface.CellData, &surface.PointQuality, &surface.CellQuality })
  {
    carry.Arrays(*arrays);
  }
}

/// All but the surfaces, of a run that has not failed.
template <typename Carrier>
void CarryFigures(Carrier carry, Result& result)
{
  MeshReadiness& readiness = result.Readiness;
  std::apply([&](auto&... figure) { (carry.Value(figure), ...); },
    std::tie(result.Outcome, result.AchievedError, result.AchievedMinimumAngle,
      result.ShareOnThinParts, result.GaveWayAt, result.Tolerance, result.SinglePrecision,
      result.AreaChange, result.VolumeChange, result.Repairs, readiness.OpenEdges,
      readiness.NonManifoldEdges, readiness.Components, readiness.CrossingPairs,
      readiness.IsReady));
  carry.All(result.Message);
  carry.All(readiness.Verdict);
  carry.Size(result.ArrayChanges);
  for (ArrayChange& change : result.ArrayChanges)
  {
    carry.All(change.Name);
    carry.Value(change.Share);
  }
}

/// Where a gathered block came from.
struct Home
{
  int Rank;
  int Block;
};

Messages DealResult(Result result, const std::vector<Home>& homes, int ranks)
{
  Messages shares;
  for (int rank = 0; rank < ranks; ++rank)
  {
    CarryFigures(Sender{ shares[rank] }, result);
  }
  for (int block = 0; block < Count(homes); ++block)
  {
    for (PointOrigin& origin : result.Surfaces[block].PointOrigins)
    {
      origin.Rank = homes[origin.Block].Rank;
      origin.Block = homes[origin.Block].Block;
    }
    CarrySurface(Sender{ shares[homes[block].Rank] }, result.Surfaces[block]);
  }
  return shares;
}

} // namespace

Result RemeshOnFirstRank(const std::vector<SurfaceView>& blocks, const RankGroup& ranks,
  const std::function<Result(const std::vector<SurfaceView>&)>& remesh)
{
  Messages pieces;
  for (int index = 0; index < Count(blocks); ++index)
  {
    SurfaceView block = blocks[index];
    block.Key = block.Key.value_or(index);
    block.Label = Text(block.Label.empty() ? Text(index) : block.Label, " on rank ", ranks.Rank());
    CarryBlock(Sender{ pieces[0] }, block);
  }
  std::deque<Values> storage;
  std::vector<SurfaceView> all;
  std::vector<Home> homes;
  for (auto& [rank, message] : ranks.Exchange(std::move(pieces)))
  {
    for (int index = 0; !message.AtEnd(); ++index)
    {
      CarryBlock(Receiver{ message, storage }, all.emplace_back());
      homes.push_back({ rank, index });
    }
  }
  Messages shares =
    ranks.Exchange(ranks.Rank() == 0 ? DealResult(remesh(all), homes, ranks.Size()) : Messages());
  Result result;
  CarryFigures(Receiver{ shares[0], storage }, result);
  result.Surfaces.resize(blocks.size());
  for (OutputSurface& surface : result.Surfaces)
  {
    CarrySurface(Receiver{ shares[0], storage }, surface);
  }
  return result;
}

} // namespace boundedremesh
