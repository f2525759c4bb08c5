// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstdint>
#include <functional>

namespace boundedremesh
{

enum class Strategy
{
  Published, ///< Hu et al.: one vertex at a time
  Extended   ///< moves on patches, with joint placement
};

/// The parameters of Hu et al., at the paper's values. Only the Published strategy reads them.
struct PaperParameters
{
  int SamplesPerFace = 10;              ///< n_f
  double FeatureSimilarity = 0.15;      ///< omega
  double FeatureSensitivity = 0.5;      ///< zeta
  double RelocationFactor = 0.9;        ///< lambda
  int RelocationIterations = 2;         ///< Lawson iterations per placement
  double MinimumAngleImprovement = 0.1; ///< delta theta, in degrees
};

struct Options
{
  /// The largest distance allowed between input and output, as a positive length.
  double Tolerance = 0;

  /// The smallest angle wanted, in degrees from 0 to 60.
  double MinimumAngle = 35;

  /// Refinement stops at this many points. Zero sets no limit.
  std::int64_t MaximumNumberOfPoints = 0;

  Strategy Method = Strategy::Extended;
  PaperParameters Paper;

  /// Whether to remove vertices for the sake of having fewer, at the start and later.
  bool InitialSimplification = true;

  /// Whether to end with a pass that lifts the average angle.
  bool FinalRelocation = true;

  /// Whether every output coordinate is a float. The bound and the angle then hold for the floats.
  bool SinglePrecision = false;

  bool PreventSelfIntersections = true;

  /// Whether boundary edges and their points come out as they went in.
  bool FixBoundary = false;

  /// The longest edge allowed anywhere. Zero sets no limit.
  double MaximumEdgeLength = 0;

  /// Seconds after which the mesh so far is returned. Zero sets no limit.
  double TimeLimit = 0;

  /// Zero uses every core. The output does not depend on it.
  int NumberOfThreads = 0;

  /// Called often, on the calling thread, with a fraction that never falls. False aborts the run.
  std::function<bool(double)> Progress;
};

} // namespace boundedremesh
