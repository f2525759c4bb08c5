// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Patches/Proposal.h"

namespace boundedremesh
{

namespace
{

/// The tip of the only other face on a side of a patch face, which may lie outside the patch, or
/// null. `inside` is set to that face if the patch has it.
const Vec3* TipAcross(const Patch& patch, PatchFaceId face, int side, PatchFaceId& inside)
{
  const PatchVertexId a = patch[face].Vertices[side];
  const PatchVertexId b = patch[face].Vertices[Next(side)];
  const Vec3* tip = nullptr;
  int count = 0;
  inside = None;
  patch.ForEachOnEdge(a, b,
    [&](auto other)
    {
      if (other != face)
      {
        ++count;
        inside = other;
        tip = &patch.Position(TipOf(patch[other].Vertices, a, b));
      }
    });
  const bool mayHaveMore = count == 0 || patch[face].Segments[side] != None;
  if (mayHaveMore && !patch[a].IsOpen && !patch[b].IsOpen)
  {
    const Mesh& mesh = patch.Base();
    const VertexId first = patch[a].Id;
    const VertexId second = patch[b].Id;
    mesh.ForEachOnEdge(first, second,
      [&](auto other)
      {
        if (!patch.HasLoaded(other))
        {
          ++count;
          tip = &mesh.Position(TipOf(mesh[other].Vertices, first, second));
        }
      });
  }
  return count == 1 ? tip : nullptr;
}

} // namespace

void Proposal::Begin(Patch& patch)
{
  Edited = &patch;
  IsDescribed = false;
  Violations.clear();
  Barriers.clear();
  Reserved.setEmpty();
  Old.clear();
  New.clear();
  Places.assign(patch.FaceTable().size(), None);
  for (const PatchFaceId face : patch.FaceIds())
  {
    if (patch[face].IsChanged && patch[face].Id != None)
    {
      Old.push_back(patch[face].Id);
    }
    if (patch[face].IsChanged && patch.HasFace(face))
    {
      Places[face] = Count(New);
      New.push_back(face);
    }
  }
}

const std::vector<NewFace>& Proposal::Shapes()
{
  if (std::exchange(IsDescribed, true))
  {
    return Described;
  }
  const Patch& patch = *Edited;
  Described.resize(New.size());
  Turns.resize(New.size());
  for (int i = 0; i < Count(New); ++i)
  {
    Described[i].Points = patch.CornersOf(New[i]);
    Described[i].Sheet = patch[New[i]].Sheet;
    Described[i].Slack = patch.SlackOf(patch[New[i]].Vertices);
    Described[i].Neighbors.fill(None);
  }
  for (int i = 0; i < Count(New); ++i)
  {
    const PatchFace& face = patch[New[i]];
    NewFace& shape = Described[i];
    for (int side = 0; side < 3; ++side)
    {
      if (shape.Neighbors[side] != None)
      {
        continue;
      }
      const Vec3& a = shape.Points[side];
      const Vec3& b = shape.Points[Next(side)];
      const Vec3 inward = Inward(a, b, shape.Points[Previous(side)]);
      PatchFaceId inside;
      const Vec3* tip = TipAcross(patch, New[i], side, inside);
      const Vec3 outward = tip == nullptr ? Vec3(-inward) : Inward(a, b, *tip);
      const int place = inside == None ? None : Places[inside];
      shape.Walls[side] = inward - outward;
      Turns[i][side] = -inward.dot(outward);
      if (place != None && !patch.Original().IsWall(face.Segments[side]))
      {
        const int facing =
          SideOf(patch[inside].Vertices, face.Vertices[side], face.Vertices[Next(side)]);
        shape.Neighbors[side] = place;
        Described[place].Neighbors[facing] = i;
        Described[place].Walls[facing] = -shape.Walls[side];
        Turns[place][facing] = Turns[i][side];
      }
    }
  }
  return Described;
}

} // namespace boundedremesh
