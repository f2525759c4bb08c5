// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/AngleRepair.h"

#include "Strategies/Common/Sizing.h"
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

Backlog FindSharpFaces(const Editor& editor, double targetSine)
{
  const Mesh& mesh = editor.Current();
  Backlog backlog;
  std::vector<std::pair<double, Site>> faces;
  for (const FaceId index : mesh.FaceIds())
  {
    const Face& face = mesh[index];
    const double sine = OpenSine(editor.Original(), mesh, index);
    if (sine < targetSine)
    {
      ++backlog.Sharp;
      if (EffortAt(mesh, face.Vertices) < GivenUp)
      {
        faces.emplace_back(sine, face.Vertices);
      }
    }
  }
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

int RaiseAngles(SweepContext& context, double targetSine)
{
  constexpr int mostRounds = 160;
  Editor& editor = context.Target;
  const Mesh& mesh = editor.Current();
  for (const VertexId vertex : mesh.VertexIds())
  {
    editor.SetEffort(vertex, 0);
  }
  const auto isSharp = [&](const Site& site)
  {
    const FaceId face = mesh.FaceWith(site);
    return face != None && SmallestSine(mesh.CornersOf(face)) < targetSine;
  };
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
  editor.Compact();
  return backlog.Sharp;
}

} // namespace boundedremesh
