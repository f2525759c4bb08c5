// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Patches/Patch.h"

#include <utility>

namespace boundedremesh
{

namespace
{

/// A vertex that takes the place of another carries on its struggle.
void Inherit(Concessions& heir, const Concessions& from)
{
  heir.Slack = std::max(heir.Slack, from.Slack);
  heir.Rounds = std::max(heir.Rounds, from.Rounds);
  heir.Refusals |= from.Refusals;
}

} // namespace

Patch::Patch(const Reference& reference, const Mesh& mesh)
  : Input(reference)
  , BaseMesh(mesh)
{
}

void Patch::Reset()
{
  for (const PatchVertex& vertex : Vertices)
  {
    if (vertex.Id != None)
    {
      Imported[vertex.Id] = None;
    }
  }
  Imported.resize(std::max(Imported.size(), BaseMesh.VertexTable().size()), None);
  Vertices.clear();
  Faces.clear();
  Around.Clear();
  Seen.clear();
  Search = 0;
}

PatchVertexId Patch::Import(VertexId meshVertex)
{
  PatchVertexId& index = Imported[meshVertex];
  if (index == None)
  {
    index = Append(PatchVertex{ BaseMesh[meshVertex], meshVertex });
    Seen.push_back(0);
  }
  return index;
}

PatchVertexId Patch::Load(VertexId meshVertex)
{
  const PatchVertexId vertex = Import(meshVertex);
  Open(vertex);
  return vertex;
}

void Patch::LoadAll(const std::vector<VertexId>& meshVertices)
{
  std::for_each(
    meshVertices.begin(), meshVertices.end(), [this](VertexId vertex) { Import(vertex); });
  for (const PatchVertexId vertex : IdRange<PatchVertexId>{ Count(meshVertices) })
  {
    Open(vertex);
  }
}

bool Patch::HasLoaded(FaceId meshFace) const
{
  const MeshTriangle& t = BaseMesh[meshFace].Vertices;
  const auto isOpen = [this](VertexId id)
  { return Imported[id] != None && Vertices[Imported[id]].IsOpen; };
  return isOpen(t[0]) || isOpen(t[1]) || isOpen(t[2]);
}

void Patch::LoadFaces(PatchVertexId vertex)
{
  BaseMesh.ForEachAround(Vertices[vertex].Id,
    [&](FaceId id, int)
    {
      if (!HasLoaded(id))
      {
        const auto& [corners, segments, foot, sheet, size] = BaseMesh[id];
        const PatchTriangle vertices = { Import(corners[0]), Import(corners[1]),
          Import(corners[2]) };
        Append(
          PatchFace{ { vertices, segments, foot, sheet, size }, id, false, None, Vec3::Zero() });
      }
    });
  Vertices[vertex].IsOpen = true;
}

const std::vector<PatchVertexId>& Patch::Ring(PatchVertexId vertex)
{
  Open(vertex);
  Neighbors.clear();
  ++Search;
  ForEachAround(vertex,
    [&](PatchFaceId face, int corner)
    {
      const PatchTriangle& t = Faces[face].Vertices;
      for (const PatchVertexId neighbor : { t[Next(corner)], t[Previous(corner)] })
      {
        if (Seen[neighbor] != Search)
        {
          Seen[neighbor] = Search;
          Neighbors.push_back(neighbor);
        }
      }
    });
  return Neighbors;
}

CurveStar Patch::CurvesAt(PatchVertexId vertex)
{
  Open(vertex);
  CurveStar star;
  ++Search;
  const auto note = [&](PatchVertexId neighbor, int segment)
  {
    if (segment == None || Seen[neighbor] == Search)
    {
      return;
    }
    Seen[neighbor] = Search;
    const bool isWall = Input.IsWall(segment);
    const int place = isWall ? star.Walls : star.Walls + star.Creases;
    ++(isWall ? star.Walls : star.Creases);
    if (place < 2)
    {
      star.Segments[1] = place == 0 ? star.Segments[0] : segment;
      star.Segments[place] = segment;
    }
  };
  ForEachAround(vertex,
    [&](PatchFaceId index, int corner)
    {
      const PatchFace& face = Faces[index];
      note(face.Vertices[Next(corner)], face.Segments[corner]);
      note(face.Vertices[Previous(corner)], face.Segments[Previous(corner)]);
    });
  return star;
}

Hold Patch::HoldOn(PatchVertexId vertex, bool wallsOnly)
{
  const Pins pins = Vertices[vertex].Held;
  if (pins.Fixed || pins.Joint || (pins.Corner && !wallsOnly))
  {
    return Hold::Pinned;
  }
  const CurveStar star = CurvesAt(vertex);
  const int curves = star.Walls + (wallsOnly ? 0 : star.Creases);
  return curves == 0 ? Hold::Free : (curves == 2 ? Hold::OnCurve : Hold::Pinned);
}

Vec3 Patch::FacingOf(PatchFaceId face) const
{
  const Corners corners = CornersOf(face);
  return IsFlattened(corners) ? Vec3::Zero() : AreaNormal(corners);
}

void Patch::Touch(PatchFaceId face)
{
  if (!Faces[face].IsChanged)
  {
    Faces[face].IsChanged = true;
    Faces[face].FormerNormal = FacingOf(face);
  }
}

void Patch::Move(PatchVertexId vertex, const Vec3& position)
{
  if (Vertices[vertex].Held.Fixed)
  {
    return;
  }
  if (!Vertices[vertex].IsMoved)
  {
    Open(vertex);
    ForEachAround(vertex, [this](PatchFaceId face, int) { Touch(face); });
    Vertices[vertex].IsMoved = true;
  }
  Place(Vertices[vertex], position);
}

void Patch::Place(PatchVertex& vertex, const Vec3& position) const
{
  if (!Input.KeepsPointsOnInput)
  {
    vertex.Position = Input.Round(position);
    return;
  }
  const Foot foot = Input.Input.Walk(position, vertex.Foot);
  vertex.Foot = foot.TriangleId;
  vertex.Position = Input.Round(foot.Position);
}

void Patch::UpdateFeet()
{
  for (const PatchVertexId id : VertexIds())
  {
    if (PatchVertex& vertex = Vertices[id]; vertex.IsMoved && HasVertex(id))
    {
      Foot foot = Input.Input.Walk(vertex.Position, vertex.Foot);
      // Values can jump across a triangle without area, so rounding must not take a vertex over
      // one.
      if (Input.Fields.Components > 0 && foot.TriangleId != vertex.Foot)
      {
        const Foot former = Input.Input.FootOn(vertex.Position, vertex.Foot);
        foot = (former.Position - foot.Position).norm() <= Input.Rounding ? former : foot;
      }
      vertex.Foot = foot.TriangleId;
      vertex.Size = Input.SizeAt(foot.TriangleId, foot.Weights);
    }
  }
  UpdateSizes();
}

void Patch::UpdateSizes()
{
  for (const PatchFaceId id : IdRange<PatchFaceId>{ Input.SizesVary() ? Count(Faces) : 0 })
  {
    if (Faces[id].IsChanged && HasFace(id))
    {
      FindSize(Input, CornersOf(id), Faces[id]);
    }
  }
}

void Patch::SetSegment(PatchVertexId a, PatchVertexId b, int segment)
{
  ForEachOnEdge(a, b,
    [&](PatchFaceId face)
    {
      int& current = Faces[face].Segments[SideOf(Faces[face].Vertices, a, b)];
      if (current != segment)
      {
        Touch(face);
        current = segment;
      }
    });
}

// The link condition for the curves: one end must be free to go where the other is, and no face may
// close up two curve edges into one.
bool Patch::KeepsCurves(PatchVertexId a, PatchVertexId b, bool wallsOnly)
{
  const auto counts = [&](int segment)
  { return wallsOnly ? Input.IsWall(segment) : segment != None; };
  const Hold weaker = std::min(HoldOn(a, wallsOnly), HoldOn(b, wallsOnly));
  if (weaker > (counts(SegmentOn(a, b)) ? Hold::OnCurve : Hold::Free))
  {
    return false;
  }
  return std::none_of(EdgeFaces.begin(), EdgeFaces.end(),
    [&](PatchFaceId index)
    {
      const PatchFace& face = Faces[index];
      const int side = SideOf(face.Vertices, a, b);
      return counts(face.Segments[Next(side)]) && counts(face.Segments[Previous(side)]);
    });
}

bool Patch::SatisfiesLinkCondition(PatchVertexId a, PatchVertexId b)
{
  Ring(a);
  const int ringOfA = Search++;
  int common = 0;
  bool repeatsFace = false;
  ForEachAround(b,
    [&](PatchFaceId face, int corner)
    {
      const PatchVertexId c = Faces[face].Vertices[Next(corner)];
      const PatchVertexId d = Faces[face].Vertices[Previous(corner)];
      repeatsFace =
        repeatsFace || (Seen[c] >= ringOfA && Seen[d] >= ringOfA && FaceWith({ c, d, a }) != None);
      for (const PatchVertexId neighbor : { c, d })
      {
        common += static_cast<int>(Seen[neighbor] == ringOfA);
        Seen[neighbor] = Seen[neighbor] == ringOfA ? Search : Seen[neighbor];
      }
    });
  return common == Count(EdgeFaces) && !repeatsFace;
}

PatchVertexId Patch::Collapse(PatchVertexId a, PatchVertexId b, bool featuresYield)
{
  Open(a);
  Open(b);
  EdgeFaces.clear();
  ForEachOnEdge(a, b, [this](PatchFaceId face) { EdgeFaces.push_back(face); });
  if (EdgeFaces.empty() || !SatisfiesLinkCondition(a, b))
  {
    return None;
  }
  const auto firmness = [this](PatchVertexId v)
  {
    const Hold hold = HoldOn(v);
    return std::make_pair(hold == Hold::Free ? hold : HoldOn(v, true), hold);
  };
  const auto holdA = firmness(a);
  const auto holdB = firmness(b);
  const bool anyCurve = std::min(holdA.second, holdB.second) != Hold::Free;
  if (anyCurve && (!KeepsCurves(a, b, true) || (!featuresYield && !KeepsCurves(a, b, false))))
  {
    return None;
  }
  if (holdB > holdA)
  {
    std::swap(a, b);
  }
  Inherit(Vertices[a].Conceded, Vertices[b].Conceded);
  Vertices[a].Held.Corner |= Vertices[b].Held.Corner;

  ForEachAround(b, [this](PatchFaceId face, int) { Touch(face); });
  for (const PatchFaceId face : EdgeFaces)
  {
    const PatchVertexId tip = TipOf(Faces[face].Vertices, a, b);
    const int kept = Faces[face].Segments[SideOf(Faces[face].Vertices, a, tip)];
    const int lost = Faces[face].Segments[SideOf(Faces[face].Vertices, b, tip)];
    Erase(face);
    if (kept != lost)
    {
      const int merged = kept == None || Input.IsWall(lost) ? lost : kept;
      SetSegment(a, tip, merged);
      SetSegment(b, tip, merged);
    }
    // The pieces of the removed face need a changed face beside it to go to.
    PatchFaceId heir = FaceOn(b, tip);
    heir = heir == None || Input.IsWall(lost) ? FaceOn(a, tip) : heir;
    Faces[face].Heir = heir;
    Touch(heir);
  }
  ForEachAround(b, [&](PatchFaceId face, int corner) { Reconnect(face, corner, a); });
  return a;
}

PatchVertexId Patch::Split(PatchVertexId a, PatchVertexId b)
{
  Open(a);
  EdgeFaces.clear();
  ForEachOnEdge(a, b, [this](PatchFaceId face) { EdgeFaces.push_back(face); });
  if (EdgeFaces.empty() || Input.IsFixed(SegmentOn(a, b)))
  {
    return None;
  }
  PatchVertex middle;
  const auto hasArea = [this](PatchFaceId face) { return !IsFlattened(CornersOf(face)); };
  middle.Foot = Faces[*std::find_if(EdgeFaces.begin(), EdgeFaces.end() - 1, hasArea)].Foot;
  Place(middle, (Position(a) + Position(b)) / 2);
  middle.Held.OnSeam =
    Vertices[a].Held.OnSeam && Vertices[b].Held.OnSeam && Input.IsWall(SegmentOn(a, b));
  middle.Conceded.Features = std::min(Vertices[a].Conceded.Features, Vertices[b].Conceded.Features);
  Inherit(middle.Conceded, Vertices[a].Conceded);
  Inherit(middle.Conceded, Vertices[b].Conceded);
  middle.IsOpen = middle.IsMoved = true;
  const PatchVertexId vertex = Append(middle);
  Seen.push_back(0);
  for (const PatchFaceId face : EdgeFaces)
  {
    Touch(face);
    const int side = SideOf(Faces[face].Vertices, a, b);
    PatchFace second = Faces[face];
    second.Id = None;
    second.Vertices[side] = vertex;
    second.Segments[Previous(side)] = None;
    Faces[face].Segments[Next(side)] = None;
    Reconnect(face, Next(side), vertex);
    Append(second);
  }
  return vertex;
}

bool Patch::Flip(PatchVertexId a, PatchVertexId b)
{
  Open(Vertices[b].IsOpen ? b : a);
  const PatchFaceId first = FaceOn(a, b);
  if (first == None)
  {
    return false;
  }
  const int side = SideOf(Faces[first].Vertices, a, b);
  if (Faces[first].Segments[side] != None)
  {
    return false;
  }
  const PatchFaceId second = Across(first, side);
  a = Faces[first].Vertices[side];
  b = Faces[first].Vertices[Next(side)];
  const PatchVertexId c = Faces[first].Vertices[Previous(side)];
  const PatchVertexId d = TipOf(Faces[second].Vertices, a, b);
  Open(Vertices[d].IsOpen ? d : c);
  if (FaceOn(c, d) != None)
  {
    return false;
  }
  Touch(first);
  Touch(second);

  // `first` turns from a b c into a d c, and `second` gives up a for c. Each keeps its orientation.
  PatchFace& left = Faces[first];
  PatchFace& right = Faces[second];
  const int diagonal = SideOf(right.Vertices, a, b);
  const int outer = SideOf(right.Vertices, a, d);
  const double agreement = right.Vertices[diagonal] == b ? 1 : -1;
  left.FormerNormal += agreement * right.FormerNormal;
  right.FormerNormal = agreement * left.FormerNormal;
  left.Segments[side] = std::exchange(right.Segments[outer], None);
  right.Segments[diagonal] = std::exchange(left.Segments[Next(side)], None);
  Reconnect(first, Next(side), d);
  Reconnect(second, CornerOf(right.Vertices, a), c);
  return true;
}

void Patch::DivertCrease(PatchVertexId a, PatchVertexId b, PatchVertexId tip)
{
  Open(a);
  Open(b);
  const int segment = SegmentOn(a, b);
  for (const PatchVertexId end : { a, b })
  {
    if (Input.IsCrease(segment) && SegmentOn(end, tip) == None)
    {
      SetSegment(end, tip, segment);
    }
  }
  DropCrease(a, b);
}

void Patch::DropCrease(PatchVertexId a, PatchVertexId b)
{
  Open(a);
  if (Input.IsCrease(SegmentOn(a, b)))
  {
    SetSegment(a, b, None);
  }
}

} // namespace boundedremesh
