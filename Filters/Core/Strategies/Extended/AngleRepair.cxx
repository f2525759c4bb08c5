// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/AngleRepair.h"

#include "Strategies/Common/Floor.h"
#include "Strategies/Extended/FaceRepair.h"

namespace boundedremesh
{
namespace
{

constexpr int FewFaces = 24;

struct Backlog
{
  std::vector<Site> Faces; ///< those still worth a try, sharpest first
  int Sharp = 0;           ///< those given up count too, unless they are frozen
};

bool IsSharp(const Mesh& mesh, const Site& site, double targetSine)
{
  const FaceId face = mesh.FaceWith(site);
  return face != None && SmallestSine(mesh.CornersOf(face)) < targetSine;
}

Backlog FindSharpFaces(Editor& editor, double targetSine)
{
  const Mesh& mesh = editor.Current();
  using Entry = std::pair<double, Site>;
  std::vector<Entry> faces = editor.Threads().Collect<Entry>(mesh.FaceIds(),
    [&](FaceId face, std::vector<Entry>& found)
    {
      if (const double sine = OpenSine(editor.Original(), mesh, face); sine < targetSine)
      {
        found.emplace_back(sine, mesh[face].Vertices);
      }
    });
  Backlog backlog = { {}, Count(faces) };
  const auto isGivenUp = [&](const Entry& face) { return EffortAt(mesh, face.second) >= GivenUp; };
  faces.erase(std::remove_if(faces.begin(), faces.end(), isGivenUp), faces.end());
  backlog.Faces = InOrder(std::move(faces));
  return backlog;
}

/// Counts a round against the vertices of the faces that are sharp after it. Large slivers are
/// spared while something happens to them: refining them takes many rounds by nature.
void NoteEffort(Editor& editor, const std::vector<Site>& faces, std::int64_t roundStart, int least)
{
  const Mesh& mesh = editor.Current();
  std::vector<VertexId> vertices;
  for (const Site& face : faces)
  {
    const Corners corners = { mesh.Position(face[0]), mesh.Position(face[1]),
      mesh.Position(face[2]) };
    const bool isUnderWay = SmallestSine(corners) < SliverSine &&
      SquaredSides(corners).maxCoeff() >
        Square(6 * ToleranceAt(editor.Original(), mesh[face[0]])) &&
      std::max({ editor.TimeOf(face[0]), editor.TimeOf(face[1]), editor.TimeOf(face[2]) }) >
        roundStart;
    if (!isUnderWay)
    {
      vertices.insert(vertices.end(), face.begin(), face.end());
    }
  }
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  for (const VertexId vertex : vertices)
  {
    editor.SetEffort(vertex, std::clamp(mesh[vertex].History.Effort + 1, least, GivenUp));
  }
}

/// The last few faces have often spent their effort on getting small, or just been unlucky. They
/// start afresh, unless a fixed part explains them.
void GiveAnotherChance(Editor& editor, double targetSine)
{
  const Mesh& mesh = editor.Current();
  for (const FaceId face : mesh.FaceIds())
  {
    const MeshTriangle t = mesh[face].Vertices;
    if (OpenSine(editor.Original(), mesh, face) < targetSine &&
      std::none_of(t.begin(), t.end(), [&](VertexId vertex) { return mesh[vertex].Held.Fixed; }))
    {
      std::for_each(t.begin(), t.end(), [&](VertexId vertex) { editor.SetEffort(vertex, 0); });
    }
  }
}

struct Trend
{
  int Fewest;
  int IdleRounds = 0; ///< since the number of sharp faces last fell by a tenth

  void Note(int sharp)
  {
    IdleRounds = sharp < 0.9 * Fewest ? 0 : IdleRounds + 1;
    Fewest = IdleRounds == 0 ? sharp : Fewest;
  }
};

/// Whether so many faces keep missing the target that going on would only add vertices or, at the
/// limit on them, time. Below `RegularSine` refinement always gets there in the end.
bool IsDeadlocked(const Editor& editor, double targetSine, int sharp, const Trend& trend)
{
  const bool isWidespread = sharp > std::max(FewFaces, editor.Current().FaceCount() / 25);
  return isWidespread &&
    (editor.IsAtPointLimit() ? trend.IdleRounds >= 2
                             : targetSine > RegularSine && trend.IdleRounds >= 6);
}

} // namespace

void RefineSlivers(SweepContext& context, double targetSine)
{
  constexpr int mostRounds = 40;
  Editor& editor = context.Target;
  const Mesh& mesh = editor.Current();
  const auto refine =
    [&](Optimizer& optimizer, Transaction& transaction, const Site& site, Change& change)
  {
    return FaceRepair(optimizer, transaction, site, { context.Rounds, targetSine, true, 0 }, change)
      .RunPlainly();
  };
  for (int round = 0; round < mostRounds; ++round)
  {
    ++context.Rounds;
    const std::vector<Site> faces = FindSharpFaces(editor, targetSine).Faces;
    const auto isSharp = [&](const Site& site) { return IsSharp(mesh, site, targetSine); };
    // The last few are mostly in corners, where splitting does not help.
    const int few = std::max(FewFaces, mesh.FaceCount() / 30);
    if (Count(faces) < few || context.Sweep(faces, Reach::Own, refine, isSharp) < few / 2)
    {
      break;
    }
  }
}

int RaiseAngles(SweepContext& context, double targetSine)
{
  constexpr int mostRounds = 160;
  Editor& editor = context.Target;
  const Mesh& mesh = editor.Current();
  for (const VertexId vertex : mesh.VertexIds())
  {
    editor.SetEffort(vertex, 0);
  }
  const auto isSharp = [&](const Site& site) { return IsSharp(mesh, site, targetSine); };
  Backlog backlog = FindSharpFaces(editor, targetSine);

  const int initial = Count(backlog.Faces);
  Trend trend{ initial };
  int leastEffort = 0;
  int chances = 2;
  for (int round = 0;
       round < mostRounds && !backlog.Faces.empty() && !editor.Progress().ShouldStop(); ++round)
  {
    const std::int64_t start = editor.Time();
    ++context.Rounds;
    context.Sweep(
      backlog.Faces, Reach::Ring,
      [&](Optimizer& optimizer, Transaction& transaction, const Site& site, Change& change)
      {
        return FaceRepair(optimizer, transaction, site,
          { context.Rounds, targetSine, !editor.IsAtPointLimit(), SizingFloor(editor) }, change)
          .Run();
      },
      isSharp);
    backlog = FindSharpFaces(editor, targetSine);
    if (backlog.Faces.empty() && backlog.Sharp > 0 && backlog.Sharp <= FewFaces &&
      !editor.IsAtPointLimit() && chances-- > 0)
    {
      GiveAnotherChance(editor, targetSine);
      backlog = FindSharpFaces(editor, targetSine);
    }
    trend.Note(Count(backlog.Faces));

    editor.Progress().Advance(1 - std::sqrt(trend.Fewest / (initial + 1.0)));
    if (IsDeadlocked(editor, targetSine, Count(backlog.Faces), trend))
    {
      if (leastEffort > 0 || editor.IsAtPointLimit())
      {
        break;
      }
      leastEffort =
        LooseningEffort; // the angle outranks the features, so try once more without them
      trend.IdleRounds = 0;
    }
    NoteEffort(editor, backlog.Faces, start, leastEffort);
  }
  editor.Tidy();
  return backlog.Sharp;
}

} // namespace boundedremesh
