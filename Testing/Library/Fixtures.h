// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Remesh.h"
#include "Support/Judge.h"
#include "Support/Shapes.h"

#include <gtest/gtest.h>

namespace boundedremesh::fixtures
{

inline Surface SurfaceOf(const support::Mesh& mesh)
{
  Surface surface;
  for (const support::Point& p : mesh.Points)
  {
    surface.Points.emplace_back(p[0], p[1], p[2]);
  }
  surface.Triangles = mesh.Faces;
  return surface;
}

inline support::Mesh MeshOf(const Result& result)
{
  return support::MakeMesh(result.Points, result.Triangles);
}

/// `error` is a fraction of the diagonal.
inline Options OptionsFor(const support::Mesh& mesh, double error, double angle = 35)
{
  Options options;
  options.Tolerance = error * support::Diagonal(mesh);
  options.MinimumAngle = angle;
  options.NumberOfThreads = 1;
  return options;
}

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
  EXPECT_TRUE(support::CrossingPairs(output) == 0 || support::CrossingPairs(input) > 0);
  return distance;
}

/// The same for a result, whose own figures must be true as well.
inline void ExpectHonest(const support::Mesh& input, const Options& options, const Result& result)
{
  const support::Bracket distance = ExpectFaithful(input, MeshOf(result), options.Tolerance);
  EXPECT_GE(result.AchievedError, distance.Lower);
  EXPECT_LE(
    result.AchievedError, std::min(options.Tolerance, distance.Upper + 0.1 * options.Tolerance));
  EXPECT_NEAR(result.AchievedMinimumAngle, support::Measure(MeshOf(result)).MinimumAngle, 1e-6);
}

/// Remeshes, and expects every request to be met.
inline Result ExpectReached(const support::Mesh& input, const Options& options)
{
  Result result = Remesh(SurfaceOf(input), options);
  EXPECT_EQ(result.Outcome, Status::AngleReached);
  EXPECT_EQ(result.Message, "");
  EXPECT_GE(support::Measure(MeshOf(result)).MinimumAngle, options.MinimumAngle);
  ExpectHonest(input, options, result);
  return result;
}

} // namespace boundedremesh::fixtures
