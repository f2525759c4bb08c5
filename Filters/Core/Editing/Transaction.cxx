// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Transaction.h"

namespace boundedremesh
{

Transaction::Transaction(const Surroundings& surroundings, const std::int64_t& time, int worker)
  : Scratch(surroundings.Input, surroundings.Current)
  , Around(surroundings)
  , Time(time)
  , Owner(worker)
  , Checks(surroundings)
{
}

Verdict Transaction::Check(const Demand& demand, Change& change)
{
  change.CheckedAt = None;
  Proposed.Begin(Scratch);
  const Verdict verdict =
    Proposed.New.empty() ? Verdict::Refused : Checks.Check(Proposed, demand, Refuser);
  if (verdict == Verdict::Accepted)
  {
    Record(change);
  }
  return verdict;
}

void Transaction::Record(Change& change)
{
  change.Updated.clear();
  change.Added.clear();
  change.Touched.clear();
  change.Faces.clear();
  change.FacesRemoved.clear();

  change.Shapes.clear();
  change.Boxes.clear();
  change.IsExclusive = Around.Tree != nullptr && !Proposed.Reserved.isEmpty();
  change.AllBoxes = change.IsExclusive ? Around.Tree->Round(Proposed.Reserved) : FloatBox();
  change.VerticesRemoved = 0;

  change.Covers.swap(Proposed.Covers);
  change.CheckedAt = Time;

  Indices.assign(Scratch.VertexTable().size(), None);
  const auto idOf = [&](PatchVertexId local)
  {
    const PatchVertex& vertex = Scratch[local];
    if (Indices[local] == None && vertex.Id == None)
    {
      Indices[local] = VertexId(Change::Provisional(Count(change.Added)));
      change.Added.push_back(vertex);
    }
    else if (Indices[local] == None)
    {
      Indices[local] = vertex.Id;
      change.Touched.push_back(vertex.Id);
      if (vertex.IsOpen)
      {
        change.Updated.emplace_back(vertex.Id, vertex);
      }
    }
    return Indices[local];
  };

  for (int i = 0; i < Count(Proposed.New); ++i)
  {
    const PatchFace& source = Scratch[Proposed.New[i]];
    const auto [a, b, c] = source.Vertices;
    Face face = { { idOf(a), idOf(b), idOf(c) }, source.Segments, source.Foot, source.Sheet,
      source.Size };
    const Corners& corners = change.Shapes.emplace_back(Proposed.Shapes()[i].Points);
    for (int side = 0; side < 3; ++side)
    {
      if (face.Segments[side] != None)
      {
        const Vec3 middle = (corners[side] + corners[Next(side)]) / 2;
        face.Segments[side] = Around.Input.OnCurve(middle, face.Segments[side]).SegmentId;
      }
    }
    change.Faces.emplace_back(source.Id, face);
    if (Around.Tree != nullptr)
    {
      change.AllBoxes.Extend(change.Boxes.emplace_back(Around.Tree->Round(BoundsOf(corners))));
    }
  }
  for (const PatchVertexId local : Scratch.VertexIds())
  {
    if (Scratch[local].Id != None && Scratch[local].IsOpen && !Scratch.HasVertex(local))
    {
      change.Touched.push_back(Scratch[local].Id);
      ++change.VerticesRemoved;
    }
  }
  for (const PatchFaceId local : Scratch.FaceIds())
  {
    if (Scratch[local].Id != None && !Scratch.HasFace(local))
    {
      change.FacesRemoved.push_back(Scratch[local].Id);
    }
  }
}

} // namespace boundedremesh
