// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Patches/Patch.h"

#include <utility>

namespace boundedremesh
{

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
  Imported.resize(std::max(Imported.size(), BaseMesh.Vertices.size()), None);
  Vertices.clear();
  Faces.clear();
  Around.Resize(0, 0);
  Seen.clear();
  Search = 0;
}

int Patch::Import(int meshVertex)
{
  int& index = Imported[meshVertex];
  if (index == None)
  {
    index = Append(PatchVertex{ BaseMesh.Vertices[meshVertex], meshVertex });
    Seen.push_back(0);
  }
  return index;
}

int Patch::Load(int meshVertex)
{
  const int vertex = Import(meshVertex);
  Open(vertex);
  return vertex;
}

void Patch::LoadAll(const std::vector<int>& meshVertices)
{
  std::for_each(meshVertices.begin(), meshVertices.end(), [this](int vertex) { Import(vertex); });
  for (int vertex = 0; vertex < Count(meshVertices); ++vertex)
  {
    Open(vertex);
  }
}

bool Patch::HasLoaded(int meshFace) const
{
  const Triangle& t = BaseMesh.Faces[meshFace].Vertices;
  const auto isOpen = [this](int id)
  { return Imported[id] != None && Vertices[Imported[id]].IsOpen; };
  return isOpen(t[0]) || isOpen(t[1]) || isOpen(t[2]);
}

void Patch::LoadFaces(int vertex)
{
  BaseMesh.ForEachAround(Vertices[vertex].Id,
    [&](int id, int)
    {
      if (!HasLoaded(id))
      {
        PatchFace face{ BaseMesh.Faces[id], id, false, None, Vec3::Zero() };
        for (int& corner : face.Vertices)
        {
          corner = Import(corner);
        }
        Append(face);
      }
    });
  Vertices[vertex].IsOpen = true;
}

const std::vector<int>& Patch::Ring(int vertex)
{
  Open(vertex);
  Neighbors.clear();
  ++Search;
  ForEachAround(vertex,
    [&](int face, int corner)
    {
      const Triangle& t = Faces[face].Vertices;
      for (const int neighbor : { t[Next(corner)], t[Previous(corner)] })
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

CurveStar Patch::CurvesAt(int vertex)
{
  Open(vertex);
  CurveStar star;
  ++Search;
  const auto note = [&](int neighbor, int segment)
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
    [&](int index, int corner)
    {
      const Face& face = Faces[index];
      note(face.Vertices[Next(corner)], face.Segments[corner]);
      note(face.Vertices[Previous(corner)], face.Segments[Previous(corner)]);
    });
  return star;
}

Hold Patch::HoldOn(int vertex, bool wallsOnly)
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

Vec3 Patch::FacingOf(int face) const
{
  const Corners corners = CornersOf(face);
  return IsFlattened(corners) ? Vec3::Zero() : AreaNormal(corners);
}

void Patch::Touch(int face)
{
  if (!Faces[face].IsChanged)
  {
    Faces[face].IsChanged = true;
    Faces[face].FormerNormal = FacingOf(face);
  }
}

void Patch::Move(int vertex, const Vec3& position)
{
  if (Vertices[vertex].Held.Fixed)
  {
    return;
  }
  if (!Vertices[vertex].IsMoved)
  {
    Open(vertex);
    ForEachAround(vertex, [this](int face, int) { Touch(face); });
    Vertices[vertex].IsMoved = true;
  }
  Vertices[vertex].Position = Input.Round(position);
}

void Patch::SetSegment(int a, int b, int segment)
{
  ForEachOnEdge(a, b,
    [&](int face)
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
bool Patch::KeepsCurves(int a, int b, bool wallsOnly)
{
  const auto counts = [&](int segment)
  { return wallsOnly ? Input.IsWall(segment) : segment != None; };
  const Hold weaker = std::min(HoldOn(a, wallsOnly), HoldOn(b, wallsOnly));
  if (weaker > (counts(SegmentOn(a, b)) ? Hold::OnCurve : Hold::Free))
  {
    return false;
  }
  return std::none_of(EdgeFaces.begin(), EdgeFaces.end(),
    [&](int index)
    {
      const Face& face = Faces[index];
      const int side = SideOf(face.Vertices, a, b);
      return counts(face.Segments[Next(side)]) && counts(face.Segments[Previous(side)]);
    });
}

bool Patch::SatisfiesLinkCondition(int a, int b)
{
  Ring(a);
  const int ringOfA = Search++;
  int common = 0;
  bool repeatsFace = false;
  ForEachAround(b,
    [&](int face, int corner)
    {
      const int c = Faces[face].Vertices[Next(corner)];
      const int d = Faces[face].Vertices[Previous(corner)];
      repeatsFace =
        repeatsFace || (Seen[c] >= ringOfA && Seen[d] >= ringOfA && FaceWith({ c, d, a }) != None);
      for (const int neighbor : { c, d })
      {
        common += static_cast<int>(Seen[neighbor] == ringOfA);
        Seen[neighbor] = Seen[neighbor] == ringOfA ? Search : Seen[neighbor];
      }
    });
  return common == Count(EdgeFaces) && !repeatsFace;
}

int Patch::Collapse(int a, int b, bool featuresYield)
{
  Open(a);
  Open(b);
  EdgeFaces.clear();
  ForEachOnEdge(a, b, [this](int face) { EdgeFaces.push_back(face); });
  if (EdgeFaces.empty() || !SatisfiesLinkCondition(a, b))
  {
    return None;
  }
  const auto firmness = [this](int v)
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
  Vertices[a].Held.Corner |= Vertices[b].Held.Corner;
  Vertices[a].Effort = std::max(Vertices[a].Effort, Vertices[b].Effort);

  ForEachAround(b, [this](int face, int) { Touch(face); });
  for (const int face : EdgeFaces)
  {
    const int tip = TipOf(Faces[face].Vertices, a, b);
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
    int heir = FaceOn(b, tip);
    heir = heir == None || Input.IsWall(lost) ? FaceOn(a, tip) : heir;
    Faces[face].Heir = heir;
    Touch(heir);
  }
  ForEachAround(b, [&](int face, int corner) { Reconnect(face, corner, a); });
  return a;
}

int Patch::Split(int a, int b)
{
  Open(a);
  EdgeFaces.clear();
  ForEachOnEdge(a, b, [this](int face) { EdgeFaces.push_back(face); });
  if (EdgeFaces.empty() || Input.IsFixed(SegmentOn(a, b)))
  {
    return None;
  }
  PatchVertex middle;
  middle.Position = Input.Round((Position(a) + Position(b)) / 2);
  middle.Foot = Faces[EdgeFaces[0]].Foot;
  middle.Loose = Vertices[a].Loose && Vertices[b].Loose;
  middle.Effort = std::max(Vertices[a].Effort, Vertices[b].Effort);
  middle.IsOpen = middle.IsMoved = true;
  const int vertex = Append(middle);
  Seen.push_back(0);
  for (const int face : EdgeFaces)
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

bool Patch::Flip(int a, int b)
{
  Open(Vertices[b].IsOpen ? b : a);
  const int first = FaceOn(a, b);
  if (first == None)
  {
    return false;
  }
  const int side = SideOf(Faces[first].Vertices, a, b);
  if (Faces[first].Segments[side] != None)
  {
    return false;
  }
  const int second = Across(first, side);
  a = Faces[first].Vertices[side];
  b = Faces[first].Vertices[Next(side)];
  const int c = Faces[first].Vertices[Previous(side)];
  const int d = TipOf(Faces[second].Vertices, a, b);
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

void Patch::DivertCrease(int a, int b, int tip)
{
  Open(a);
  Open(b);
  const int segment = SegmentOn(a, b);
  for (const int end : { a, b })
  {
    if (Input.IsCrease(segment) && SegmentOn(end, tip) == None)
    {
      SetSegment(end, tip, segment);
    }
  }
  DropCrease(a, b);
}

void Patch::DropCrease(int a, int b)
{
  Open(a);
  if (Input.IsCrease(SegmentOn(a, b)))
  {
    SetSegment(a, b, None);
  }
}

} // namespace boundedremesh
