// SPDX-License-Identifier: BSD-3-Clause
#include "Parallel/Bands.h"

#include "Input/Incidence.h"
#include "Parallel/Directory.h"
#include "Parallel/Stitching.h"

#include <set>

namespace boundedremesh::filter
{
namespace
{

Message Pack(const Tract& tract)
{
  Message message;
  message.PutAll(tract.Points);
  message.PutAll(tract.Triangles);
  message.PutAll(tract.Vertices);
  message.PutAll(tract.Faces);
  for (const Cover& cover : tract.Covers)
  {
    message.PutAll(cover.Pieces);
    message.PutAll(cover.Points);
  }
  return message;
}

Tract Unpack(Message& message)
{
  Tract tract;
  message.TakeAll(tract.Points);
  message.TakeAll(tract.Triangles);
  message.TakeAll(tract.Vertices);
  message.TakeAll(tract.Faces);
  tract.Covers.resize(tract.Faces.size());
  for (Cover& cover : tract.Covers)
  {
    message.TakeAll(cover.Pieces);
    message.TakeAll(cover.Points);
  }
  return tract;
}

FaceSet FacesWith(const std::vector<int>& values, int value)
{
  FaceSet faces(values.size());
  std::transform(
    values.begin(), values.end(), faces.begin(), [&](int own) { return own == value; });
  return faces;
}

} // namespace

FaceSet FacesAt(const Tract& tract, bool TractVertex::*flag)
{
  FaceSet faces;
  for (const TractFace& face : tract.Faces)
  {
    const auto [a, b, c] = face.State.Vertices;
    faces.push_back(tract.Vertices[a].*flag || tract.Vertices[b].*flag || tract.Vertices[c].*flag);
  }
  return faces;
}

FaceSet Grown(const Tract& tract, FaceSet faces, int rings)
{
  std::vector<bool> reached(tract.Vertices.size(), false);
  for (int ring = 0; ring < rings; ++ring)
  {
    for (int face = 0; face < Count(faces); ++face)
    {
      for (int i = 0; i < 3 && faces[face]; ++i)
      {
        reached[tract.Faces[face].State.Vertices[i]] = true;
      }
    }
    for (int face = 0; face < Count(faces); ++face)
    {
      const auto [a, b, c] = tract.Faces[face].State.Vertices;
      faces[face] = reached[a] || reached[b] || reached[c];
    }
  }
  return faces;
}

FaceSet WithSlope(const Tract& tract, FaceSet faces)
{
  constexpr double growth = 1.25;
  std::vector<Triangle> triangles;
  std::vector<double> sizes(tract.Vertices.size(), 0);
  std::vector<int> open;
  std::vector<bool> reached(tract.Vertices.size(), false);
  const auto reach = [&](int vertex)
  {
    if (!reached[vertex])
    {
      reached[vertex] = true;
      open.push_back(vertex);
    }
  };
  for (int face = 0; face < Count(faces); ++face)
  {
    const double size = std::sqrt(SquaredSides(tract.CornersOf(face)).sum());
    for (const int vertex : triangles.emplace_back(tract.Faces[face].State.Vertices))
    {
      sizes[vertex] += size;
      if (faces[face])
      {
        reach(vertex);
      }
    }
  }
  const Incidence incidence(Count(sizes), triangles);
  const auto sizeAt = [&](int vertex) { return sizes[vertex] / incidence.Valence(vertex); };
  while (!open.empty())
  {
    const int vertex = open.back();
    open.pop_back();
    incidence.ForEachAround(vertex,
      [&](int face)
      {
        for (const int other : triangles[face])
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
Bands::Bands(Tract& tract, double tolerance, const Team& team, Workers& workers)
  : Held(tract)
  , Margin(4 * tolerance)
  , Ranks(team)
  , Pool(workers)
{
}

void Bands::AddNear(const std::vector<Corners>& probes, FaceSet& faces) const
{
  std::vector<Box> boxes(probes.size());
  std::transform(probes.begin(), probes.end(), boxes.begin(), BoundsOf);
  BoxFinder finder(boxes, this->Margin, this->Pool);
  for (int face = 0; face < Count(faces); ++face)
  {
    if (!faces[face])
    {
      const Corners corners = this->Held.CornersOf(face);
      const std::vector<int>& found = finder.Near(BoundsOf(corners));
      faces[face] = std::any_of(found.begin(), found.end(),
        [&](int probe) { return MayBeNear(corners, probes[probe], this->Margin); });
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
      probes.push_back(this->Held.CornersOf(face));
    }
  }
  this->AddNear(probes, faces);
  return faces;
}

Mail Bands::NoteRivals(Mail&& mail, std::vector<int>& rivals) const
{
  Mail replies;
  for (auto& [rank, message] : mail)
  {
    FaceSet near(rivals.size(), false);
    this->AddNear(message.TakeRest<Corners>(), near);
    for (int face = 0; face < Count(near); ++face)
    {
      if (near[face])
      {
        rivals[face] =
          rivals[face] == None || this->Precedes(rank, rivals[face]) ? rank : rivals[face];
        replies[rank].Put(this->Held.CornersOf(face));
      }
    }
  }
  return replies;
}

std::vector<int> Bands::FindRivals(const FaceSet& faces) const
{
  Directory directory(
    this->Ranks, Count(faces), [this](int face) { return this->Held.CornersOf(face); },
    this->Margin, this->Pool);
  Mail probes;
  for (int face = 0; face < Count(faces); ++face)
  {
    const Corners corners = this->Held.CornersOf(face);
    for (const int rank : faces[face] ? directory.RanksNear(BoundsOf(corners)) : std::vector<int>())
    {
      probes[rank].Put(corners);
    }
  }
  std::vector<int> rivals(faces.size(), None);
  Mail replies = this->NoteRivals(this->Ranks.Exchange(std::move(probes)), rivals);
  this->NoteRivals(this->Ranks.Exchange(std::move(replies)), rivals);
  return rivals;
}

FaceSet Bands::BandAround(FaceSet faces, int rings) const
{
  return Grown(this->Held, WithSlope(this->Held, this->Widened(std::move(faces))), rings);
}

std::vector<int> Bands::ChooseDestinations(int rings) const
{
  FaceSet needed = FacesAt(this->Held, &TractVertex::Pending);
  const std::vector<int> rivals = this->FindRivals(needed);
  std::vector<int> destinations;
  for (int face = 0; face < Count(rivals); ++face)
  {
    needed[face] = needed[face] || rivals[face] != None;
    destinations.push_back(RankOf(this->Held.Triangles[this->Held.Faces[face].State.Foot].Id));
  }
  const auto assign = [&](const FaceSet& seeds, int rank)
  {
    const FaceSet band = this->BandAround(seeds, rings);
    for (int face = 0; face < Count(band); ++face)
    {
      destinations[face] = band[face] ? rank : destinations[face];
    }
  };
  assign(needed, this->Ranks.Rank());
  const auto follows = [this](int a, int b) { return this->Precedes(b, a); };
  for (const int rank : std::set<int, decltype(follows)>(rivals.begin(), rivals.end(), follows))
  {
    if (rank != None && this->Precedes(rank, this->Ranks.Rank()))
    {
      assign(FacesWith(rivals, rank), rank);
    }
  }
  return destinations;
}

void Bands::Migrate(int rings, bool upward)
{
  this->Upward = upward;
  const std::vector<int> destinations = this->ChooseDestinations(rings);
  Mail outgoing;
  for (const int rank : std::set<int>(destinations.begin(), destinations.end()))
  {
    if (rank != this->Ranks.Rank())
    {
      outgoing[rank] = Pack(Excerpt(this->Held, FacesWith(destinations, rank)));
    }
  }
  if (!outgoing.empty())
  {
    this->Held = Excerpt(this->Held, FacesWith(destinations, this->Ranks.Rank()));
  }
  for (auto& [rank, message] : this->Ranks.Exchange(std::move(outgoing)))
  {
    Merge(this->Held, Unpack(message));
    message = {};
  }
}

} // namespace boundedremesh::filter
