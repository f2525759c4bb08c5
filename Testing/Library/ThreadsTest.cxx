// SPDX-License-Identifier: BSD-3-Clause
#include "Fixtures.h"

#include "Base/Workers.h"

#include <oneapi/tbb/global_control.h>

#include <atomic>
#include <thread>

namespace boundedremesh
{
namespace
{

/// Lets TBB run more threads than the machine may have cores.
class Threads : public testing::Test
{
protected:
  static constexpr int Many = 4;

private:
  tbb::global_control Allowance{ tbb::global_control::max_allowed_parallelism, Many };
};

// Without this, the next test could compare one thread with one.
TEST_F(Threads, SeveralRunAtOnceOnAnyMachine)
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

TEST_F(Threads, TheOutputDoesNotDependOnTheirNumber)
{
  const support::Mesh input = support::Joined(support::Torus(28), support::TwoSheets(0.003, 16));
  Options options = fixtures::OptionsFor(input, 0.006, 40);
  const Result alone = Remesh(fixtures::ViewOf(input), options);
  options.NumberOfThreads = Many;
  const Result together = Remesh(fixtures::ViewOf(input), options);
  EXPECT_EQ(together.Outcome, Status::AngleReached);
  EXPECT_EQ(together.Surfaces[0].Points, alone.Surfaces[0].Points);
  EXPECT_EQ(together.Surfaces[0].Triangles, alone.Surfaces[0].Triangles);
  EXPECT_EQ(together.Surfaces[0].CellOrigins, alone.Surfaces[0].CellOrigins);
  EXPECT_EQ(together.AchievedError, alone.AchievedError);
}

} // namespace
} // namespace boundedremesh
