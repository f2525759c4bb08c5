// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Assembly.h"

#include "Geometry/Triangles.h"
#include "Transfer/Arrays.h"
#include "Transfer/Chains.h"

#include <cmath>
#include <unordered_map>

namespace boundedremesh
{
namespace
{

/// A face of the mesh, for the input triangle under it or for a twin of that.
struct OutputFace
{
  int Face;
  int Layer;
  int InputTriangle;
  std::array<int, 3> Corners; ///< of the face, in the order in which they are output
};

struct BlockContents
{
  std::vector<OutputFace> Faces;
  std::vector<int> Strays;
};

std::vector<BlockContents> SortIntoBlocks(
  const Source& source, const Provenance& provenance, const Remeshed& mesh)
{
  std::vector<BlockContents> blocks(source.Blocks.size());
  if (blocks.size() == 1)
  {
    blocks[0].Faces.reserve(mesh.Triangles.size());
  }
  const auto add = [&](int face, int layer, const Origin& origin, bool isReversed)
  {
    blocks[source.BlockOf(origin.TriangleId)].Faces.push_back(
      { face, layer, origin.TriangleId, { 0, isReversed ? 2 : 1, isReversed ? 1 : 2 } });
  };
  for (int face = 0; face < Count(mesh.Triangles); ++face)
  {
    add(face, 0, provenance.Origins[mesh.SourceTriangles[face]], false);
  }
  for (int face = 0; face < Count(mesh.Triangles); ++face)
  {
    for (int layer = 1; const Twin* twin = provenance.FindTwin(mesh.SourceTriangles[face], layer);
         ++layer)
    {
      add(face, layer, twin->From, twin->Reversed);
    }
  }
  for (const int stray : provenance.Strays)
  {
    blocks[source.BlockOf(stray)].Strays.push_back(stray);
  }
  return blocks;
}

/// Builds the output of one block. Its points are the mesh's, then their repeats along texture
/// seams, then those of the cells that pass through.
class BlockBuilder
{
public:
  /// `slots` has None for each point of the mesh, before and after.
  BlockBuilder(const Source& source, int blockId, const Remeshed& mesh,
    const AssemblyOptions& options, std::vector<int>& slots, std::optional<Chains>& chains)
    : From(source)
    , BlockId(blockId)
    , Input(*source.Blocks[blockId].Data)
    , Mesh(mesh)
    , Settings(options)
    , Slots(slots)
    , Lookup(chains)
  {
  }

  AssembledBlock Build(const BlockContents& contents)
  {
    std::vector<int> meshPoints = AddTriangles(contents.Faces);
    PassCells(Input.Vertices, 0, contents.Strays, 1, Output.Vertices);
    PassCells(
      Input.Lines, static_cast<int>(CellCount(Input.Vertices)), contents.Strays, 2, Output.Lines);
    for (const OutputFace& face : contents.Faces)
    {
      Output.CellOrigins.push_back(From.CellOf(face.InputTriangle));
    }
    Output.PointData = SampleArrays(Input, Samples, Settings.Bounded);
    Checkpoint();
    Output.CellData = PickArrays(Input.CellData, Output.CellOrigins);
    if (Settings.WithQualityArrays)
    {
      AddQualityArrays(contents.Faces);
    }
    if (Settings.Labels != nullptr)
    {
      AddLabels(contents.Faces);
    }
    std::for_each(meshPoints.begin(), meshPoints.end(), [this](int point) { Slots[point] = None; });
    return { std::move(Output), std::move(meshPoints) };
  }

private:
  /// An output point that is a point of the mesh.
  struct Copy
  {
    int Point;
    int NextCopy = None;
  };

  int AddPoint(const Vec3& position, const Sample& sample)
  {
    const Vec3 stored = Settings.SinglePrecision ? RoundedToFloats(position) : position;
    Output.Points.insert(Output.Points.end(), stored.data(), stored.data() + 3);
    Output.PointOrigins.push_back(sample.Origin);
    Samples.push_back(sample);
    return Count(Samples) - 1;
  }

  int AddCopy(int point, const Sample& sample)
  {
    Copies.push_back({ point });
    return AddPoint(Mesh.Points[point], sample);
  }

  /// The copy of `point` on the same side of all seams as `sample`.
  int CopyFor(int point, const Sample& sample)
  {
    int copy = Slots[point];
    while (Samples[copy].Texture().JumpsTo(sample.Texture()) ||
      Settings.Bounded.JumpBetween(Samples[copy], sample))
    {
      if (Copies[copy].NextCopy == None)
      {
        Copies[copy].NextCopy = Count(Copies);
        return AddCopy(point, sample);
      }
      copy = Copies[copy].NextCopy;
    }
    return copy;
  }

  /// Returns the points of the mesh that the faces use.
  std::vector<int> AddTriangles(const std::vector<OutputFace>& faces)
  {
    const auto forEachCorner = [&](auto&& visit)
    {
      for (const OutputFace& face : faces)
      {
        Pace(face.Face);
        for (const int corner : face.Corners)
        {
          visit(Mesh.Triangles[face.Face][corner],
            [&] { return Settings.SampleAt(Mesh.SourceCorners[face.Face][corner], face.Layer); });
        }
      }
    };
    Output.Triangles.reserve(3 * faces.size());
    const std::size_t points = std::min(faces.size(), Mesh.Points.size());
    Output.Points.reserve(3 * points);
    Output.PointOrigins.reserve(points);
    Samples.reserve(points);
    std::vector<int> used;
    forEachCorner(
      [&](int point, auto&& sample)
      {
        if (Slots[point] == None)
        {
          Slots[point] = AddCopy(point, sample());
          used.push_back(point);
        }
      });
    forEachCorner([&](int point, auto&& sample)
      { Output.Triangles.push_back(Settings.HasSeams ? CopyFor(point, sample()) : Slots[point]); });
    return used;
  }

  /// The output point for a point of the block that no face uses.
  int PassPoint(int point)
  {
    const auto [entry, isNew] = Passed.try_emplace(point, Count(Samples));
    return isNew ? AddPoint(PointOf(Input, point), SampleOf(point)) : entry->second;
  }

  Sample SampleOf(int point) const
  {
    return From.SampleAt(BlockId, { point, point, point }, Vec3::UnitX());
  }

  /// The output points of an embedded cell. Those on the faces of another block, or of another
  /// rank, are repeated, with the data of the nearest given point.
  std::vector<int> EmbeddedPoints(
    const std::vector<int>& ids, const std::vector<Embedding::Leg>& legs)
  {
    const Chains& chains = Lookup ? *Lookup : Lookup.emplace(Mesh, Settings.SinglePrecision);
    const auto given = [&](int place)
    {
      const int point = chains.PointAt(PointOf(Input, ids[place]));
      return point != None && Slots[point] != None ? Slots[point] : PassPoint(ids[place]);
    };
    std::vector<int> points;

    for (const auto& [run, first, last] : legs)
    {
      const std::vector<int> chain =
        chains.Follow(run, PointOf(Input, ids[first]), PointOf(Input, ids[first + 1]));
      for (int i = points.empty() ? 0 : 1, near = first; i < Count(chain); ++i)
      {
        const auto gapTo = [&](int place)
        { return (PointOf(Input, ids[place]) - Mesh.Points[chain[i]]).norm(); };
        while (near < last && gapTo(near + 1) < gapTo(near))
        {
          ++near;
        }
        const bool isEnd = i == 0 || i + 1 == Count(chain);
        points.push_back(Slots[chain[i]] != None ? Slots[chain[i]]
            : isEnd                              ? PassPoint(ids[i == 0 ? first : last])
                    : AddPoint(Mesh.Points[chain[i]], SampleOf(ids[near])));
      }
    }
    for (int place = 0, count = points.empty() ? Count(ids) : 0; place < count; ++place)
    {
      points.push_back(given(place));
    }
    return points;
  }

  /// Copies `cells`, whose ids start at `first`, and the strays that are left with `straySize`
  /// points.
  void PassCells(
    const CellsView& cells, int first, const std::vector<int>& strays, int straySize, Cells& target)
  {
    const auto pass = [&](int cell, const std::vector<int>& ids)
    {
      if (const std::vector<Embedding::Leg>* legs = Settings.Embedded.LegsOf(BlockId, cell))
      {
        const std::vector<int> points = EmbeddedPoints(ids, *legs);
        target.Points.insert(target.Points.end(), points.begin(), points.end());
      }
      else
      {
        std::transform(ids.begin(), ids.end(), std::back_inserter(target.Points),
          [&](int id) { return PassPoint(id); });
      }
      target.Offsets.push_back(static_cast<std::int64_t>(target.Points.size()));
      Output.CellOrigins.push_back(cell);
    };
    From.Blocks[BlockId].ForEachCell(cells, first, pass);
    for (const int stray : strays)
    {
      if (const std::vector<int> ids = DistinctCorners(stray); std::min(Count(ids), 2) == straySize)
      {
        pass(From.CellOf(stray), ids);
      }
    }
  }

  std::vector<int> DistinctCorners(int triangle) const
  {
    std::vector<int> ids;
    for (const int point : From.SampleAt({ triangle }).Points)
    {
      if (std::none_of(ids.begin(), ids.end(),
            [&](int id) { return PointOf(Input, id) == PointOf(Input, point); }))
      {
        ids.push_back(point);
      }
    }
    return ids;
  }

  void AddLabels(const std::vector<OutputFace>& faces)
  {
    std::vector<std::int32_t> labels(2 * (Output.CellOrigins.size() - faces.size()), 0);
    for (const OutputFace& face : faces)
    {
      const std::array<int, 2>& parts = (*Settings.Labels)[Mesh.SourceTriangles[face.Face]];
      const int behind = face.Corners[1] == 1 ? 0 : 1;
      labels.insert(labels.end(), { parts[behind], parts[1 - behind] });
    }
    Output.CellQuality.push_back({ "BoundaryLabels", std::move(labels), 2 });
  }

  void AddQualityArrays(const std::vector<OutputFace>& faces)
  {
    const auto position = [this](std::int64_t id) { return Mesh.Points[Copies[id].Point]; };
    std::vector<double> errors(Samples.size(), 0);
    std::vector<double> intensities(Samples.size(), 0);
    for (int id = 0; id < Count(Copies); ++id)
    {
      errors[id] = (position(id) - Samples[id].Position()).norm();
      intensities[id] = Mesh.FeatureIntensity[Copies[id].Point];
    }
    const std::vector<std::int64_t>& ids = Output.Triangles;
    // The twin that closes a block may take its data from afar, but lies on the other block's face.
    for (std::size_t i = 0; i < ids.size() && Settings.Labels != nullptr; ++i)
    {
      const OutputFace& face = faces[i / 3];
      const Sample under = Settings.SampleAt(Mesh.SourceCorners[face.Face][face.Corners[i % 3]], 0);
      errors[ids[i]] = std::min(errors[ids[i]], (position(ids[i]) - under.Position()).norm());
    }
    std::vector<double> angles(Output.CellOrigins.size() - ids.size() / 3, std::nan(""));
    for (std::size_t i = 0; i < ids.size(); i += 3)
    {
      const Corners c = { position(ids[i]), position(ids[i + 1]), position(ids[i + 2]) };
      angles.push_back(Degrees(std::min({ AngleAt(c, 0), AngleAt(c, 1), AngleAt(c, 2) })));
    }
    Output.PointQuality = { { "Error", std::move(errors) },
      { "FeatureIntensity", std::move(intensities) } };
    for (Array& array : Output.PointQuality)
    {
      array.Name.insert(0, Settings.Bounded.Includes({ array.Name, {} }) ? "Quality" : "");
    }
    Output.CellQuality = { { "MinimumAngle", std::move(angles) },
      { "SourceCellId", Output.CellOrigins } };
  }

  const Source& From;
  int BlockId;
  const SurfaceView& Input;
  const Remeshed& Mesh;
  const AssemblyOptions& Settings;
  std::vector<int>& Slots; ///< per point of the mesh, its first copy

  std::optional<Chains>& Lookup; ///< made when the first block needs it
  OutputSurface Output;
  std::vector<Copy> Copies;
  std::unordered_map<int, int> Passed; ///< from input point to output point
  std::vector<Sample> Samples;         ///< per output point
};

} // namespace

std::vector<AssembledBlock> Assemble(const Source& source, const Provenance& provenance,
  const Remeshed& mesh, const AssemblyOptions& options)
{
  std::vector<AssembledBlock> blocks;
  std::optional<Chains> chains;
  std::vector<int> slots(mesh.Points.size(), None);
  for (const BlockContents& contents : SortIntoBlocks(source, provenance, mesh))
  {
    blocks.push_back(
      BlockBuilder(source, Count(blocks), mesh, options, slots, chains).Build(contents));
  }
  return blocks;
}

} // namespace boundedremesh
