// SPDX-License-Identifier: BSD-3-Clause
// Nothing vanishes or joins silently.

#include "Fixtures.h"
#include "Support/Arithmetic.h"

#include <set>

namespace boundedremesh::fixtures
{

namespace
{

using support::Mesh;
using support::Point;

TEST(Joining, ARegionNarrowerThanTheWeldToleranceIsNamed)
{
  Mesh soup;
  for (const auto& [left, width] : { std::pair{ 0.0, 0.5 }, { 0.5, 1e-6 }, { 0.5 + 1e-6, 0.5 } })
  {
    const Mesh strip = support::Translated(Mapped(support::WavySheet(1, 0),
                                             [w = width](Point p) {
                                               return Point{ w * p[0], p[1], 0 };
                                             }),
      { left, 0, 0 });
    soup = support::Joined(soup, strip);
  }
  soup = support::Noisy(soup, 1e-9, 1);
  const std::vector<int> labels = { 4, 4, 7, 7, 9, 9 };
  SurfaceView surface = ViewOf(soup);
  surface.CellData = { { "Part", View(labels) } };
  Options options = OptionsFor(soup, 0.01, 0);
  options.RegionArrayName = "Part";
  const Result result = Remesh(surface, options);
  EXPECT_TRUE(Mentions(result, "region 7 is narrower")) << result.Message;

  options.WeldTolerance = 1e-8;
  const Result kept = Remesh(surface, options);
  const auto& parts = std::get<std::vector<int>>(kept.Surfaces.at(0).CellData[0].Data);
  EXPECT_EQ(kept.Message, "");
  EXPECT_TRUE(
    kept.Surfaces[0].Lines.Points.empty() && std::count(parts.begin(), parts.end(), 7) > 0);
}

TEST(Joining, SheetsThatLieOnEachOtherAreNotSewnIntoABag)
{
  for (const double amplitude : { 0.0, 0.05 })
  {
    const Mesh sheet = support::WavySheet(4, amplitude);
    Mesh other = sheet; // with the other diagonals
    for (std::size_t face = 0; face < other.Faces.size(); face += 2)
    {
      const support::Face first = sheet.Faces[face];
      const int far = sheet.Faces[face + 1][2];
      other.Faces[face] = { first[0], first[1], far };
      other.Faces[face + 1] = { first[1], first[2], far };
    }
    const Mesh both = support::Rotated(support::Joined(sheet, other), 2);
    const support::Figures figures =
      support::Measure(MeshOf(Remesh(ViewOf(both), OptionsFor(both, 0.01, 0))));
    EXPECT_EQ(figures.Components, 2);
    EXPECT_EQ(figures.BoundaryLoops, 2);
  }
}

TEST(Joining, ASheetThatEndsOnAnInnerEdgeStillMeetsIt)
{
  const Mesh ground = support::WavySheet(8, 0);
  const Mesh fin = Mapped(ground,
    [](Point p) {
      return Point{ 0.5 + 0.2 * p[0] * p[0], p[1], p[0] };
    });
  const Mesh both = support::Joined(ground, fin);
  ExpectHonest(support::Welded(both), Remesh(ViewOf(both), OptionsFor(both, 0.01)));
}

TEST(Joining, RimsThatDifferAreJoinedWhollyOrNotAtAll)
{
  const Mesh tubes = support::Joined(
    support::Lathe({ { 1, 0 }, { 1, 1 } }, 40), support::Lathe({ { 1, 1 }, { 1, 2 } }, 33));
  Options options = OptionsFor(tubes, 0.02, 0);
  options.InitialSimplification = options.FinalRelocation = false;
  std::set<int> loops;
  for (const double tolerance : { 1e-6, 1e-4, 4e-4, 8e-4, 2e-3 })
  {
    options.WeldTolerance = tolerance;
    const support::Figures figures = support::Measure(MeshOf(Remesh(ViewOf(tubes), options)));
    EXPECT_EQ(figures.EulerNumber, 0) << tolerance;
    loops.insert(figures.BoundaryLoops);
  }
  EXPECT_EQ(loops, (std::set{ 2, 4 }));
}

} // namespace

} // namespace boundedremesh::fixtures
