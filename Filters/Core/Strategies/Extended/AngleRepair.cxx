// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Extended/AngleRepair.h"

#include "Strategies/Common/SharpFaces.h"
#include "Strategies/Extended/Concessions.h"
#include "Strategies/Extended/FaceRepair.h"

namespace boundedremesh
{

namespace
{

constexpr int FewFaces = 24;

/// The faces under a target, kept up to date from what has changed.
class Backlog
{
public:
  Backlog(Editor& editor, double targetSine)
    : Owner(editor)
    , Target(targetSine)
  {
    const Mesh& mesh = editor.Current();
    Sharp = editor.Threads().Collect<FaceId>(mesh.FaceIds(),
      [&](FaceId face, std::vector<FaceId>& found)
      { found.insert(found.end(), SineOfFace(face) < Target ? 1 : 0, face); });
  }

  /// Takes in the faces that have changed since a time.
  void Update(std::int64_t since)
  {
    const Mesh& mesh = Owner.Current();
    for (const VertexId vertex : mesh.VertexIds())
    {
      if (Owner.TimeOf(vertex) > since)
      {
        mesh.ForEachAround(vertex,
          [&](FaceId face, int corner)
          { Sharp.insert(Sharp.end(), corner == 0 && SineOfFace(face) < Target ? 1 : 0, face); });
      }
    }
    std::sort(Sharp.begin(), Sharp.end());
    Sharp.erase(std::unique(Sharp.begin(), Sharp.end()), Sharp.end());
    Sharp.erase(std::remove_if(Sharp.begin(), Sharp.end(),
                  [&](FaceId face) { return SineOfFace(face) >= Target; }),
      Sharp.end());
  }

  const std::vector<FaceId>& Faces() const { return Sharp; }

  /// Those that are not given up, sharpest first.
  std::vector<Site> Open() const
  {
    const Mesh& mesh = Owner.Current();
    std::vector<std::pair<double, Site>> open;
    for (const FaceId face : Sharp)
    {
      if (RoundsAt(mesh, mesh[face].Vertices) < RoundsToGiveUp)
      {
        open.emplace_back(SineOfFace(face), mesh[face].Vertices);
      }
    }
    return InOrder(std::move(open));
  }

private:
  double SineOfFace(FaceId face) const { return OpenSine(Owner.Original(), Owner.Current(), face); }

  Editor& Owner;
  double Target;
  std::vector<FaceId> Sharp;
};

/// Tries to repair each face, and notes at its vertices which checks were in the way.
void RepairEach(Search& search, const std::vector<Site>& faces, double targetSine)
{
  Editor& editor = search.Target;
  const Mesh& mesh = editor.Current();
  ++search.Rounds;
  // The sites of a batch share no vertex.
  std::vector<std::uint8_t> refusals(mesh.VertexTable().size(), 0);
  search.Sweep(
    faces, Extent::Ring,
    [&](Mover& mover, const Site& face, Change& change)
    {
      mover.TakeRefusals();
      const bool isRepaired = RepairFace(search, mover, face, targetSine, change);
      refusals[face[0]] |= mover.TakeRefusals();
      return isRepaired;
    },
    [&](const Site& site, int /*underway*/)
    {
      const FaceId face = mesh.FaceWith(site);
      return face != None && SmallestSine(mesh.CornersOf(face)) < targetSine;
    });
  for (const Site& face : faces)
  {
    editor.ConcessionsAt(face[0]).Refusals |= refusals[face[0]];
  }
}

/// Counts a round against the vertices of the faces that are sharp after it. Large slivers are
/// spared while something happens to them: refining them takes many rounds by nature.
void CountRound(Editor& editor, const std::vector<Site>& faces, std::int64_t roundStart, int least)
{
  const Mesh& mesh = editor.Current();
  std::vector<VertexId> vertices;
  for (const Site& face : faces)
  {
    const Corners corners = { mesh.Position(face[0]), mesh.Position(face[1]),
      mesh.Position(face[2]) };
    const bool isUnderWay = SmallestSine(corners) < SliverSine &&
      SquaredSides(corners).maxCoeff() > Square(6 * editor.Sizes().Yardstick(mesh[face[0]])) &&
      std::max({ editor.TimeOf(face[0]), editor.TimeOf(face[1]), editor.TimeOf(face[2]) }) >
        roundStart;
    vertices.insert(vertices.end(), face.begin(), isUnderWay ? face.begin() : face.end());
  }
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  for (const VertexId vertex : vertices)
  {
    std::uint8_t& rounds = editor.ConcessionsAt(vertex).Rounds;
    rounds = static_cast<std::uint8_t>(std::clamp(rounds + 1, least, RoundsToGiveUp));
  }
}

/// The last few faces have often spent their rounds on getting small, or just been unlucky. They
/// start afresh, unless a fixed part explains them.
void StartAfresh(Editor& editor, const std::vector<FaceId>& faces)
{
  const Mesh& mesh = editor.Current();
  for (const FaceId face : faces)
  {
    const MeshTriangle t = mesh[face].Vertices;
    if (std::none_of(t.begin(), t.end(), [&](VertexId vertex) { return mesh[vertex].Held.Fixed; }))
    {
      std::for_each(
        t.begin(), t.end(), [&](VertexId vertex) { editor.ConcessionsAt(vertex).Rounds = 0; });
    }
  }
}

/// Whether so many faces have missed the target for so long that going on would only add vertices
/// or, at the limit on them, time. Below `RegularSine` refinement always gets there in the end.
bool IsDeadlocked(const Editor& editor, double targetSine, int sharp, int idleRounds)
{
  const bool isWidespread = sharp > std::max(FewFaces, editor.Current().FaceCount() / 25);
  return isWidespread &&
    (editor.IsAtPointLimit() ? idleRounds >= 2 : targetSine > RegularSine && idleRounds >= 6);
}

} // namespace

int RaiseAngles(Search& search, double targetSine)
{
  constexpr int mostRounds = 5 * RoundsToGiveUp;
  Editor& editor = search.Target;
  for (const VertexId vertex : editor.Current().VertexIds())
  {
    editor.ConcessionsAt(vertex).Rounds = editor.ConcessionsAt(vertex).Refusals = 0;
  }
  Backlog backlog(editor, targetSine);
  std::vector<Site> faces = backlog.Open();
  const int initial = Count(faces);
  int fewest = initial;
  int idleRounds = 0; // since the number of sharp faces last fell by a tenth
  int leastRounds = 0;
  int freshStarts = 2;
  for (int round = 0; round < mostRounds && !faces.empty() && !editor.Progress().ShouldStop();
       ++round)
  {
    const std::int64_t start = editor.Time();
    RepairEach(search, faces, targetSine);
    backlog.Update(start);
    faces = backlog.Open();
    if (faces.empty() && Count(backlog.Faces()) <= FewFaces && !editor.IsAtPointLimit() &&
      freshStarts-- > 0)
    {
      StartAfresh(editor, backlog.Faces());
      faces = backlog.Open();
    }
    idleRounds = Count(faces) < 0.9 * fewest ? 0 : idleRounds + 1;
    fewest = idleRounds == 0 ? Count(faces) : fewest;
    editor.Progress().Advance(1 - std::sqrt(fewest / (initial + 1.0)));
    if (IsDeadlocked(editor, targetSine, Count(faces), idleRounds))
    {
      if (leastRounds > 0 || editor.IsAtPointLimit())
      {
        break;
      }
      leastRounds =
        RoundsToLoosen; // the angle outranks the features, so try once more without them
      idleRounds = 0;
    }
    CountRound(editor, faces, start, leastRounds);
  }
  editor.Tidy();
  return Count(backlog.Faces());
}

} // namespace boundedremesh
