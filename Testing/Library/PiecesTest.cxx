// SPDX-License-Identifier: BSD-3-Clause
// Several pieces of one surface, each on a thread of this process.

#include "Fixtures.h"

#include <cmath>
#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>

namespace boundedremesh
{
namespace
{

constexpr int PieceCount = 3;

/// A queue of messages for each pair of ranks.
struct Queues
{
  std::mutex Lock;
  std::condition_variable Changed;
  std::map<std::pair<int, int>, std::deque<Communicator::Bytes>> Waiting;
};

class ThreadCommunicator : public Communicator
{
public:
  ThreadCommunicator(Queues& queues, int rank)
    : Shared(queues)
    , Own(rank)
  {
  }

  int Rank() const override { return Own; }
  int Size() const override { return PieceCount; }

  std::vector<Bytes> AllGather(const Bytes& own) override
  {
    std::vector<Bytes> all(PieceCount);
    for (int rank = 0; rank < PieceCount; ++rank)
    {
      Send(rank, own);
    }
    for (int rank = 0; rank < PieceCount; ++rank)
    {
      Receive(rank, all[rank]);
    }
    return all;
  }

  void Send(int to, const Bytes& bytes) override
  {
    const std::lock_guard lock(Shared.Lock);
    Shared.Waiting[{ Own, to }].push_back(bytes);
    Shared.Changed.notify_all();
  }

  void Receive(int from, Bytes& bytes) override
  {
    std::unique_lock lock(Shared.Lock);
    std::deque<Bytes>& queue = Shared.Waiting[{ from, Own }];
    Shared.Changed.wait(lock, [&] { return !queue.empty(); });
    bytes = std::move(queue.front());
    queue.pop_front();
  }

private:
  Queues& Shared;
  int Own;
};

double Wave(const support::Point& p)
{
  return std::sin(5 * p[0]);
}

/// Cuts `whole` into wedges, each with its x and a wave as point arrays, and remeshes them side by
/// side.
std::vector<Result> RemeshInPieces(const support::Mesh& whole, const Options& options,
  const std::function<void(int, Context&)>& prepare = {})
{
  Queues queues;
  std::vector<Result> results(PieceCount);
  const auto run = [&](int rank)
  {
    const support::Mesh piece = support::Welded(support::Selected(whole,
      [&](int face)
      {
        const support::Point p = support::Middle(whole, whole.Faces[face]);
        return static_cast<int>((std::atan2(p[1] - 0.2, p[0] - 0.3) + 3.2) / 6.4 * PieceCount) ==
          rank;
      }));
    std::vector<double> xs;
    for (const support::Point& point : piece.Points)
    {
      xs.push_back(point[0]);
    }
    SurfaceView surface = fixtures::ViewOf(piece);
    const std::vector<double> wave = fixtures::AtPoints(piece, Wave);
    surface.PointData = { { "X", View(xs) }, { "Wave", View(wave) } };
    ThreadCommunicator ranks(queues, rank);
    Context context;
    context.Ranks = &ranks;
    if (prepare)
    {
      prepare(rank, context);
    }
    results[rank] = Remesh(surface, options, context);
  };
  std::vector<std::thread> threads;
  while (threads.size() < PieceCount)
  {
    threads.emplace_back(run, static_cast<int>(threads.size()));
  }
  std::for_each(threads.begin(), threads.end(), std::mem_fn(&std::thread::join));
  return results;
}

TEST(ThreadsAsRanks, PiecesJoinWithoutCracksAndBorrowEachOthersData)
{
  for (const support::Mesh& whole : { support::Sphere(10), support::Cuboid(4) })
  {
    Options options;
    options.MaximumError = 0.01;
    options.NumberOfThreads = 1;
    const std::vector<Result> results = RemeshInPieces(whole, options);
    support::Mesh joined;
    int borrowed = 0;
    for (int rank = 0; rank < PieceCount; ++rank)
    {
      const Result& result = results[rank];
      ASSERT_EQ(result.Outcome, Status::AngleReached) << result.Message;
      EXPECT_DOUBLE_EQ(result.Tolerance, 0.01 * support::Diagonal(whole));
      EXPECT_EQ(result.AchievedError, results[0].AchievedError);
      const OutputSurface& surface = result.Surfaces[0];
      for (std::size_t id = 0; id < surface.PointOrigins.size(); ++id)
      {
        borrowed += static_cast<int>(surface.PointOrigins[id].Rank != rank);
        EXPECT_NEAR(std::get<std::vector<double>>(surface.PointData[0].Data)[id],
          surface.Points[3 * id], result.Tolerance);
      }
      joined = support::Joined(joined, fixtures::MeshOf(result));
    }
    joined = support::Welded(joined);
    EXPECT_GT(borrowed, 0);
    EXPECT_GE(support::Measure(joined).MinimumAngle, 35);
    EXPECT_GE(results[0].AchievedError,
      fixtures::ExpectFaithful(whole, joined, results[0].Tolerance).Lower);
  }
}

TEST(ThreadsAsRanks, ValuesAndTheTargetCountHoldOverAllPieces)
{

  const support::Mesh sphere = support::Sphere(8);
  for (const bool hasTarget : { false, true })
  {
    Options options = fixtures::OptionsFor(sphere, 0.03, 30);
    options.PreservedArrayNames = { hasTarget ? "" : "Wave" };
    options.MaximumArrayError = 0.05;
    options.TargetNumberOfPoints = hasTarget ? 150 : 0;
    support::Mesh joined;
    std::vector<double> values;
    for (const Result& result : RemeshInPieces(sphere, options))
    {
      EXPECT_EQ(result.Message, "");
      joined = support::Joined(joined, fixtures::MeshOf(result));
      const auto& own = std::get<std::vector<double>>(result.Surfaces.at(0).PointData.at(1).Data);
      values.insert(values.end(), own.begin(), own.end());
    }
    fixtures::ExpectFaithful(sphere, support::Welded(joined), options.MaximumError);
    if (hasTarget)
    {
      EXPECT_NEAR(support::Measure(support::Welded(joined)).Vertices, 150, 3);
    }
    else
    {
      EXPECT_LE(support::ValueError(
                  sphere, fixtures::AtPoints(sphere, Wave), joined, values, options.MaximumError),
        0.1);
    }
  }
}

/// Runs out of memory on the way to one of its gatherings.
class FailingCommunicator : public Communicator
{
public:
  Communicator* Inner = nullptr;
  int CallsLeft = 0;

  int Rank() const override { return Inner->Rank(); }
  int Size() const override { return Inner->Size(); }
  void Send(int to, const Bytes& bytes) override { Inner->Send(to, bytes); }
  void Receive(int from, Bytes& bytes) override { Inner->Receive(from, bytes); }
  std::vector<Bytes> AllGather(const Bytes& own) override
  {
    return CallsLeft-- == 0 ? throw std::bad_alloc() : Inner->AllGather(own);
  }
};

TEST(ThreadsAsRanks, ALackOfMemoryBetweenAnyTwoMessagesEndsAll)
{
  const support::Mesh sphere = support::Sphere(3);
  for (int calls = 0; calls < 70; calls += 7)
  {
    FailingCommunicator failing;
    const auto prepare = [&](int rank, Context& context)
    {
      if (rank == 1)
      {
        failing.CallsLeft = calls;
        failing.Inner = std::exchange(context.Ranks, &failing);
      }
    };
    for (const Result& result : RemeshInPieces(sphere, fixtures::OptionsFor(sphere, 0.05), prepare))
    {
      EXPECT_TRUE(fixtures::Mentions(result, "On rank 1: There is not enough memory")) << calls;
    }
  }
}

TEST(ThreadsAsRanks, TroubleOnOneEndsAll)
{
  const support::Mesh sphere = support::Sphere(8);
  const Options options = fixtures::OptionsFor(sphere, 0.01);
  const auto refuse = [](int rank, Context& context)
  { context.InputError = rank == 1 ? std::optional(Refusal("No.", "Strategy")) : std::nullopt; };
  for (const Result& result : RemeshInPieces(sphere, options, refuse))
  {
    EXPECT_EQ(result.Message, "On rank 1: No.");
    EXPECT_EQ(result.Error.value().Option, "Strategy");
  }
  const auto abort = [](int rank, Context& context)
  { context.Progress = [rank](double done) { return rank != 2 || done < 0.3; }; };
  for (const Result& result : RemeshInPieces(sphere, options, abort))
  {
    EXPECT_EQ(result.Outcome, Status::Aborted);
  }
}

TEST(ThreadsAsRanks, AnAssemblyIsInspectedAndJoinedAsAWhole)
{
  const support::Mesh whole =
    support::Joined(support::Joined(support::Sphere(4),
                      support::Translated(support::Cuboid(2), { -0.4, 0.1, 0.3 })),
      support::Translated(support::WavySheet(4, 0), { 0, 0, 2 }));
  for (const PartMode mode : { PartMode::Separate, PartMode::Conforming })
  {
    Options options = fixtures::OptionsFor(whole, 0.01, 20);
    options.PartMode = mode;
    const std::vector<Result> results = RemeshInPieces(whole, options);
    support::Mesh joined;
    for (const Result& result : results)
    {
      const support::Mesh piece = fixtures::MeshOf(result);
      EXPECT_FALSE(piece.Faces.empty());
      for (std::size_t i = 0; i < piece.Points.size(); ++i)
      {
        EXPECT_NEAR(std::get<std::vector<double>>(result.Surfaces[0].PointData[0].Data)[i],
          piece.Points[i][0], result.Tolerance);
      }
      joined = support::Welded(support::Joined(joined, piece));
    }
    const support::Figures figures = support::Measure(joined);
    const MeshReadiness& readiness = results[1].Readiness;
    EXPECT_EQ(readiness.OpenEdges, figures.BoundaryEdges);
    EXPECT_EQ(readiness.NonManifoldEdges, figures.NonManifoldEdges);
    EXPECT_EQ(readiness.Components, figures.Components);
    EXPECT_EQ(readiness.CrossingPairs, support::CrossingPairs(joined));
    EXPECT_EQ(readiness.Components, mode == PartMode::Separate ? 3 : 2);
    EXPECT_EQ(readiness.CrossingPairs > 0, mode == PartMode::Separate);
  }
}

} // namespace
} // namespace boundedremesh
