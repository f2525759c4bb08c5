// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <boundedremesh/Communicator.h>
#include <boundedremesh/Options.h>
#include <boundedremesh/Result.h>
#include <boundedremesh/SurfaceView.h>

#include <functional>

namespace boundedremesh
{

/// Given the corners of a polygon, returns triangles of their indices, or none if it cannot.
using PolygonCutter =
  std::function<std::vector<std::array<int, 3>>(const std::vector<std::array<double, 3>>&)>;

/// What the calling program lends to a run. All of it is optional.
struct Context
{
  /// Called often, on the calling thread, with a fraction that never falls. False aborts the run.
  std::function<bool(double)> Progress;

  /// Cuts polygons of five or more corners, in place of the library's own ear clipping. The cut
  /// defines the surface of a warped polygon, so a viewer should pass the one that it draws.
  PolygonCutter CutPolygon;

  /// With several ranks, each calls `Remesh` with its piece of the surface and the same options.
  Communicator* Ranks = nullptr;

  /// A rank that cannot view its input still calls `Remesh`, with the reason here, so that all
  /// ranks fail together and none is left waiting.
  std::optional<Refusal> InputError;
};

/// Replaces a surface by few triangles whose angles reach `MinimumAngle`, and that are proven to
/// lie within `MaximumError` of it, in both directions. The blocks share one tolerance, and those
/// that met still meet.
///
/// It always returns. Bad input, bad options and a lack of memory give `Status::Failed`.
Result Remesh(
  const std::vector<SurfaceView>& blocks, const Options& options = {}, const Context& context = {});

inline Result Remesh(
  const SurfaceView& surface, const Options& options = {}, const Context& context = {})
{
  return Remesh(std::vector<SurfaceView>{ surface }, options, context);
}

} // namespace boundedremesh
