// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Repair.h"

#include "Extended/FaceRepair.h"

namespace boundedremesh
{
namespace
{

struct Backlog
{
  std::vector<Site> Faces; ///< those still worth a try, sharpest first
  int Sharp = 0;           ///< those given up count too, unless they are frozen
  int Slivers = 0;         ///< among `Faces`
};

Backlog FindSharpFaces(const Editor& editor, double targetSine)
{
  const Mesh& mesh = editor.Current();
  const auto isFixed = [&](int segment) { return editor.Original().IsFixed(segment); };
  Backlog backlog;
  std::vector<std::pair<double, Site>> faces;
  for (int index = 0; index < Count(mesh.Faces); ++index)
  {
    const Face& face = mesh.Faces[index];
    const double sine = mesh.HasFace(index) ? SmallestSine(mesh.CornersOf(index)) : 1;
    if (sine < targetSine && !std::all_of(face.Segments.begin(), face.Segments.end(), isFixed) &&
      std::none_of(face.Vertices.begin(), face.Vertices.end(),
        [&](int v) { return mesh.Vertices[v].Held.Deferred; }))
    {
      ++backlog.Sharp;
      if (EffortAt(mesh, face.Vertices) < GivenUp)
      {
        faces.emplace_back(sine, face.Vertices);
        backlog.Slivers += static_cast<int>(sine < SliverSine);
      }
    }
  }
  backlog.Faces = InOrder(std::move(faces));
  return backlog;
}

/// Counts a round against the vertices of the faces that are sharp after it. Large slivers are
/// spared while something happens to them: refining them takes many rounds by nature.
void NoteEffort(Editor& editor, const std::vector<Site>& faces, std::int64_t roundStart)
{
  const Mesh& mesh = editor.Current();
  std::vector<int> vertices;
  for (const Site& face : faces)
  {
    const Corners corners = { mesh.Position(face[0]), mesh.Position(face[1]),
      mesh.Position(face[2]) };
    const bool isUnderWay = SmallestSine(corners) < SliverSine &&
      SquaredSides(corners).maxCoeff() > Square(6 * editor.Original().Limit) &&
      std::max({ editor.TimeOf(face[0]), editor.TimeOf(face[1]), editor.TimeOf(face[2]) }) >
        roundStart;
    if (!isUnderWay)
    {
      vertices.insert(vertices.end(), face.begin(), face.end());
    }
  }
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  for (const int vertex : vertices)
  {
    editor.SetEffort(vertex, std::min(GivenUp, mesh.Vertices[vertex].Effort + 1));
  }
}

} // namespace

int RaiseAngles(Workshop& workshop, double targetSine)
{
  constexpr int mostRounds = 160;
  const int patience = 8;
  Editor& editor = workshop.Target;
  const Mesh& mesh = editor.Current();
  for (int vertex = 0; vertex < Count(mesh.Vertices); ++vertex)
  {
    editor.SetEffort(vertex, 0);
  }
  const auto isSharp = [&](const Site& site)
  {
    const int face = mesh.FaceWith(site);
    return face != None && SmallestSine(mesh.CornersOf(face)) < targetSine;
  };
  Backlog backlog = FindSharpFaces(editor, targetSine);

  const int initial = Count(backlog.Faces);
  int fewest = initial;
  for (int round = 0, lastGain = 0;
       round < mostRounds && !backlog.Faces.empty() && !editor.Progress().ShouldStop(); ++round)
  {
    const std::int64_t start = editor.Time();
    ++workshop.Rounds;
    workshop.Sweep(
      backlog.Faces, Reach::Ring,
      [&](Mover& mover, Transaction& transaction, const Site& site, Change& change)
      {
        return FaceRepair(mover, transaction, site,
          { workshop.Rounds, targetSine, !editor.IsAtPointLimit() }, change)
          .Run();
      },
      isSharp);
    backlog = FindSharpFaces(editor, targetSine);
    NoteEffort(editor, backlog.Faces, start);
    const int left = Count(backlog.Faces);
    if (left < 0.9 * fewest)
    {
      fewest = left;
      lastGain = round;
    }
    editor.Progress().Advance(1 - std::sqrt(fewest / (initial + 1.0)));
    // A high target that many faces keep missing would only be chased with ever more vertices.
    const bool isWidespread = left > std::max(64, mesh.FaceCount() / 25);
    if ((targetSine > RegularSine || editor.IsAtPointLimit()) && isWidespread &&
      round >= lastGain + patience)
    {
      break;
    }
  }
  editor.Compact();
  return backlog.Sharp;
}

} // namespace boundedremesh
