// SPDX-License-Identifier: BSD-3-Clause
#include "Bench.h"

#include "Mesh/Intensity.h"
#include "Strategies/Published/Phases.h"
#include "Strategies/Published/Queue.h"

#include <numeric>

namespace boundedremesh
{
namespace
{

Options PublishedOptions(double tolerance, double angle = 35)
{
  Options options;
  options.Strategy = Strategy::Published;
  options.MaximumError = tolerance;
  options.ErrorIsAbsolute = true;
  options.MinimumAngle = angle;
  options.NumberOfThreads = 1;
  return options;
}

struct PublishedBench : fixtures::Bench
{
  explicit PublishedBench(const support::Mesh& shape)
    : fixtures::Bench(shape, 1.5)
  {
  }

  VertexId VertexAt(const Vec3& position) const
  {
    const auto found = std::find(Input.Input.Points.begin(), Input.Input.Points.end(), position);
    return VertexId(static_cast<int>(found - Input.Input.Points.begin()));
  }
};

/// Remeshes, and has the independent judge check everything that is promised at any status.
std::pair<Result, support::Figures> RemeshAndJudge(
  const support::Mesh& shape, const Options& options)
{
  const Result result = Remesh(fixtures::ViewOf(shape), options);
  const support::Mesh output = fixtures::MeshOf(result);
  const support::Figures before = support::Measure(shape);
  const support::Figures after = support::Measure(output);
  EXPECT_LE(
    support::Hausdorff(shape, output, 5e-4 * options.MaximumError / support::Diagonal(shape)).Upper,
    options.MaximumError);
  EXPECT_EQ(after.EulerNumber, before.EulerNumber);
  EXPECT_EQ(after.Components, before.Components);
  EXPECT_EQ(after.BoundaryLoops, before.BoundaryLoops);
  EXPECT_EQ(support::CrossingPairs(output), 0);
  EXPECT_EQ(result.Outcome == Status::AngleReached, after.MinimumAngle >= options.MinimumAngle);
  return { result, after };
}

TEST(PublishedEquations, SmoothedCountFollowsTheShareOfArea)
{
  EXPECT_DOUBLE_EQ(SmoothedCount(10, 2, 12, 24), 10);
  EXPECT_DOUBLE_EQ(SmoothedCount(10, 4, 3, 4), 20);
  EXPECT_DOUBLE_EQ(SmoothedCount(10, 0, 3, 4), 0);
}

TEST(PublishedEquations, LloydRelaxationEvensOutTheVoronoiCells)
{
  const Vec2 tip(0.5, 0.8);
  const Pattern one = RelaxedPattern(1, tip, 5);
  EXPECT_TRUE(one.Weights[0].isApprox(Vec3::Constant(1.0 / 3)));
  EXPECT_EQ(one.Cells, (std::array<int, 3>{ 1, 1, 1 }));

  const std::vector<double> random = RelaxedPattern(20, tip, 0).Shares;
  const std::vector<double> relaxed = RelaxedPattern(20, tip, 5).Shares;
  const auto spread = [](const std::vector<double>& shares)
  { return std::inner_product(shares.begin(), shares.end(), shares.begin(), -1.0 / 20); };
  EXPECT_NEAR(std::accumulate(relaxed.begin(), relaxed.end(), 0.0), 1, 1e-12);
  EXPECT_LT(spread(relaxed), spread(random) / 2);
}

TEST(PublishedEquations, SamplesLieOnTheChosenStrata)
{
  Sampler sampler;
  const Corners face = { Vec3(0, 0, 0), Vec3(4, 0, 0), Vec3(0, 3, 0) };
  for (int chosen = 0; chosen < 3; ++chosen)
  {
    Strata strata{};
    strata.Sides[chosen] = strata.Corners[Previous(chosen)] = true;
    std::array<int, 3> byZeros{};
    double area = 0;
    sampler.Sample(face, 10, strata,
      [&](const Vec3& weights, double cell)
      {
        const auto zeros = (weights.array() == 0).count();
        ++byZeros[zeros];
        area += zeros == 0 ? cell : 0;
        EXPECT_TRUE(zeros == 0 || weights[Previous(chosen)] == static_cast<double>(zeros - 1));
      });
    EXPECT_EQ(byZeros[0], 10);
    EXPECT_GE(byZeros[1], 2);
    EXPECT_EQ(byZeros[2], 1);
    EXPECT_NEAR(area, 6, 1e-12);
  }
}

TEST(PublishedEquations, PairsPullByLawsonsWeights)
{
  // One sample is 2 above a point with alpha 1/2. The other is 5 from the moving corner itself.
  const Corners face = { Vec3(0, 0, 0), Vec3(4, 0, 0), Vec3(0, 4, 0) };
  const std::array<InputSample, 2> samples = { { { { 1, 1, 2 }, 3 }, { { -3, 0, -4 }, 1 } } };
  InputPairs pairs;
  pairs.Reset({ 1, 2, 3 });
  pairs.AddSamples(samples.data(), 2, Vec3::Zero());
  pairs.AddFace({ Vec3(0, 0, 9), Vec3(4, 0, 9), Vec3(0, 4, 9) }, None);
  pairs.AddFace(face, 0);
  EXPECT_NEAR(pairs.Link(), 5, 1e-4);
  for (const auto& [first, second] : { std::pair{ 6.0, 5.0 }, { 36.0, 25.0 } })
  {
    Pull pull;
    pairs.Weigh(1, pull);
    const Vec3 expected = (first * Vec3(0, 0, 1) + second * Vec3(-3, 0, -4)) / (first / 4 + second);
    EXPECT_TRUE(pull.Step().isApprox(expected, 1e-5)) << pull.Step();
  }
  EXPECT_EQ(Pull().Step(), Vec3::Zero());
}

TEST(PublishedEquations, CollapseStartsAtTheStrongerFeature)
{
  const Vec3 a(0, 0, 0);
  const Vec3 b(2, 0, 0);
  EXPECT_EQ(CollapseStart(a, 10, b, 8.4, 0.15), a);
  EXPECT_EQ(CollapseStart(a, 8.4, b, 10, 0.15), b);
  EXPECT_EQ(CollapseStart(a, 10, b, 8.6, 0.15), Vec3(1, 0, 0));
  EXPECT_EQ(CollapseStart(a, 0, b, 0, 0.15), Vec3(1, 0, 0));
}

TEST(PublishedEquations, CollapsePriorityIsLengthTimesMeanOppositeAngle)
{
  const PublishedBench bench(
    { { { 0, 0, 0 }, { 2, 0, 0 }, { 1, 1, 0 }, { 0, -2, 0 } }, { { 0, 1, 2 }, { 1, 0, 3 } } });
  EXPECT_DOUBLE_EQ(CollapsePriority(bench.Edits.Current(), { VertexId(0), VertexId(1) }),
    2 * (Pi / 2 + Pi / 4) / 2);
  EXPECT_DOUBLE_EQ(
    CollapsePriority(bench.Edits.Current(), { VertexId(0), VertexId(3) }), 2 * Pi / 4);
}

TEST(PublishedQueue, PopsByTheLatestKeys)
{
  DynamicQueue queue;
  for (int item = 0; item < 7; ++item)
  {
    queue.Set(item, item * 3 % 7);
  }
  queue.Set(0, 9);
  queue.Set(2, -1);
  queue.Remove(3);
  queue.Remove(40);
  std::vector<int> order;
  while (!queue.IsEmpty())
  {
    order.push_back(queue.Pop());
  }
  EXPECT_EQ(order, (std::vector<int>{ 2, 5, 1, 6, 4, 0 }));
}

TEST(PublishedFeatures, BoxHasCornersCreasesAndSmoothVertices)
{
  PublishedBench bench(support::Cuboid(4, { 4, 4, 4 }));
  Intensities intensities(bench.Edits);
  const std::array<VertexKind, 3> kinds = { VertexKind::Smooth, VertexKind::Crease,
    VertexKind::Feature };
  const std::array<double, 3> expected = { 0, Pi, Square(Pi + 1) - 1 };
  for (const VertexId vertex : bench.Edits.Current().VertexIds())
  {
    const Vec3& position = bench.Edits.Current().Position(vertex);
    const auto walls = ((position.array() - 2).abs() == 2).count();
    Patch& patch = bench.Edits.TransactionOf(0).Begin();
    const VertexKind kind = Classify(patch, patch.Load(vertex), intensities, 0.5).Kind;
    EXPECT_NEAR(intensities.At(vertex), expected[walls - 1], 1e-6) << position;
    EXPECT_EQ(kind, kinds[walls - 1]) << position;
  }
  EXPECT_EQ(KindByCount(3, 7), VertexKind::Crease);
  EXPECT_EQ(KindByCount(5, 7), VertexKind::Smooth);
}

TEST(PublishedFeatures, RelocationStartsByClass)
{
  PublishedBench bench(support::Cuboid(4, { 4, 4, 4 }));
  Intensities intensities(bench.Edits);
  const auto startOf = [&](const Vec3& home, const Vec3& displaced)
  {
    Patch& patch = bench.Edits.TransactionOf(0).Begin();
    const PatchVertexId vertex = patch.Load(bench.VertexAt(home));
    patch.Move(vertex, displaced);
    return RelocationStart(patch, vertex, Classify(patch, vertex, intensities, 0.5));
  };
  EXPECT_EQ(startOf({ 4, 4, 4 }, { 4, 4, 4 }), Vec3(4, 4, 4));
  EXPECT_TRUE(startOf({ 2, 0, 0 }, { 2.3, 0, 0 }).isApprox(Vec3(2, 0, 0)));
  EXPECT_TRUE(startOf({ 2, 2, 0 }, { 2.3, 1.9, 0 }).isApprox(Vec3(2, 2, 0)));
}

TEST(PublishedMinimizer, BringsALiftedVertexBackByLambda)
{
  PublishedBench bench(support::Cuboid(4, { 400, 400, 400 }));
  Sampler sampler;
  Links links;
  links.Rebuild(bench.Edits, sampler);
  Intensities intensities(bench.Edits);
  Minimizer minimizer(bench.Settings, links, sampler, intensities);
  Patch& patch = bench.Edits.TransactionOf(0).Begin();
  const PatchVertexId vertex = patch.Load(bench.VertexAt({ 200, 200, 0 }));
  patch.Move(vertex, { 200, 200, -1 });
  Proposal proposal;
  proposal.Begin(patch);
  EXPECT_NEAR(minimizer.Begin(patch, proposal, vertex), 1, 1e-2);
  EXPECT_NEAR(minimizer.Iterate(), 0.1, 1e-3);
  EXPECT_NEAR(minimizer.Iterate(), 0.01, 1e-3);
  EXPECT_NEAR(patch.Position(vertex)[2], -0.01, 1e-3);
}

TEST(PublishedRun, ReachesTheAngleOnEveryKindOfSurface)
{
  const std::vector<std::pair<const char*, support::Mesh>> shapes = { { "torus",
                                                                        support::Torus(8) },
    { "holes", support::WavySheetWithHoles(8) }, { "Moebius strip", support::MoebiusStrip(24) },
    { "slivers", support::SliverCylinder(24) }, { "plank", support::Cuboid(1, { 9, 1, 1 }) },
    { "cone", support::Cone(8) }, { "close sheets", support::TwoSheets(0.01, 8) },
    { "junction", support::ThreeSheetsOnOneEdge(4) },
    { "needle", { { { 0, 0, 0 }, { 1, 0, 0 }, { 1, 0.1, 0 } }, { { 0, 1, 2 } } } } };
  for (const auto& [name, shape] : shapes)
  {
    SCOPED_TRACE(name);
    const auto [result, figures] =
      RemeshAndJudge(shape, PublishedOptions(0.01 * support::Diagonal(shape)));
    EXPECT_GE(figures.MinimumAngle, 35);
    EXPECT_EQ(figures.FoldedEdges, 0);
  }
}

TEST(PublishedRun, InflatesAComponentThatIsOnePoint)
{
  const support::Mesh point = { std::vector<support::Point>(4, { 2, 0, 0 }),
    { { 0, 1, 2 }, { 0, 3, 1 }, { 1, 3, 2 }, { 2, 3, 0 } } };
  const support::Mesh shape = support::Joined(support::Sphere(2), point);
  EXPECT_GE(RemeshAndJudge(shape, PublishedOptions(0.03)).second.MinimumAngle, 35);
}

TEST(PublishedRun, EndsAtAnImpossibleAngleWithTheBestMesh)
{
  const auto [result, figures] = RemeshAndJudge(support::Cone(6, 0.5), PublishedOptions(0.1, 60));
  EXPECT_EQ(result.Outcome, Status::Stalled);
  EXPECT_GE(figures.MinimumAngle, 40);
}

TEST(PublishedRun, StopsAtThePointLimit)
{
  Options options = PublishedOptions(0.01);
  options.MaximumNumberOfPoints = 20;
  const auto [result, figures] = RemeshAndJudge(support::Cuboid(1, { 30, 1, 1 }), options);
  EXPECT_EQ(result.Outcome, Status::PointLimitReached);
  EXPECT_LE(figures.Vertices, 20);
  EXPECT_GE(figures.Vertices, 0.9 * 20);
}

TEST(PublishedRun, AStuckTriangleDoesNotHoldTheOthersBack)
{
  const support::Mesh stuck = { { { 0, 0, 2 }, { 9, 0, 2 }, { 9, 0.1, 2 }, { 0, 0.1, 2 } },
    { { 0, 1, 2 }, { 0, 2, 3 } } };
  Options options = PublishedOptions(0.05, 40);
  options.BoundaryMode = Boundary::Fixed;
  const Result result =
    RemeshAndJudge(support::Joined(support::Cuboid(1, { 9, 1, 1 }), stuck), options).first;
  EXPECT_EQ(result.Outcome, Status::Stalled);
  const std::vector<Vec3> points = fixtures::PointsOf(fixtures::MeshOf(result));
  for (const Triangle& t : fixtures::MeshOf(result).Faces)
  {
    const Corners corners = { points[t[0]], points[t[1]], points[t[2]] };
    EXPECT_TRUE(corners[0][2] > 1.5 || SmallestSine(corners) >= std::sin(Radians(40)));
  }
}

TEST(PublishedRun, KeepsToAnEdgeLength)
{
  Options options = PublishedOptions(0.02);
  options.MaximumEdgeLength = 0.4;
  const support::Figures figures = RemeshAndJudge(support::Cuboid(1), options).second;
  EXPECT_LE(figures.LongestEdge, 0.4);
  EXPECT_GE(figures.MinimumAngle, 35);
}

TEST(PublishedRun, EveryPhaseAndParameterHasAnEffect)
{
  const support::Mesh shape = support::Noisy(support::Sphere(5), 0.03, 1);
  const auto runWith = [&](void (*change)(Options&))
  {
    Options options = PublishedOptions(0.05);
    change(options);
    return Remesh(fixtures::ViewOf(shape), options).Surfaces.at(0).Points;
  };
  const std::vector<double> usual = runWith([](Options&) {});
  EXPECT_EQ(runWith([](Options& o) { o.NumberOfThreads = 2; }), usual);
  EXPECT_GT(runWith([](Options& o) { o.InitialSimplification = false; }).size(), usual.size());
  EXPECT_NE(runWith([](Options& o) { o.FinalRelocation = false; }), usual);
  EXPECT_NE(runWith([](Options& o) { o.SamplesPerFace = 1; }), usual);
  EXPECT_NE(runWith([](Options& o) { o.FeatureSimilarity = 1; }), usual);
  EXPECT_NE(runWith([](Options& o) { o.FeatureSensitivity = 1; }), usual);
  EXPECT_NE(runWith([](Options& o) { o.RelocationFactor = 0; }), usual);
  EXPECT_NE(runWith([](Options& o) { o.RelocationIterations = 1; }), usual);
  EXPECT_NE(runWith([](Options& o) { o.MinimumAngleImprovement = 0; }), usual);
}

} // namespace
} // namespace boundedremesh
