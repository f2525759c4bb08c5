// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/SubdomainMesh.h"

#include "Base/DisjointSets.h"
#include "Mesh/Intensity.h"

#include <map>

namespace boundedremesh
{
namespace
{

MeshTriangle Sorted(MeshTriangle triangle)
{
  std::sort(triangle.begin(), triangle.end());
  return triangle;
}

} // namespace

SubdomainMesh::SubdomainMesh(
  const Subdomain& subdomain, const std::vector<bool>& locked, Request request, Workers& workers)
  : Start(subdomain)
  , Locked(locked)
  , ExtraPoints(subdomain.Vertices.size(), None)
{
  for (int face = 0; face < Count(locked); ++face)
  {
    for (const VertexId vertex : subdomain.Faces[face].State.Vertices)
    {
      if (locked[face] && ExtraPoints[vertex] == None)
      {
        ExtraPoints[vertex] = InputPointId(Count(subdomain.Points) + Count(LockedVertices));
        LockedVertices.push_back(vertex);
      }
    }
  }
  // Where the subdomain was cut out it has a boundary that the input lacks.
  request.Settings.BoundaryMode = Boundary::Remesh;
  Input = MakeReference(MakeSurface(), request, workers);
}

Surface SubdomainMesh::MakeSurface() const
{
  Surface surface;
  bool hasSizing = false;
  for (const SubdomainPoint& point : Start.Points)
  {
    if (point.IsFixed)
    {
      surface.FixedPoints.push_back(Count(surface.Points));
    }
    surface.Points.push_back(point.Position);
    surface.Sizing.push_back(point.Sizing);
    hasSizing = hasSizing || point.Sizing > 0;
  }
  for (const VertexId vertex : LockedVertices)
  {
    surface.Points.push_back(Start.Vertices[vertex].State.Position);
  }
  surface.Sizing.resize(hasSizing ? surface.Points.size() : 0, 0);
  surface.Fields = Start.Fields;
  std::map<Key, int> regions;
  const bool hasFaceSizes = std::any_of(Start.Triangles.begin(), Start.Triangles.end(),
    [](const SubdomainTriangle& triangle) { return triangle.Size > 0; });
  for (const SubdomainTriangle& triangle : Start.Triangles)
  {
    surface.Triangles.push_back(triangle.Points);
    surface.LocalErrors.push_back(triangle.LocalError);
    surface.FaceSizes.insert(surface.FaceSizes.end(), hasFaceSizes ? 1 : 0, triangle.Size);
    surface.Regions.push_back(regions.try_emplace(triangle.Region, Count(regions)).first->second);
    surface.Frozen.push_back(triangle.Frozen ? 1 : 0);
    for (int side = 0; side < 3; ++side)
    {
      if (triangle.Sides[side] != Mark::Plain)
      {
        (triangle.Sides[side] == Mark::Wall ? surface.Seams : surface.FixedEdges)
          .push_back(EndsOf(triangle.Points, side));
      }
    }
  }
  return surface;
}

Vertex SubdomainMesh::MakeVertex(int index) const
{
  Vertex vertex = Start.Vertices[index].State;
  vertex.Position = Input.Round(vertex.Position * Input.Scale);
  vertex.Size *= Input.Scale;
  if (Start.Vertices[index].Fresh)
  {
    const int corner = CornerOf(Start.Triangles[vertex.Foot].Points, int{ vertex.Source });
    vertex.Size = Input.SizeAt(vertex.Foot, Vec3::Unit(corner));
    vertex.Held = Input.PointPins[vertex.Source];
  }
  if (ExtraPoints[index] != None)
  {
    vertex.Source = ExtraPoints[index];
    vertex.Held.Fixed = true;
    vertex.Held.Deferred = Start.Vertices[index].Pending;
  }
  return vertex;
}

/// The faces on an edge may have been apart, so they agree on one segment here. An input edge takes
/// the one that is known now that there is input on both sides of it.
int SubdomainMesh::SegmentFor(const MeshIncidence& faces, int face, int side) const
{
  const MeshEdge ends = EndsOf(Start.Faces[face].State.Vertices, side);
  int segment = None;
  bool isInputEdge = false;
  faces.ForEachOnEdge(ends[0], ends[1],
    [&](int other)
    {
      const auto& [state, isFresh] = Start.Faces[other];
      const int own = SideOf(state.Vertices, ends[0], ends[1]);
      const int input = isFresh ? 3 * state.Foot + own : state.Segments[own];
      if (input != None && !isInputEdge)
      {
        segment = Input.SideSegments[InputTriangleId(input / 3)][input % 3];
        isInputEdge = isFresh;
      }
    });
  return segment;
}

void SubdomainMesh::LockEdges(const MeshIncidence& incidence, std::vector<Face>& faces)
{
  std::vector<Segment>& segments = Input.Lines.Segments;
  const int firstExtra = Count(segments);
  for (int face = 0; face < Count(faces); ++face)
  {
    for (int side = 0; side < 3 && Locked[face]; ++side)
    {
      if (faces[face].Segments[side] >= firstExtra)
      {
        continue;
      }
      const MeshEdge ends = EndsOf(faces[face].Vertices, side);
      Covered.push_back(faces[face].Segments[side]);
      incidence.ForEachOnEdge(ends[0], ends[1],
        [&](int other) {
          faces[other].Segments[SideOf(faces[other].Vertices, ends[0], ends[1])] = Count(segments);
        });
      segments.push_back({ { ExtraPoints[ends[0]], ExtraPoints[ends[1]] }, CurveKind::Fixed });
    }
  }
}

/// The cut can part a sheet of the input where the faces over it hold together.
void SubdomainMesh::JoinSheets(
  const MeshIncidence& incidence, std::vector<Face>& faces, const std::vector<Cover>& covers)
{
  std::vector<int>& sheets = Input.Input.Sheets;
  DisjointSets joined(*std::max_element(sheets.begin(), sheets.end()) + 1);
  for (int index = 0; index < Count(faces); ++index)
  {
    const Face& face = faces[index];
    const auto join = [&](int triangle) { joined.Unite(sheets[face.Foot], sheets[triangle]); };
    for (const Piece& piece : covers[index].Pieces)
    {
      join(piece.TriangleId);
    }
    for (int side = 0; side < 3 && !Start.Faces[index].Fresh; ++side)
    {
      if (!Input.IsWall(face.Segments[side]))
      {
        incidence.ForEachOnEdge(face.Vertices[side], face.Vertices[Next(side)],
          [&](int other) { join(faces[other].Foot); });
      }
    }
  }
  std::transform(
    sheets.begin(), sheets.end(), sheets.begin(), [&](int sheet) { return joined.Find(sheet); });
  for (Face& face : faces)
  {
    face.Sheet = sheets[face.Foot];
  }
}

Mesh SubdomainMesh::MakeMesh(std::vector<Cover> covers)
{
  std::vector<Face> faces;
  std::vector<MeshTriangle> triangles;
  for (const SubdomainFace& face : Start.Faces)
  {
    faces.push_back(face.State);
    triangles.push_back(face.State.Vertices);
  }
  const MeshIncidence incidence(Count(Start.Vertices), triangles);
  for (int side = 0; side < 3 * Count(faces); ++side)
  {
    faces[side / 3].Segments[side % 3] = SegmentFor(incidence, side / 3, side % 3);
  }
  JoinSheets(incidence, faces, covers);
  LockEdges(incidence, faces);

  Mesh mesh;
  for (int vertex = 0; vertex < Count(Start.Vertices); ++vertex)
  {
    mesh.AddVertex(MakeVertex(vertex));
  }
  for (Face& face : faces)
  {
    const auto [a, b, c] = face.Vertices;
    FindSize(Input, { mesh.Position(a), mesh.Position(b), mesh.Position(c) }, face);
    mesh.AddFace(face);
  }
  mesh.Covers = std::move(covers);
  return mesh;
}

VertexId SubdomainMesh::LockedOriginal(const Vertex& vertex) const
{
  const int extra = vertex.Source - Count(Start.Points);
  return extra >= 0 ? LockedVertices[extra] : None;
}

std::vector<SubdomainVertex> SubdomainMesh::StoreVertices(const Mesh& mesh, Key& nextKey) const
{
  std::vector<bool> hasWholeStar(Start.Vertices.size(), false);
  for (int corner = 0; corner < 3 * Count(Locked); ++corner)
  {
    if (!Locked[corner / 3])
    {
      hasWholeStar[Start.Faces[corner / 3].State.Vertices[corner % 3]] = true;
    }
  }
  std::vector<SubdomainVertex> vertices;
  for (const VertexId index : mesh.VertexIds())
  {
    const Vertex& state = mesh[index];
    const VertexId original = LockedOriginal(state);
    SubdomainVertex& vertex = vertices.emplace_back(original != None
        ? Start.Vertices[original]
        : SubdomainVertex{ nextKey++, state, 0, false, false });
    vertex.Locked = original != None;
    vertex.State.Position = state.Position / Input.Scale;
    vertex.State.Size = state.Size / Input.Scale;
    if (original == None || hasWholeStar[original])
    {
      vertex.Intensity = IntensityAt(mesh, index).Combined();
    }
  }
  return vertices;
}

std::vector<SubdomainFace> SubdomainMesh::StoreFaces(
  const Mesh& mesh, std::vector<SubdomainTriangle>& input) const
{
  const std::vector<Segment>& segments = Input.Lines.Segments;
  const int firstExtra = Count(segments) - Count(Covered);
  std::vector<int> sides(firstExtra, None);
  for (int side = 0; side < 3 * Count(input); ++side)
  {
    if (const int segment = Input.SideSegments[InputTriangleId(side / 3)][side % 3];
        segment != None)
    {
      sides[segment] = side;
    }
  }
  std::map<MeshTriangle, int> lockedFaces;
  for (int face = 0; face < Count(Locked); ++face)
  {
    if (Locked[face])
    {
      lockedFaces.emplace(Sorted(Start.Faces[face].State.Vertices), face);
    }
  }
  std::vector<SubdomainFace> faces;
  for (const Face& state : mesh.FaceTable())
  {
    MeshTriangle originals{};
    std::transform(state.Vertices.begin(), state.Vertices.end(), originals.begin(),
      [&](VertexId vertex) { return LockedOriginal(mesh[vertex]); });
    if (const auto found = lockedFaces.find(Sorted(originals)); found != lockedFaces.end())
    {
      faces.emplace_back(Start.Faces[found->second]).State.Vertices = state.Vertices;
      continue;
    }
    for (int& segment : faces.emplace_back(SubdomainFace{ state, false }).State.Segments)
    {
      const int real = segment < firstExtra ? segment : Covered[segment - firstExtra];
      segment = real == None ? None : sides[real];
      if (Input.IsWall(real))
      {
        Mark& mark = input[segment / 3].Sides[segment % 3];
        mark = std::max(mark, Input.IsFixed(real) ? Mark::Fixed : Mark::Wall);
      }
    }
  }
  return faces;
}

void SubdomainMesh::Store(const Mesh& mesh, Key& nextKey, Subdomain& subdomain) const
{
  std::vector<SubdomainVertex> vertices = StoreVertices(mesh, nextKey);
  subdomain.Faces = StoreFaces(mesh, subdomain.Triangles);
  subdomain.Vertices = std::move(vertices);
  subdomain.Covers = mesh.Covers;
}

} // namespace boundedremesh
