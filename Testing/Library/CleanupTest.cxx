// SPDX-License-Identifier: BSD-3-Clause
// What the control arrays come to on the clean surface.

#include "Fixtures.h"

#include "Cleanup/Controls.h"

namespace boundedremesh::fixtures
{

namespace
{

Surface CleanedWithSizes(const SurfaceView& view, const std::string& regions = "")
{
  const std::vector<SurfaceView> blocks = { view };
  Options options;
  options.SizingArrayName = "Size";
  options.RegionArrayName = regions;
  Surface surface;
  const Source source = ReadSource(blocks, {}, surface);
  CheckControlsExist(source, options, [](bool value) { return value; });
  ReadControls(source, options, surface);
  CleanupOptions cleanup;
  cleanup.WeldTolerance = 1e-6;
  cleanup.MaximumDisplacement = 1e-3;
  const Provenance provenance = CleanUp(surface, cleanup);
  ReadFaceLimits(source, provenance, options, surface);
  return surface;
}

TEST(FaceSizes, FollowTheirCellsThroughCutsAndRepeats)
{
  // A quad whose upper side is met by two triangles, of which the last is there three times.
  const std::vector<double> points = { 0, 0, 0, 2, 0, 0, 2, 1, 0, 0, 1, 0, 1, 1, 0, 1, 2, 0 };
  const std::vector<int> corners = { 0, 1, 2, 3, 3, 4, 5, 4, 2, 5, 4, 2, 5, 4, 2, 5 };
  const std::vector<int> offsets = { 0, 4, 7, 10, 13, 16 };
  const std::vector<double> sizes = { 0.5, Infinity, 0.3, 0.2, 0 };
  SurfaceView view;
  view.Points = View(points);
  view.Polygons.Points = View(corners);
  view.Polygons.Offsets = View(offsets);
  view.CellData = { { "Size", View(sizes) } };
  const Surface surface = CleanedWithSizes(view);
  EXPECT_TRUE(surface.Sizing.empty());
  EXPECT_EQ(surface.FaceSizes, (std::vector<double>{ 0.5, 0.5, 0, 0.2, 0.5 }));
}

TEST(FaceSizes, AreTheTighterOfTwinsAndYieldToAPointArray)
{
  const support::Mesh twins = { { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } },
    { { 0, 1, 2 }, { 0, 2, 1 } } };
  const std::vector<int> regions = { 0, 1 };
  const std::vector<double> onCells = { 3, 2 };
  SurfaceView view = ViewOf(twins);
  view.CellData = { { "Size", View(onCells) }, { "Region", View(regions) } };
  EXPECT_EQ(CleanedWithSizes(view, "Region").FaceSizes, std::vector<double>{ 2 });

  const std::vector<double> onPoints(3, 5);
  view.PointData = { { "Size", View(onPoints) } };
  const Surface surface = CleanedWithSizes(view, "Region");
  EXPECT_TRUE(surface.FaceSizes.empty());
  EXPECT_EQ(surface.Sizing, onPoints);
}

TEST(FaceSizes, HoldOnTheirPatchAndDoNotLeakAlongLongFaces)
{
  const support::Mesh bar = support::Cuboid(1, { 4, 1, 1 });
  std::vector<double> sizes(bar.Faces.size());
  std::transform(bar.Faces.begin(), bar.Faces.end(), sizes.begin(),
    [&](const support::Face& face) { return support::Middle(bar, face)[0] == 0 ? 0.1 : 0.6; });
  SurfaceView view = ViewOf(bar);
  view.CellData = { { "Size", View(sizes) } };
  Options options = OptionsFor(bar, 0.002);
  options.SizingArrayName = "Size";
  const support::Mesh output = MeshOf(Remesh(view, options));
  const auto between = [&](double low, double high)
  {
    return support::Measure(support::Selected(output,
      [&](int face)
      {
        const double x = support::Middle(output, output.Faces[face])[0];
        return x > low && x < high;
      }));
  };
  EXPECT_LE(between(-1, 1e-6).LongestEdge, 0.1001);
  EXPECT_GT(between(-1, 1e-6).Area, 0.9);
  EXPECT_LE(between(2, 5).LongestEdge, 0.6001);
  EXPECT_LT(between(2, 5).Faces, 200);
}

} // namespace

} // namespace boundedremesh::fixtures
