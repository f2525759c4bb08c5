// SPDX-License-Identifier: BSD-3-Clause
#include "Fixtures.h"

#include <iostream>

namespace boundedremesh
{
namespace
{

// The thread sanitizer's build has only the plain vector code, and the other picks AVX2 where the
// processor has it. SameBits.cmake runs both and compares what they print.
TEST(VectorCode, PrintsItsBits)
{
  const support::Mesh shape = support::Joined(support::Noisy(support::Sphere(10), 0.01, 1),
    support::Translated(support::SliverCylinder(12, 1), { 2, 0, 0 }));
  for (const Strategy strategy : { Strategy::Extended, Strategy::Published })
  {
    Options options = fixtures::OptionsFor(shape, 0.005);
    options.Strategy = strategy;
    const Result result = Remesh(fixtures::ViewOf(shape), options);
    ASSERT_EQ(result.Outcome, Status::AngleReached);
    const std::vector<double>& points = result.Surfaces[0].Points;
    const std::string_view bytes(
      reinterpret_cast<const char*>(points.data()), points.size() * sizeof(double));
    std::cout << "bits " << std::hash<std::string_view>()(bytes) << "\n";
  }
}

} // namespace
} // namespace boundedremesh
