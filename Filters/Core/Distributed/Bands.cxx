// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Bands.h"

#include "Distributed/Directory.h"
#include "Geometry/Incidence.h"

#include <set>

namespace boundedremesh
{
namespace
{

Message Pack(const Subdomain& subdomain)
{
  Message message;
  message.PutAll(subdomain.Points);
  message.PutAll(subdomain.Triangles);
  message.Put(subdomain.Fields.Components);
  message.PutAll(subdomain.Fields.Values);
  message.PutAll(subdomain.Vertices);
  message.PutAll(subdomain.Faces);
  for (const Cover& cover : subdomain.Covers)
  {
    message.PutAll(cover.Pieces);
    message.PutAll(cover.Points);
  }
  return message;
}

Subdomain Unpack(Message& message)
{
  Subdomain subdomain;
  message.TakeAll(subdomain.Points);
  message.TakeAll(subdomain.Triangles);
  subdomain.Fields.Components = message.Take<int>();
  message.TakeAll(subdomain.Fields.Values);
  message.TakeAll(subdomain.Vertices);
  message.TakeAll(subdomain.Faces);
  subdomain.Covers.resize(subdomain.Faces.size());
  for (Cover& cover : subdomain.Covers)
  {
    message.TakeAll(cover.Pieces);
    message.TakeAll(cover.Points);
  }
  return subdomain;
}

FaceSet FacesWith(const std::vector<int>& values, int value)
{
  FaceSet faces(values.size());
  std::transform(
    values.begin(), values.end(), faces.begin(), [&](int own) { return own == value; });
  return faces;
}

} // namespace

FaceSet FacesAt(const Subdomain& subdomain, bool SubdomainVertex::*flag)
{
  FaceSet faces;
  for (const SubdomainFace& face : subdomain.Faces)
  {
    const auto [a, b, c] = face.State.Vertices;
    faces.push_back(
      subdomain.Vertices[a].*flag || subdomain.Vertices[b].*flag || subdomain.Vertices[c].*flag);
  }
  return faces;
}

FaceSet Grown(const Subdomain& subdomain, FaceSet faces, int rings)
{
  std::vector<bool> reached(subdomain.Vertices.size(), false);
  for (int ring = 0; ring < rings; ++ring)
  {
    for (int face = 0; face < Count(faces); ++face)
    {
      for (int i = 0; i < 3 && faces[face]; ++i)
      {
        reached[subdomain.Faces[face].State.Vertices[i]] = true;
      }
    }
    for (int face = 0; face < Count(faces); ++face)
    {
      const auto [a, b, c] = subdomain.Faces[face].State.Vertices;
      faces[face] = reached[a] || reached[b] || reached[c];
    }
  }
  return faces;
}

FaceSet WithSlope(const Subdomain& subdomain, FaceSet faces)
{
  constexpr double growth = 1.25;
  std::vector<MeshTriangle> triangles;
  std::vector<double> sizes(subdomain.Vertices.size(), 0);
  std::vector<VertexId> open;
  std::vector<bool> reached(subdomain.Vertices.size(), false);
  const auto reach = [&](VertexId vertex)
  {
    if (!reached[vertex])
    {
      reached[vertex] = true;
      open.push_back(vertex);
    }
  };
  for (int face = 0; face < Count(faces); ++face)
  {
    const double size = std::sqrt(SquaredSides(subdomain.CornersOf(face)).sum());
    for (const VertexId vertex : triangles.emplace_back(subdomain.Faces[face].State.Vertices))
    {
      sizes[vertex] += size;
      if (faces[face])
      {
        reach(vertex);
      }
    }
  }
  const MeshIncidence incidence(Count(sizes), triangles);
  const auto sizeAt = [&](VertexId vertex) { return sizes[vertex] / incidence.Valence(vertex); };
  while (!open.empty())
  {
    const VertexId vertex = open.back();
    open.pop_back();
    incidence.ForEachAround(vertex,
      [&](int face)
      {
        for (const VertexId other : triangles[face])
        {
          if (sizeAt(other) > growth * sizeAt(vertex))
          {
            reach(other);
          }
        }
      });
  }
  for (int face = 0; face < Count(faces); ++face)
  {
    faces[face] =
      reached[triangles[face][0]] && reached[triangles[face][1]] && reached[triangles[face][2]];
  }
  return faces;
}

// A face and what replaces it can lie on opposite sides of the input, two tolerances apart, and two
// faces may both be replaced.
Bands::Bands(Subdomain& subdomain, double tolerance, const RankGroup& ranks, Workers& workers)
  : Local(subdomain)
  , Margin(4 * tolerance)
  , Ranks(ranks)
  , Threads(workers)
{
}

void Bands::AddNear(const std::vector<Corners>& probes, FaceSet& faces) const
{
  std::vector<Box> boxes(probes.size());
  std::transform(probes.begin(), probes.end(), boxes.begin(), BoundsOf);
  BoxFinder finder(boxes, Margin, Threads);
  for (int face = 0; face < Count(faces); ++face)
  {
    if (!faces[face])
    {
      const Corners corners = Local.CornersOf(face);
      const std::vector<int>& found = finder.Near(BoundsOf(corners));
      faces[face] = std::any_of(found.begin(), found.end(),
        [&](int probe) { return MayBeNear(corners, probes[probe], Margin); });
    }
  }
}

FaceSet Bands::Widened(FaceSet faces) const
{
  if (std::find(faces.begin(), faces.end(), false) == faces.end())
  {
    return faces;
  }
  std::vector<Corners> probes;
  for (int face = 0; face < Count(faces); ++face)
  {
    if (faces[face])
    {
      probes.push_back(Local.CornersOf(face));
    }
  }
  AddNear(probes, faces);
  return faces;
}

Messages Bands::NoteConflicts(Messages&& messages, std::vector<int>& conflicts) const
{
  Messages replies;
  for (auto& [rank, message] : messages)
  {
    FaceSet near(conflicts.size(), false);
    AddNear(message.TakeRest<Corners>(), near);
    for (int face = 0; face < Count(near); ++face)
    {
      if (near[face])
      {
        conflicts[face] =
          conflicts[face] == None || Precedes(rank, conflicts[face]) ? rank : conflicts[face];
        replies[rank].Put(Local.CornersOf(face));
      }
    }
  }
  return replies;
}

std::vector<int> Bands::FindConflicts(const FaceSet& faces) const
{
  Directory directory(
    Ranks, Count(faces), [this](int face) { return Local.CornersOf(face); }, Margin, Threads);
  Messages probes;
  for (int face = 0; face < Count(faces); ++face)
  {
    const Corners corners = Local.CornersOf(face);
    for (const int rank : faces[face] ? directory.RanksNear(BoundsOf(corners)) : std::vector<int>())
    {
      probes[rank].Put(corners);
    }
  }
  std::vector<int> conflicts(faces.size(), None);
  Messages replies = NoteConflicts(Ranks.Exchange(std::move(probes)), conflicts);
  NoteConflicts(Ranks.Exchange(std::move(replies)), conflicts);
  return conflicts;
}

FaceSet Bands::BandAround(FaceSet faces, int rings) const
{
  return Grown(Local, WithSlope(Local, Widened(std::move(faces))), rings);
}

std::vector<int> Bands::ChooseDestinations(int rings) const
{
  FaceSet needed = FacesAt(Local, &SubdomainVertex::Pending);
  const std::vector<int> conflicts = FindConflicts(needed);
  std::vector<int> destinations;
  for (int face = 0; face < Count(conflicts); ++face)
  {
    needed[face] = needed[face] || conflicts[face] != None;
    destinations.push_back(RankOf(Local.Triangles[Local.Faces[face].State.Foot].Id));
  }
  const auto assign = [&](const FaceSet& seeds, int rank)
  {
    const FaceSet band = BandAround(seeds, rings);
    for (int face = 0; face < Count(band); ++face)
    {
      destinations[face] = band[face] ? rank : destinations[face];
    }
  };
  assign(needed, Ranks.Rank());
  const auto follows = [this](int a, int b) { return Precedes(b, a); };
  for (const int rank :
    std::set<int, decltype(follows)>(conflicts.begin(), conflicts.end(), follows))
  {
    if (rank != None && Precedes(rank, Ranks.Rank()))
    {
      assign(FacesWith(conflicts, rank), rank);
    }
  }
  return destinations;
}

void Bands::Migrate(int rings, bool upward)
{
  Upward = upward;
  const std::vector<int> destinations = ChooseDestinations(rings);
  Messages outgoing;
  for (const int rank : std::set<int>(destinations.begin(), destinations.end()))
  {
    if (rank != Ranks.Rank())
    {
      outgoing[rank] = Pack(Excerpt(Local, FacesWith(destinations, rank)));
    }
  }
  if (!outgoing.empty())
  {
    Local = Excerpt(Local, FacesWith(destinations, Ranks.Rank()));
  }
  for (auto& [rank, message] : Ranks.Exchange(std::move(outgoing)))
  {
    Merge(Local, Unpack(message));
    message = {};
  }
}

} // namespace boundedremesh
