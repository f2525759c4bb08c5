// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Support/Judge.h"
#include "Support/Shapes.h"

#include <boundedremesh/Remesh.h>

#include <gtest/gtest.h>

#include <cstdlib>

/// Running the library through its public interface, and judging what comes out.
namespace boundedremesh::fixtures
{

/// The sanitizers make the core many times slower, so under them a long test takes a part of its
/// sweep, or a smaller case.
inline bool IsSanitized()
{
  return std::getenv("BOUNDEDREMESH_SANITIZED") != nullptr;
}

inline SurfaceView ViewOf(const support::Mesh& mesh)
{
  SurfaceView surface;
  surface.Points =
    View(reinterpret_cast<const double*>(mesh.Points.data()), 3 * mesh.Points.size());
  surface.Polygons.Points =
    View(reinterpret_cast<const int*>(mesh.Faces.data()), 3 * mesh.Faces.size());
  return surface;
}

inline support::Mesh MeshOf(const Result& result)
{
  const OutputSurface& surface = result.Surfaces.at(0);
  support::Mesh mesh;
  for (auto p = surface.Points.begin(); p != surface.Points.end(); p += 3)
  {
    mesh.Points.push_back({ p[0], p[1], p[2] });
  }
  for (auto t = surface.Triangles.begin(); t != surface.Triangles.end(); t += 3)
  {
    mesh.Faces.push_back(
      { static_cast<int>(t[0]), static_cast<int>(t[1]), static_cast<int>(t[2]) });
  }
  return mesh;
}

/// The mesh with what `move` makes of each point.
inline support::Mesh Mapped(
  support::Mesh mesh, const std::function<support::Point(support::Point)>& move)
{
  std::transform(mesh.Points.begin(), mesh.Points.end(), mesh.Points.begin(), move);
  return mesh;
}

/// The faces of a result that came from the first `count` cells of the input, or from the others.
inline support::Mesh PartOf(const Result& result, std::size_t count, bool isFirst)
{
  const std::vector<std::int64_t>& origins = result.Surfaces.at(0).CellOrigins;
  return support::Selected(MeshOf(result),
    [&](int face) { return (origins[face] < static_cast<std::int64_t>(count)) == isFirst; });
}

inline std::vector<double> AtPoints(
  const support::Mesh& mesh, const std::function<double(const support::Point&)>& value)
{
  std::vector<double> values(mesh.Points.size());
  std::transform(mesh.Points.begin(), mesh.Points.end(), values.begin(), value);
  return values;
}

/// The judge's figure for the first point array of a result.
inline double ValueErrorOf(
  const support::Mesh& input, const std::vector<double>& values, const Result& result)
{
  return support::ValueError(input, values, MeshOf(result),
    std::get<std::vector<double>>(result.Surfaces.at(0).PointData.at(0).Data), result.Tolerance);
}

inline bool Mentions(const Result& result, const std::string& words)
{
  return result.Message.find(words) != std::string::npos;
}

inline int PointCount(const Result& result)
{
  return static_cast<int>(result.Surfaces.at(0).PointOrigins.size());
}

/// `error` is a fraction of the diagonal, and is set as a length.
inline Options OptionsFor(const support::Mesh& mesh, double error, double angle = 35)
{
  Options options;
  options.MaximumError = error * support::Diagonal(mesh);
  options.ErrorIsAbsolute = true;
  options.MinimumAngle = angle;
  options.NumberOfThreads = 1;
  return options;
}

/// How many tolerances a crossing or a fold of the output may be from one of the input.
constexpr double CrossingReach = 5;

/// What holds for any mesh that the engine ever has: the bound, the topology, no new crossings or
/// folds. Returns the distance.
inline support::Bracket ExpectFaithful(
  const support::Mesh& input, const support::Mesh& output, double tolerance)
{
  const support::Bracket distance =
    support::Hausdorff(input, output, 5e-4 * tolerance / support::Diagonal(input));
  EXPECT_LE(distance.Upper, tolerance);
  const support::Figures before = support::Measure(input);
  const support::Figures after = support::Measure(output);
  EXPECT_EQ(after.EulerNumber, before.EulerNumber);
  EXPECT_EQ(after.Components, before.Components);
  EXPECT_EQ(after.BoundaryLoops, before.BoundaryLoops);
  EXPECT_EQ(after.NonManifoldEdges > 0, before.NonManifoldEdges > 0);
  EXPECT_TRUE(after.MisorientedEdges == 0 || before.MisorientedEdges > 0);
  EXPECT_TRUE(after.FoldedEdges == 0 || before.FoldedEdges > 0);
  EXPECT_LE(support::FarthestNewFold(input, output), CrossingReach * tolerance);
  EXPECT_LE(support::FarthestNewCrossing(input, output), CrossingReach * tolerance);
  return distance;
}

/// The same for a result, whose own figures must be true as well.
inline void ExpectHonest(const support::Mesh& input, const Result& result)
{
  const support::Bracket distance = ExpectFaithful(input, MeshOf(result), result.Tolerance);
  EXPECT_GE(result.AchievedError, distance.Lower);
  EXPECT_LE(
    result.AchievedError, std::min(result.Tolerance, distance.Upper + 0.1 * result.Tolerance));
  EXPECT_NEAR(result.AchievedMinimumAngle, support::Measure(MeshOf(result)).MinimumAngle, 1e-6);
}

/// Remeshes, and expects every request to be met.
inline Result ExpectReached(const support::Mesh& input, const Options& options)
{
  Result result = Remesh(ViewOf(input), options);
  EXPECT_EQ(result.Outcome, Status::AngleReached);
  EXPECT_EQ(result.Message, "");
  EXPECT_EQ(result.Tolerance, options.MaximumError);
  EXPECT_GE(support::Measure(MeshOf(result)).MinimumAngle, options.MinimumAngle);
  ExpectHonest(input, result);
  return result;
}

} // namespace boundedremesh::fixtures
