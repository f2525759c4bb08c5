// SPDX-License-Identifier: BSD-3-Clause
#include "Bench.h"

#include "Editing/Sweep.h"
#include "Proof/FaceProof.h"

#include <random>

namespace boundedremesh
{
namespace
{

/// `error` is a fraction of the diagonal.
struct ProofBench : fixtures::Bench
{
  ProofBench(const support::Mesh& mesh, double error)
    : fixtures::Bench(mesh, error * support::Diagonal(mesh))
  {
  }

  /// What becomes of lifting one vertex by a number of tolerances.
  Verdict Lift(int vertex, double tolerances)
  {
    Transaction& transaction = Edits.TransactionOf(0);
    Patch& patch = transaction.Begin();
    const PatchVertexId local = patch.Load(VertexId(vertex));
    patch.Move(local,
      patch.Position(local) + Vec3(0, 0, tolerances * Input.Tolerance.Length() * Input.Scale));
    Change change;
    return transaction.Check({}, change);
  }
};

constexpr int MiddleOfSheet = 4 * 9 + 4; // of a sheet of 8 by 8 quads

TEST(Transaction, TheBoundIsSharp)
{
  ProofBench bench(support::WavySheet(8, 0), 0.01);
  EXPECT_EQ(bench.Lift(MiddleOfSheet, 0.99), Verdict::Accepted);
  EXPECT_EQ(bench.Lift(MiddleOfSheet, 1.001), Verdict::OutputTooFar);
}

TEST(FaceProof, ProvesNothingOfAPointThatIsNotANumber)
{
  const ProofBench bench(support::WavySheet(8, 0), 0.01);
  Corners face = bench.Input.Input.CornersOf(InputTriangleId(0));
  const auto isProven = [&]
  {
    return FaceProof(bench.Input.Input)
      .Prove(face, { Vec3::Zero(), Vec3::Zero(), Vec3::Zero() }, InputTriangleId(0), None,
        { bench.Input.Tolerance }, 0.01);
  };
  EXPECT_TRUE(isProven());
  face[1][2] = std::nan("");
  EXPECT_FALSE(isProven());
}

TEST(Transaction, ASpikeCannotBeLeftBehind)
{
  support::Mesh sheet = support::WavySheet(8, 0);
  sheet.Points[MiddleOfSheet][2] = 0.3;
  ProofBench bench(sheet, 0.01);
  EXPECT_EQ(bench.Lift(MiddleOfSheet, -0.99), Verdict::Accepted);
  EXPECT_EQ(bench.Lift(MiddleOfSheet, -1.001), Verdict::InputTooFar);
}

TEST(Transaction, ASheetCannotPassThroughItsNeighbour)
{
  const support::Mesh sheet = support::WavySheet(8, 0);
  ProofBench bench(support::Joined(sheet, support::Translated(sheet, { 0.01, 0.02, 0.005 })), 0.01);
  EXPECT_EQ(bench.Lift(MiddleOfSheet, 0.3), Verdict::Accepted);
  EXPECT_EQ(bench.Lift(MiddleOfSheet, 0.6), Verdict::Crossed);
  EXPECT_STREQ(bench.Edits.TransactionOf(0).RefusedBy(), CrossingConstraint::Name);
}

TEST(Editor, WritesOnlyWhatHasJustPassedTheChecks)
{
  ProofBench bench(support::WavySheet(8, 0), 0.01);
  Transaction& transaction = bench.Edits.TransactionOf(0);
  const auto lift = [&](double tolerances, Change& change)
  {
    Patch& patch = transaction.Begin();
    const PatchVertexId vertex = patch.Load(VertexId(MiddleOfSheet));
    patch.Move(
      vertex, patch.Position(vertex) + Vec3::UnitZ() * tolerances * bench.Input.Tolerance.Global());
    Demand reckless;
    reckless.Waived = ~0U;
    return transaction.Check(reckless, change) == Verdict::Accepted;
  };
  Change change;
  Change stale;
  EXPECT_FALSE(bench.Edits.Commit(change));
  EXPECT_TRUE(lift(0.5, change));
  EXPECT_FALSE(lift(2, change));
  EXPECT_FALSE(bench.Edits.Commit(change));
  EXPECT_TRUE(lift(0.5, change) && lift(0.6, stale));
  EXPECT_TRUE(bench.Edits.Commit(change));
  EXPECT_FALSE(bench.Edits.Commit(change) || bench.Edits.Commit(stale));

  static_assert(!std::is_constructible_v<VertexId, PatchVertexId> &&
    !std::is_constructible_v<FaceId, InputTriangleId> && !std::is_convertible_v<int, VertexId>);
}

/// The move of docs/code-map.md.
bool FlipIfWider(Transaction& transaction, const Site& edge, Change& change)
{
  Patch& patch = transaction.Begin();
  const PatchVertexId a = patch.Load(edge[0]);
  const PatchVertexId b = patch.Load(edge[1]);
  Demand wider;
  wider.Accepts = [](const AngleChange& angles)
  { return angles.After.Smallest > angles.Before.Smallest; };
  return patch.Flip(a, b) && transaction.Check(wider, change) == Verdict::Accepted;
}

TEST(Sweeper, RunsANewMoveWithinTheGuarantees)
{
  support::Mesh sheet = support::WavySheet(8, 0);
  std::for_each(sheet.Points.begin(), sheet.Points.end(), [](support::Point& p) { p[0] += p[1]; });
  ProofBench bench(sheet, 0.01);
  std::vector<Site> edges;
  for (const auto& [a, b] : bench.Edits.Current().Edges())
  {
    edges.push_back({ a, b, None });
  }
  EXPECT_GE(Sweeper(bench.Edits).Run(edges, Extent::Own, FlipIfWider), 64);
  const support::Mesh output = fixtures::ShapeOf(bench.Edits);
  EXPECT_NEAR(support::Measure(output).MinimumAngle, 45, 1e-9);
  fixtures::ExpectFaithful(sheet, output, bench.Input.Tolerance.Length());
}

TEST(Patch, RefusesToChangeTheTopology)
{
  const support::Mesh tetrahedron = { { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } },
    { { 0, 2, 1 }, { 0, 1, 3 }, { 1, 2, 3 }, { 2, 0, 3 } } };
  const support::Mesh square = { { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 1, 1, 0 } },
    { { 0, 1, 3 }, { 0, 3, 2 } } };
  const support::Mesh triangle = { tetrahedron.Points, { { 0, 1, 3 } } };
  for (const support::Mesh& mesh : { tetrahedron, square, triangle })
  {
    ProofBench bench(mesh, 10);
    Patch& patch = bench.Edits.TransactionOf(0).Begin();
    const PatchVertexId a = patch.Load(VertexId(0));
    const PatchVertexId b = patch.Load(VertexId(3));
    EXPECT_EQ(patch.Collapse(a, b, true), None);
    EXPECT_EQ(patch.Flip(a, b), mesh.Faces.size() == 2);
  }
}

TEST(FaceProof, SeesAHoleUnderAFaceWhoseRimIsOnTheInput)
{
  support::Mesh sheet = support::WavySheet(16, 0);
  const Corners face = { Vec3(0.05, 0.05, 0), Vec3(0.95, 0.1, 0), Vec3(0.5, 0.95, 0) };
  const auto isProven = [&](double error)
  {
    const ProofBench bench(sheet, error);
    const double scale = bench.Input.Scale;
    const Corners scaled = { face[0] * scale, face[1] * scale, face[2] * scale };
    const InputTriangleId foot = bench.Input.Input.Nearest(Centroid(scaled), None).TriangleId;
    return FaceProof(bench.Input.Input)
      .Prove(scaled, { Vec3::Zero(), Vec3::Zero(), Vec3::Zero() }, foot, None,
        { bench.Input.Tolerance }, bench.Input.Tolerance.Global() / 256);
  };
  EXPECT_TRUE(isProven(0.001));
  // One missing triangle has an inner radius of 1.29% of the diagonal.
  sheet.Faces.erase(sheet.Faces.begin() + std::ptrdiff_t{ 2 } * (8 * 16 + 8));
  EXPECT_FALSE(isProven(0.0128));
  EXPECT_TRUE(isProven(0.0135));
}

/// A collapse, split, flip or plain move at a random edge, with a random push.
bool MakeRandomMove(Editor& editor, std::mt19937& random)
{
  const Mesh& mesh = editor.Current();
  const FaceId face(static_cast<int>(random() % mesh.FaceTable().size()));
  if (!mesh.HasFace(face))
  {
    return false;
  }
  Transaction& transaction = editor.TransactionOf(0);
  Patch& patch = transaction.Begin();
  const auto side = static_cast<int>(random() % 3);
  PatchVertexId vertex = patch.Load(mesh[face].Vertices[side]);
  const PatchVertexId other = patch.Load(mesh[face].Vertices[Next(side)]);
  const unsigned kind = random() % 8;
  if (kind < 3)
  {
    vertex = patch.Collapse(vertex, other);
  }
  else if (kind == 3)
  {
    vertex = patch.Split(vertex, other);
  }
  else if (kind == 4)
  {
    patch.Flip(vertex, other);
  }
  if (vertex == None)
  {
    return false;
  }
  std::uniform_real_distribution<> push(
    -editor.Original().Tolerance.Global(), editor.Original().Tolerance.Global());
  patch.Move(vertex, patch.Position(vertex) + Vec3{ push(random), push(random), push(random) } / 2);
  Change change;
  return transaction.Check({}, change) == Verdict::Accepted && editor.Commit(change);
}

/// Every point of a grid on each input triangle lies in a piece, and within the bound of its face.
void ExpectCoversMakeUpTheInput(const Reference& reference, const Mesh& mesh)
{
  constexpr int steps = 7;
  std::vector<Vec2> grid;
  for (int i = 0; i < steps * steps; ++i)
  {
    const std::div_t place = std::div(i, steps);
    if (place.quot + place.rem < steps)
    {
      grid.emplace_back(Vec2(place.quot, place.rem) / (steps - 1));
    }
  }
  const auto holds = [](const Piece& piece, const Vec2* corners, const Vec2& point)
  {
    bool isInside = true;
    for (int i = 0; i < piece.CornerCount; ++i)
    {
      const Vec2 fan[3] = { corners[i], corners[(i + 1) % piece.CornerCount], point };
      isInside = isInside && Share(fan, 3) > -1e-12;
    }
    return isInside;
  };
  std::vector<bool> isCovered(reference.Input.Triangles.size() * grid.size(), false);
  for (const FaceId face : mesh.FaceIds())
  {
    const auto mark = [&](const Piece& piece, const Vec2* corners)
    {
      for (int i = 0; i < Count(grid); ++i)
      {
        const Vec3 point =
          Blend(reference.Input.CornersOf(piece.TriangleId), { 0, grid[i][0], grid[i][1] });
        if (holds(piece, corners, grid[i]) &&
          SquaredDistance(MakeFrame(mesh.CornersOf(face)), point) <=
            Square(1.0001 * reference.Tolerance.Global()))
        {
          isCovered[piece.TriangleId * grid.size() + i] = true;
        }
      }
    };
    if (mesh.HasFace(face))
    {
      mesh.Covers[face].ForEach(mark);
    }
  }
  EXPECT_EQ(std::count(isCovered.begin(), isCovered.end(), false), 0);
}

class RandomMoves : public testing::TestWithParam<int>
{
};

// Nothing steers here, so the vertices wander until only the checks hold them.
TEST_P(RandomMoves, LeaveAValidMeshWithinTheBound)
{
  const std::vector<support::Mesh> shapes = { support::Sphere(7), support::Torus(9),
    support::Cuboid(3), support::SliverCylinder(24), support::WavySheetWithHoles(12),
    support::MoebiusStrip(24), support::Cone(), support::ThinTube(0.01, 16),
    support::TwoSheets(0.01, 10), support::ThreeSheetsOnOneEdge(4),
    support::Noisy(support::Sphere(10), 0.03, 1) };
  const int seed = GetParam();
  const support::Mesh input = support::Rotated(shapes[seed % shapes.size()], seed);
  ProofBench bench(input, seed < Count(shapes) ? 0.01 : 0.04);
  std::mt19937 random(seed);
  int commits = 0;
  for (int move = 0; move < 2500; ++move)
  {
    commits += static_cast<int>(MakeRandomMove(bench.Edits, random));
  }
  EXPECT_GT(commits, 100);
  ExpectCoversMakeUpTheInput(bench.Input, bench.Edits.Current());
  const support::Mesh output = fixtures::ShapeOf(bench.Edits);
  EXPECT_EQ(Count(output.Points), support::Measure(output).Vertices);
  const double tolerance = bench.Input.Tolerance.Length();
  EXPECT_GT(fixtures::ExpectFaithful(input, output, tolerance).Lower, 0.8 * tolerance);
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomMoves, testing::Range(0, 22));

} // namespace
} // namespace boundedremesh
