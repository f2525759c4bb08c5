// SPDX-License-Identifier: BSD-3-Clause
#include "Fixtures.h"

#include "Base/Workers.h"

#include <atomic>
#include <thread>

namespace boundedremesh
{
namespace
{

constexpr int Many = Workers::AlwaysGranted;

// Without this, the next test could compare one thread with one.
TEST(Threads, SeveralRunAtOnceOnAnyMachine)
{
  Workers workers(Many);
  ASSERT_EQ(workers.Size(), Many);
  std::atomic<int> arrived = 0;
  std::atomic<int> metAll = 0;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  workers.For(Many,
    [&](int, int)
    {
      for (++arrived; arrived < Many && std::chrono::steady_clock::now() < deadline;)
      {
        std::this_thread::yield();
      }
      metAll += static_cast<int>(arrived == Many);
    });
  EXPECT_EQ(metAll, Many);
}

TEST(Threads, AnExceptionReachesTheCallerAndTheNextLoopIsWhole)
{
  Workers workers(Many);
  for (int round = 0; round < 200; ++round)
  {
    EXPECT_THROW(
      workers.For(50, [&](int index, int) { return index == round % 50 ? throw Refusal("") : 0; }),
      Refusal);
    std::vector<int> visits(round);
    workers.For(round, [&](int index, int) { ++visits[index]; });
    ASSERT_EQ(visits, std::vector<int>(round, 1));
  }
}

TEST(Threads, TheOutputDoesNotDependOnTheirNumber)
{
  const support::Mesh input = support::Joined(support::Torus(28), support::TwoSheets(0.003, 16));
  Options options = fixtures::OptionsFor(input, 0.006, 40);
  options.NumberOfThreads = Many;
  const Result together = Remesh(fixtures::ViewOf(input), options);
  EXPECT_EQ(together.Outcome, Status::AngleReached);
  if (fixtures::IsSanitized())
  {
    return; // one thread has no races, and the plain run compares
  }
  options.NumberOfThreads = 1;
  const Result alone = Remesh(fixtures::ViewOf(input), options);
  EXPECT_EQ(together.Surfaces[0].Points, alone.Surfaces[0].Points);
  EXPECT_EQ(together.Surfaces[0].Triangles, alone.Surfaces[0].Triangles);
  EXPECT_EQ(together.Surfaces[0].CellOrigins, alone.Surfaces[0].CellOrigins);
  EXPECT_EQ(together.AchievedError, alone.AchievedError);
}

} // namespace
} // namespace boundedremesh
