// SPDX-License-Identifier: BSD-3-Clause
#include "Pipeline/Job.h"

#include "Input/Controls.h"
#include "Output/Assembly.h"
#include "Parallel/Homecoming.h"
#include "Parallel/Rounds.h"
#include "Parallel/Stitching.h"
#include "Remesh.h"

#include <vtkDataObjectTree.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <chrono>
#include <cmath>

namespace boundedremesh::filter
{
namespace
{

/// The stretch of the progress bar that the remesher fills.
constexpr double RemeshingStarts = 0.02;
constexpr double RemeshingEnds = 0.98;

template <typename Array, typename Value>
void AddField(vtkFieldData* fields, const char* name, Value value)
{
  vtkNew<Array> array;
  array->SetName(name);
  array->InsertNextValue(value);
  fields->AddArray(array);
}

/// One run of the filter: read, repair, remesh, assemble. Its steps throw on all ranks or on none.
class Job
{
public:
  Job(const Request& request, vtkMultiProcessController* controller)
    : Asked(request)
    , Ranks(controller)
  {
  }

  Report Run(vtkDataObject* input, vtkDataObject* output)
  {
    try
    {
      this->Prepare(input);
      this->RemeshSurface();
      this->Deliver(input, output);
    }
    catch (const Refusal& refusal)
    {
      this->Outcome = { Status::Failed, refusal.what(), this->Outcome.Tolerance };
    }
    catch (const Interruption&)
    {
      this->Outcome = { Status::Aborted, "The run was aborted.", this->Outcome.Tolerance };
    }
    this->AddFields(output->GetFieldData());
    return this->Outcome;
  }

private:
  bool Proceed(double progress)
  {
    this->Progress = std::max(this->Progress, progress);
    return this->Asked.Engine.Progress(this->Progress);
  }

  std::function<void()> Checkpoint()
  {
    return [this]
    {
      if (!this->Proceed(0))
      {
        throw Interruption();
      }
    };
  }

  void Prepare(vtkDataObject* input)
  {
    Surface soup;
    this->Ranks.Together([&] { this->Input = ReadSource(input, soup, this->Checkpoint()); });
    const Box& own = this->Input.Bounds;
    for (const auto& [low, high] : this->Ranks.Gather(std::array<Vec3, 2>{ own.min(), own.max() }))
    {
      this->Bounds.extend(Box(low, high));
    }
    this->InputIsFloat = !this->Ranks.Any(!this->Input.SinglePrecision);
    this->ChooseTolerance();
    CheckControlsExist(this->Input, this->Asked, this->Ranks);
    this->Ranks.Together(
      [&]
      {
        this->Regions = ReadControls(this->Input, this->Asked, soup);
        this->Clean = CleanUp(std::move(soup), this->CleanupSettings());
      });
  }

  double Diagonal() const
  {
    return this->Bounds.isEmpty() ? 0 : this->Bounds.diagonal().stableNorm();
  }

  void ChooseTolerance()
  {
    const double error = this->Asked.MaximumError;
    if (!std::isfinite(error) || error <= 0)
    {
      throw Refusal(Text("MaximumError is ", error, ". Set it to a positive number."));
    }
    this->Outcome.Tolerance = this->Asked.ErrorIsAbsolute ? error : error * this->Diagonal();
    if (!std::isfinite(Square(this->Diagonal())))
    {
      throw Refusal("The surface is too large to compute with. Scale it down.");
    }
  }

  /// Copies of a point can differ by rounding, which far from the origin exceeds any small fraction
  /// of the diagonal.
  double WeldTolerance() const
  {
    if (this->Asked.WeldTolerance == 0 || this->Bounds.isEmpty())
    {
      return 0;
    }
    const double magnitude =
      this->Bounds.min().cwiseAbs().cwiseMax(this->Bounds.max().cwiseAbs()).norm();
    const double epsilon = this->InputIsFloat ? std::numeric_limits<float>::epsilon()
                                              : std::numeric_limits<double>::epsilon();
    const double rounding = std::min(2 * epsilon * magnitude, this->Outcome.Tolerance / 100);
    return std::max(this->Asked.WeldTolerance * this->Diagonal(), rounding);
  }

  CleanupOptions CleanupSettings()
  {
    CleanupOptions options;
    options.WeldTolerance = this->WeldTolerance();
    options.MaximumDisplacement = this->Outcome.Tolerance / 2;
    options.Checkpoint = this->Checkpoint();
    if (this->Input.OwnBlocks > 1)
    {
      options.PartOfRegion = this->Regions.Blocks;
    }
    if (std::any_of(this->Input.Blocks.begin(), this->Input.Blocks.end(),
          [](const Block& block) { return block.Data->GetPointData()->GetTCoords() != nullptr; }))
    {
      options.Jumps = [this](const Location& a, const Location& b)
      { return this->Input.TextureJumps(a, b); };
    }
    return options;
  }

  bool ChoosePrecision(double tolerance) const
  {
    const bool suffices =
      this->Bounds.isEmpty() || SinglePrecisionSuffices(this->Bounds, tolerance);
    if (this->Asked.SinglePrecision.value_or(false) && !suffices)
    {
      throw Refusal(Text("Single precision is too coarse for an error of ", this->Outcome.Tolerance,
        " at these coordinates. Set OutputPointsPrecision to double, or raise MaximumError."));
    }
    return this->Asked.SinglePrecision.value_or(this->InputIsFloat && suffices);
  }

  /// The repairs have used up some of the tolerance and of the time.
  Options EngineSettings()
  {
    const double displacement = this->Displacement;
    Options options = this->Asked.Engine;
    options.Tolerance = displacement > 0
      ? std::nextafter(this->Outcome.Tolerance - displacement, 0.0)
      : this->Outcome.Tolerance;
    options.SinglePrecision = this->Made.SinglePrecision = this->ChoosePrecision(options.Tolerance);
    if (options.TimeLimit > 0)
    {
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - this->Start;
      options.TimeLimit = std::max(options.TimeLimit - spent.count(), 1e-9);
    }
    options.Progress = [this](double fraction)
    { return this->Proceed(RemeshingStarts + fraction * (RemeshingEnds - RemeshingStarts)); };
    return options;
  }

  void RemeshSurface()
  {
    this->Displacement = this->Ranks.Max(this->Clean.Displacement);
    this->Made.WithQualityArrays = this->Asked.GenerateQualityArrays;
    this->Made.HasSeams = !this->Clean.Mesh.Seams.empty();
    this->Made.Strays = this->Clean.Strays;
    const std::int64_t busyRanks = this->Ranks.Sum(this->Clean.Mesh.Triangles.empty() ? 0 : 1);
    if (busyRanks > 1)
    {
      this->RemeshTogether();
    }
    else
    {
      this->RemeshAlone();
    }
    const Result& mesh = this->Made.Mesh;
    this->Outcome = { mesh.Outcome, mesh.Message, this->Outcome.Tolerance,
      std::min(mesh.AchievedError + this->Displacement, this->Outcome.Tolerance),
      mesh.AchievedMinimumAngle };
    ReferToInput(this->Clean, this->Made.Mesh);
  }

  /// For a surface that is all on one rank, or on none.
  void RemeshAlone()
  {
    const Options options = this->EngineSettings();
    Result& mesh = this->Made.Mesh;
    mesh.Outcome = Status::AngleReached;
    this->Ranks.Together(
      [&]
      {
        if (!this->Clean.Mesh.Triangles.empty())
        {
          mesh = Remesh(this->Clean.Mesh, options);
          ThrowIfUnfinished(mesh);
          SnapCorners([this](int t) { return this->Clean.Mesh.Triangles[t]; }, mesh);
        }
      });
    ShareVerdict(mesh, this->Ranks);
  }

  void RemeshTogether()
  {
    const double tolerance = this->Outcome.Tolerance;
    this->Ranks.Together([&] { this->CheckRequest(); });
    Workers workers(this->Asked.Engine.NumberOfThreads);
    // A point can be passed on between several ranks, so each step gets only a part of the room.
    const StitchingOptions stitching = { std::min(this->WeldTolerance(), tolerance / 16), tolerance,
      this->Asked.Engine.FixBoundary, this->RegionKeys() };
    StitchedPiece piece = Stitch(this->Input, this->Clean, stitching, this->Ranks, workers);
    this->Displacement += this->Ranks.Max(piece.Displacement);
    this->Made.HasSeams = this->Ranks.Any(piece.HasSeams);
    Result mesh = RemeshInRounds(piece.Input, this->EngineSettings(), this->Ranks, workers);
    SnapCorners([&](int t) { return piece.Input.Triangles[t].Points; }, mesh);
    BringHome(piece.Input, mesh, this->Ranks, this->Input, this->Clean, this->Made);
  }

  void CheckRequest()
  {
    Options options = this->Asked.Engine;
    options.Tolerance = this->Outcome.Tolerance - this->Displacement;
    if (const std::string fault = FindFault(this->Clean.Mesh, options); !fault.empty())
    {
      throw Refusal(fault);
    }
  }

  std::vector<Key> RegionKeys() const
  {
    std::vector<Key> keys = this->Regions.Keys;
    for (const auto& [region, members] : this->Clean.SharedRegions)
    {
      keys.resize(std::max(Count(keys), region + 1));
      keys[region] = 0;
      for (const int member : members)
      {
        keys[region] += this->Regions.Keys[member];
      }
    }
    return keys;
  }

  void Deliver(vtkDataObject* input, vtkDataObject* output)
  {
    const auto pieces = Assemble(this->Input, this->Made, this->Ranks, this->Checkpoint());
    const RepairCounts& counts = this->Clean.Counts;
    this->Counts = { this->Ranks.Sum(counts.WeldedPoints), this->Ranks.Sum(counts.ClosedJunctions),
      this->Ranks.Sum(counts.CollapsedFaces), this->Ranks.Sum(counts.RepeatedFaces),
      this->Ranks.Sum(counts.TurnedFaces) };
    auto* tree = vtkDataObjectTree::SafeDownCast(output);
    if (tree == nullptr)
    {
      output->ShallowCopy(pieces.front());
      return;
    }
    auto* inputTree = vtkDataObjectTree::SafeDownCast(input);
    tree->CopyStructure(inputTree);
    tree->GetFieldData()->PassData(input->GetFieldData());
    auto piece = pieces.begin();
    const auto leaf = vtk::TakeSmartPointer(inputTree->NewTreeIterator());
    for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
    {
      if (vtkPolyData::SafeDownCast(leaf->GetCurrentDataObject()) != nullptr)
      {
        this->AddFields((*piece)->GetFieldData());
        tree->SetDataSet(leaf, *piece++);
      }
    }
  }

  void AddFields(vtkFieldData* fields) const
  {
    AddField<vtkStringArray>(fields, "Status", NameOf(this->Outcome.Outcome));
    AddField<vtkDoubleArray>(fields, "AchievedError", this->Outcome.AchievedError);
    AddField<vtkDoubleArray>(fields, "AchievedMinimumAngle", this->Outcome.AchievedMinimumAngle);
    AddField<vtkIdTypeArray>(fields, "WeldedPoints", this->Counts.WeldedPoints);
    AddField<vtkIdTypeArray>(fields, "ClosedJunctions", this->Counts.ClosedJunctions);
    AddField<vtkIdTypeArray>(fields, "CollapsedFaces", this->Counts.CollapsedFaces);
    AddField<vtkIdTypeArray>(fields, "RepeatedFaces", this->Counts.RepeatedFaces);
    AddField<vtkIdTypeArray>(fields, "TurnedFaces", this->Counts.TurnedFaces);
  }

  const Request& Asked;
  Team Ranks;
  std::chrono::steady_clock::time_point Start = std::chrono::steady_clock::now();
  double Progress = 0;

  Source Input;
  RegionTable Regions;
  CleanSurface Clean;
  Product Made;

  // These hold for the whole surface, over all ranks.
  Box Bounds;
  bool InputIsFloat = false;
  double Displacement = 0; ///< by repairs and stitching
  RepairCounts Counts;
  Report Outcome;
};

} // namespace

const char* NameOf(Status status)
{
  constexpr std::array<const char*, 6> names = { "AngleReached", "PointLimitReached",
    "TimeLimitReached", "Stalled", "Failed", "Failed" };
  return names.at(static_cast<int>(status));
}

Report RunJob(vtkDataObject* input, vtkDataObject* output, const Request& request,
  vtkMultiProcessController* controller)
{
  return Job(request, controller).Run(input, output);
}

} // namespace boundedremesh::filter
