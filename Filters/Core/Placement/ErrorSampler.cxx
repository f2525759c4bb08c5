// SPDX-License-Identifier: BSD-3-Clause
#include "Placement/ErrorSampler.h"

namespace boundedremesh
{

void ErrorSampler::AddCluster(const Landmarks& marks, const Vec3& corner, int sheet)
{
  const Int8 isUsed = marks.Tolerances > 0;
  const unsigned used = SignBits(isUsed);
  if (used == 0)
  {
    return;
  }
  Cluster& cluster = Clusters.emplace_back();
  cluster.Used = used;
  cluster.Winners = Int8{} - 1;
  cluster.Tolerances = marks.Tolerances;
  cluster.Reach = -LowestLane(-marks.Tolerances)[0];
  cluster.Sheet = sheet;

  Float8 squares{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const Float8 filler = Float8{} + marks.Offsets[axis][LowestBit(used)];
    const Float8 points =
      Select(isUsed, marks.Offsets[axis], filler) + static_cast<float>(corner[axis] - Origin[axis]);
    const Float8 centre = (LowestLane(points) - LowestLane(-points)) * 0.5F;
    cluster.Points[axis] = points;
    cluster.Centre[axis] = centre[0];
    squares += (points - centre) * (points - centre);
  }
  cluster.Radius = std::sqrt(-LowestLane(-squares)[0]);
}

template <typename VertexKey>
bool ErrorSampler::StaysFlush(const Patch& patch, const BasicFace<VertexKey>& face) const
{
  const Reference& reference = patch.Original();
  return IsHeld && reference.Flat[face.Foot] == Flatness::Flat &&
    std::none_of(face.Segments.begin(), face.Segments.end(),
      [&](int segment) { return reference.IsWall(segment); });
}

BOUNDEDREMESH_VECTORIZED void ErrorSampler::Begin(
  const Patch& patch, const std::vector<PatchFaceId>& faces, const std::vector<int>& slots)
{
  const Mesh& mesh = patch.Base();
  Faces = &faces;
  Origin = patch.Position(PatchVertexId(0));
  Clusters.clear();
  Probes.clear();
  EvenProbes.clear();
  IsHeld = std::all_of(patch.VertexTable().begin(), patch.VertexTable().end(),
    [](const PatchVertex& vertex) { return vertex.Conceded.Features == Freedom::Held; });
  for (const PatchFace& face : patch.FaceTable())
  {
    if (face.IsChanged && face.Id != None && !StaysFlush(patch, mesh[face.Id]))
    {
      AddCluster(Marks.Of(face.Id), mesh.Position(mesh[face.Id].Vertices[0]), face.Sheet);
    }
  }
  for (const PatchFaceId index : faces)
  {
    const PatchFace& face = patch[index];
    for (int side = 0; side < 3 && !StaysFlush(patch, face); ++side)
    {
      const PatchVertexId a = face.Vertices[side];
      const PatchVertexId b = face.Vertices[Next(side)];
      // Two faces usually run along their edge in opposite directions, so this takes it once.
      if ((slots[a] != None || slots[b] != None) && (a < b || face.Segments[side] != None))
      {
        Probes.push_back({ { a, b, a }, { 0.5, 0.5, 0 }, face.Foot });
      }
    }
  }
}

void ErrorSampler::Add(const Patch& patch, const Violation& violation)
{
  const PatchFace& face = patch[violation.Face];
  if (violation.TriangleId != None)
  {
    const double tolerance = patch.Original().ToleranceAt(violation.TriangleId, violation.Position);
    AddCluster(Landmarks{ {}, { static_cast<float>(tolerance) } }, violation.Position, face.Sheet);
  }
  else
  {
    Probes.push_back({ face.Vertices,
      ClosestWeights(violation.Position, patch.CornersOf(violation.Face)), face.Foot });
  }
}

void ErrorSampler::LayOutFaces(const Patch& patch)
{
  const int count = Count(*Faces);
  Frames.resize(count);
  FaceBalls.resize((count + Width - 1) / Width);
  FaceBalls.back().Sheets = Int8{} - 1;
  for (int i = 0; i < count; ++i)
  {
    Corners corners = patch.CornersOf((*Faces)[i]);
    for (Vec3& corner : corners)
    {
      corner -= Origin;
    }
    Frames[i] = InFloats(MakeFrame(corners));
    const Vec3 centre = Centroid(corners);
    Balls& balls = FaceBalls[i / Width];

    for (int axis = 0; axis < 3; ++axis)
    {
      balls.Centres[axis][i % Width] = static_cast<float>(centre[axis]);
    }

    balls.Radii[i % Width] = Frames[i].Base * 0.55F;
    balls.Sheets[i % Width] = patch[(*Faces)[i]].Sheet;
  }
}

void ErrorSampler::MeasureClusters(const Patch& patch, double threshold)
{
  const double largest = patch.Original().Tolerance.Global();
  for (Cluster& cluster : Clusters)
  {
    Float8 nearest = Float8{} + 1e30F;
    Int8 winners = Int8{} - 1;
    const auto measure = [&](int face)
    {
      const Float8 distances =
        SquaredDistances(Frames[face], cluster.Points[0], cluster.Points[1], cluster.Points[2]);
      winners = Select(distances < nearest, Int8{} + face, winners);
      nearest = Min(distances, nearest);
    };
    const Float8 least = cluster.Tolerances * static_cast<float>(threshold);
    const auto farLanes = [&] { return SignBits(nearest > least * least) & cluster.Used; };

    // The faces that were nearest last time often settle it.
    for (unsigned open = SignBits(cluster.Winners >= 0) & cluster.Used; open != 0;)
    {
      const int face = cluster.Winners[LowestBit(open)];
      measure(face);
      open &= ~SignBits(cluster.Winners == face) & farLanes();
    }
    for (int block = 0; block < Count(FaceBalls) && farLanes() != 0; ++block)
    {
      const Balls& balls = FaceBalls[block];
      const Float8 x = balls.Centres[0] - cluster.Centre[0];
      const Float8 y = balls.Centres[1] - cluster.Centre[1];
      const Float8 z = balls.Centres[2] - cluster.Centre[2];
      const Float8 reach = balls.Radii + (cluster.Radius + cluster.Reach / 2);
      unsigned near =
        SignBits((x * x + y * y + z * z < reach * reach) & (balls.Sheets == cluster.Sheet));
      while (near != 0)
      {
        const int face = block * Width + TakeLowestBit(near);
        const BasicFrame<float>& f = Frames[face];
        const Float8 height = (cluster.Points[0] - f.Origin[0]) * f.Normal[0] +
          (cluster.Points[1] - f.Origin[1]) * f.Normal[1] +
          (cluster.Points[2] - f.Origin[2]) * f.Normal[2];
        if ((SignBits(height * height < nearest) & farLanes()) != 0)
        {
          measure(face);
        }
      }
    }
    cluster.Winners = winners;
    for (unsigned far = farLanes() & SignBits(winners >= 0); far != 0;)
    {
      const int lane = TakeLowestBit(far);
      const PatchFaceId face = (*Faces)[winners[lane]];
      const Vec3 point =
        Origin + Vec3(cluster.Points[0][lane], cluster.Points[1][lane], cluster.Points[2][lane]);
      const Corners corners = patch.CornersOf(face);
      const Vec3 weights = ClosestWeights(point, corners);
      const double tolerance =
        std::min(largest, cluster.Tolerances[lane] * patch.SlackOf(patch[face].Vertices));
      Gaps.push_back({ patch[face].Vertices, weights, Blend(corners, weights) - point, tolerance });
    }
  }
}

// Returns the way from the input to the point.
Vec3 ErrorSampler::MeasureProbe(const Patch& patch, Probe& probe, const Vec3& point)
{
  const Foot foot = patch.Original().Input.Walk(point, probe.Foot);
  probe.Foot = foot.TriangleId;
  probe.Last = point;
  probe.Distance = std::sqrt(foot.SquaredDistance);
  probe.Tolerance =
    patch.Original().Tolerance.On(foot.TriangleId, patch.SlackOf(probe.Vertices)).At(point);
  return point - foot.Position;
}

void ErrorSampler::MeasureSags(
  const Patch& patch, const std::vector<int>& slots, std::vector<double>& sags)
{
  Offsets.assign(patch.VertexTable().size(), std::nullopt);
  const auto offsetOf = [&](PatchVertexId vertex)
  {
    if (!Offsets[vertex])
    {
      Offsets[vertex] = patch.Position(vertex) -
        patch.Original().Input.Walk(patch.Position(vertex), patch[vertex].Foot).Position;
    }
    return *Offsets[vertex];
  };
  for (Probe& probe : Probes)
  {
    const auto [a, b, again] = probe.Vertices;
    const Vec3 offset = MeasureProbe(patch, probe, (patch.Position(a) + patch.Position(b)) / 2);
    const double sag = std::abs(
      (offset - (offsetOf(a) + offsetOf(b)) / 2).dot(patch.Original().Input.NormalOf(probe.Foot)));
    for (const int slot : { slots[a], slots[b] })
    {
      if (slot != None)
      {
        sags[slot] = std::max(sags[slot], sag);
      }
    }
  }
}

void ErrorSampler::MeasureProbes(const Patch& patch, std::vector<Probe>& probes, double threshold)
{
  for (Probe& probe : probes)
  {
    const Vec3 point = Blend({ patch.Position(probe.Vertices[0]), patch.Position(probe.Vertices[1]),
                               patch.Position(probe.Vertices[2]) },
      probe.Weights);
    if (probe.Distance + (point - probe.Last).norm() <= threshold * probe.Tolerance)
    {
      continue;
    }
    const Vec3 offset = MeasureProbe(patch, probe, point);
    if (probe.Distance > threshold * probe.Tolerance)
    {
      Gaps.push_back({ probe.Vertices, probe.Weights, offset, probe.Tolerance });
    }
  }
}

BOUNDEDREMESH_VECTORIZED const std::vector<Gap>& ErrorSampler::Measure(
  const Patch& patch, double threshold)
{
  Gaps.clear();
  if (!Clusters.empty())
  {
    LayOutFaces(patch);
    MeasureClusters(patch, threshold);
  }
  MeasureProbes(patch, Probes, threshold);
  return Gaps;
}

const std::vector<Gap>& ErrorSampler::MeasureEvenly(const Patch& patch)
{
  for (int i = EvenProbes.empty() ? 0 : Count(*Faces); i < Count(*Faces); ++i)
  {
    const PatchFace& face = patch[(*Faces)[i]];
    for (int corner = 0; corner < 3 && !StaysFlush(patch, face); ++corner)
    {
      EvenProbes.push_back(
        { face.Vertices, Vec3::Constant(1.0 / 6) + Vec3::Unit(corner) / 2, face.Foot });
    }
  }
  Gaps.clear();
  MeasureProbes(patch, EvenProbes, 0);
  return Gaps;
}

} // namespace boundedremesh
