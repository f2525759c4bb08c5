// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <boundedremesh/Values.h>

#include <array>
#include <limits>
#include <optional>
#include <stdexcept>
#include <utility>

namespace boundedremesh
{

enum class Status
{
  AngleReached,
  PointLimitReached,
  TimeLimitReached,
  Stalled,
  Failed, ///< the request was refused; there is no mesh
  Aborted ///< the progress callback returned false; there is no mesh
};

/// Why a request cannot be served. The text names the cause and the remedy.
struct Refusal : std::runtime_error
{
  explicit Refusal(const std::string& text, std::string option = {})
    : std::runtime_error(text)
    , Option(std::move(option))
  {
  }

  /// The name of the option that cannot be honoured. Empty when the fault is the input's.
  std::string Option;
};

inline Refusal OutOfMemory()
{
  return Refusal(
    "There is not enough memory. Raise MaximumError or the edge lengths, or use several ranks.");
}

/// Runs a step, and returns what it threw as a refusal.
template <typename Step>
std::optional<Refusal> RefusalOf(const Step& step)
{
  try
  {
    step();
    return std::nullopt;
  }
  catch (const Refusal& refusal)
  {
    return refusal;
  }
  catch (const std::bad_alloc&)
  {
    return OutOfMemory();
  }
  catch (const std::exception& error)
  {
    return Refusal(std::string("The remesher failed: ") + error.what());
  }
}

/// How a run ended. It is the same on every rank.
struct Report
{
  Status Outcome = Status::AngleReached;

  /// Why the run failed, or what gave way and what to change. Empty when every request was met.
  std::string Message;

  /// A proven upper bound on the two-sided distance, at most 0.08 tolerances above it,
  /// and more by as much as `PartMode` has moved the surface.
  double AchievedError = 0;

  /// The smallest angle of any triangle, in degrees.
  double AchievedMinimumAngle = 0;

  /// The share of the points that lie on thin parts or narrow gaps, by `PreserveThinParts`.
  double ShareOnThinParts = 0;

  /// One of the thin parts or narrow gaps that did not keep its shape, if there is any.
  std::optional<std::array<double, 3>> GaveWayAt = {};
};

struct RepairCounts
{
  std::int64_t WeldedPoints = 0;
  std::int64_t ClosedJunctions = 0; ///< points put into an open edge that they lay on
  std::int64_t CollapsedFaces = 0;
  std::int64_t RepeatedFaces = 0;
  std::int64_t TurnedFaces = 0;
  std::int64_t BuriedFaces = 0; ///< triangles of which `PartMode` has removed some or all
};

/// What a volume mesher asks of the output. Copies of a point at seams, or in several blocks or
/// ranks, count as one, and so do those of a face.
struct MeshReadiness
{
  std::int64_t OpenEdges = 0;        ///< those with one face
  std::int64_t NonManifoldEdges = 0; ///< those with more than two
  std::int64_t Components = 0;
  std::int64_t CrossingPairs = 0; ///< of faces that meet elsewhere than in common corners

  /// Whether nothing crosses, and every component encloses a space or lies in one.
  bool IsReady = false;

  /// The same in a line, with a place and a remedy.
  std::string Verdict;
};

/// The place on the input that an output point stands for: a blend of three points. Beside a border
/// between blocks or ranks, they may belong to the other one.
struct PointOrigin
{
  int Rank = 0;
  int Block = 0;
  std::array<int, 3> Points{};
  std::array<double, 3> Weights{};
};

/// Laid out like a `CellsView`.
struct Cells
{
  std::vector<std::int64_t> Points;
  std::vector<std::int64_t> Offsets = { 0 };
};

/// What one block of the input has become. Cells are numbered through vertices, lines and
/// triangles.
struct OutputSurface
{
  /// x, y and z of each point.
  std::vector<double> Points;

  Cells Vertices;
  Cells Lines;

  /// Three point indices each.
  std::vector<std::int64_t> Triangles;

  std::vector<PointOrigin> PointOrigins;

  /// Per cell, the cell of the block that lies under its middle.
  std::vector<std::int64_t> CellOrigins;

  /// The block's arrays, in their order and with their types.
  std::vector<Array> PointData;
  std::vector<Array> CellData;

  /// Those that `GenerateQualityArrays` asks for, and the `BoundaryLabels` of `PartMode`.
  std::vector<Array> PointQuality;
  std::vector<Array> CellQuality;
};

/// The largest difference between a point array at an input point and on the output within the
/// tolerance of it, as a share of the range of a component.
struct ArrayChange
{
  std::string Name;
  double Share = 0;
};

struct Result : Report
{
  /// Set when the outcome is `Failed`.
  std::optional<Refusal> Error;

  /// `MaximumError` as a length.
  double Tolerance = 0;

  /// Whether every coordinate is a float. The bound and the angle then hold for those floats.
  bool SinglePrecision = false;

  /// The output's area and volume over the input's, less one. The second is NaN unless the surface
  /// is closed.
  double AreaChange = 0;
  double VolumeChange = std::numeric_limits<double>::quiet_NaN();

  RepairCounts Repairs;
  MeshReadiness Readiness;

  /// For each point array that is not preserved, other than labels and normals.
  std::vector<ArrayChange> ArrayChanges;

  /// One for each block of the input, unless the run failed or was aborted.
  std::vector<OutputSurface> Surfaces;

  /// Drops the mesh and its figures, for a refusal or else for an abort.
  void Fail(const std::optional<Refusal>& error);
};

/// The name that users see. An aborted run counts as failed.
const char* NameOf(Status status);

/// The status and the figures of a result, as arrays of one value each.
std::vector<Array> FieldsOf(const Result& result);

/// What became of thin parts and of arrays, if that is worth a word. It is no warning.
std::string RemarkOn(const Result& result);

/// The figures of a result and the remark, in words.
std::string Summarize(const Result& result);

} // namespace boundedremesh
