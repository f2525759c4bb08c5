// SPDX-License-Identifier: BSD-3-Clause
#include "Base/Arithmetic.h"
#include "Base/Text.h"
#include "Cleanup/Controls.h"
#include "Distributed/Gathering.h"
#include "Distributed/GlobalIds.h"
#include "Distributed/Inspection.h"
#include "Distributed/Redistribution.h"
#include "Distributed/Reports.h"
#include "Distributed/Rounds.h"
#include "Distributed/Stitching.h"
#include "Preparation/Preparation.h"
#include "Strategies/Strategy.h"
#include "Transfer/Export.h"
#include "Transfer/Measures.h"

#include <boundedremesh/Remesh.h>

namespace boundedremesh
{
namespace
{

/// The way of one surface through the layers.
class Run
{
public:
  Run(const Options& options, const Context& context, const RankGroup& ranks, Result& result)
    : Host(context)
    , Ranks(ranks)
    , Progress(context.Progress, options.TimeLimit)
    , Outcome(result)
  {
    Wanted.Settings = options;
  }

  void operator()(const std::vector<SurfaceView>& blocks)
  {
    const Monitor::Watch watch(Progress);
    Progress.BeginPart(0.02);
    Surface surface = Read(blocks);
    Clean(surface);
    ReadFaceLimits(Input, Cleaned, Wanted.Settings, surface);
    if (NeedsPreparation(Wanted.Settings) && !surface.Triangles.empty())
    {
      PrepareSurface(surface);
    }
    Before = MeasuresOf(surface.Points, surface.Triangles);
    const bool isSpread = Ranks.Sum(surface.Triangles.empty() ? 0 : 1) > 1;
    Complete(surface, isSpread);
    if (isSpread)
    {
      RemeshOnAllRanks(std::move(surface));
    }
    else
    {
      RemeshOnOneRank(std::move(surface));
    }
    WarnOfWhatWasLeftOut();
  }

private:
  Surface Read(const std::vector<SurfaceView>& blocks)
  {
    Surface soup;
    if (Host.InputError)
    {
      throw Refusal(*Host.InputError);
    }
    Progress.ShouldStop();
    Input = ReadSource(blocks, Host, soup);
    CheckOptions(Wanted.Settings);
    for (const auto& [low, high] :
      Ranks.Gather(std::array<Vec3, 2>{ Input.Bounds.min(), Input.Bounds.max() }))
    {
      Wanted.Bounds.extend(Box(low, high));
    }
    Wanted.InputIsFloat = !Ranks.Any(!Input.SinglePrecision);
    Wanted.Tolerance = Tolerance(Wanted.Settings, Wanted.Bounds);
    Outcome.Tolerance = Wanted.Tolerance.Length();
    Wanted.SmallestSine =
      -Ranks.Max(Outcome.Tolerance > 0 ? -SmallestSineOf(soup, Wanted.Tolerance.Scale()) : 0.0);
    CheckControlsExist(Input, Wanted.Settings, [this](bool value) { return Ranks.Any(value); });
    Regions = ReadControls(Input, Wanted.Settings, soup);
    if (NeedsPreparation(Wanted.Settings))
    {
      Parts = ReadParts(Input, Wanted.Settings, Regions, soup);
    }
    Wanted.Tolerance.SetSmallest(-Ranks.Max(-SmallestLocalError(Input, Wanted.Settings)));
    Bounded =
      BoundedArrays(Input, Wanted.Settings, [this](double value) { return Ranks.Max(value); });
    Embedded = Wanted.Settings.KeepEmbeddedCells ? Embedding(Input) : Embedding();
    return soup;
  }

  void Clean(Surface& surface)
  {
    CleanupOptions options;
    options.WeldTolerance = Wanted.WeldDistance();
    options.PreventsCrossings = Wanted.Settings.PreventSelfIntersections;
    options.Rounding = Wanted.Rounding(Wanted.InputIsFloat);
    options.MaximumDisplacement = Wanted.Tolerance.Smallest() / 2;
    options.AreFirm = Embedded.AreGiven(surface.Points);
    if (Regions.Blocks.size() > 1 && (Input.Blocks.size() > 1 || !Parts.Groups.empty()))
    {
      options.PartOfRegion = Parts.Groups.empty() ? Regions.Blocks : Parts.Groups;
    }
    if (std::any_of(Input.Blocks.begin(), Input.Blocks.end(),
          [](const Block& block) { return TextureOf(*block.Data) != nullptr; }))
    {
      options.Jumps = [this](const Location& a, const Location& b)
      { return Input.SampleAt(a).Texture().JumpsTo(Input.SampleAt(b).Texture()); };
    }
    Cleaned = CleanUp(surface, options);
    Wanted.Tolerance.Spend(Ranks.Max(Cleaned.Displacement));
  }

  void PrepareSurface(Surface& surface)
  {
    Tolerance& tolerance = Wanted.Tolerance;
    tolerance.CheckProvable(Wanted.Bounds);
    Wanted.Settings = SettingsForPreparation(Wanted.Settings, Wanted.Bounds, tolerance.Smallest());
    const PreparationOptions options = { Wanted.Settings, Parts, tolerance.Length(),
      tolerance.Length() - tolerance.Left(), tolerance.Scale(), Wanted.SinglePrecision(),
      Embedded.AreGiven(surface.Points) };
    Workers workers(Wanted.Settings.NumberOfThreads);
    Changes = Prepare(surface, Cleaned, options, workers);
    Wanted.IsConforming = true;
    if (Changes.NeedsDoubles)
    {
      Wanted.Settings.OutputPointsPrecision = Precision::Double;
    }
  }

  /// Adds what refers to the clean surface.
  void Complete(Surface& surface, bool isSpread)
  {
    const Options& options = Wanted.Settings;
    const auto lengthFor = [&](std::int64_t points)
    {
      return points > 0 ? Wanted.Tolerance.Length() *
          std::sqrt(Before.Area / AreaPerPoint(1) / static_cast<double>(points))
                        : 0;
    };
    Wanted.TargetLength =
      std::max(options.TargetEdgeLength, lengthFor(options.TargetNumberOfPoints));
    Wanted.TargetLength = Wanted.TargetLength > 0
      ? std::max(Wanted.TargetLength, lengthFor(options.MaximumNumberOfPoints))
      : 0;
    Wanted.CheckFeasible(surface);
    surface.Fields = Bounded.On(Input, Cleaned, [this](double value) { return Ranks.Max(value); });
    Cleaned.Twins.insert(Cleaned.Twins.end(), Changes.Twins.begin(), Changes.Twins.end());
    Embedded.ApplyTo(surface, isSpread);
  }

  /// For a surface that is all on one rank, or on none.
  void RemeshOnOneRank(Surface surface)
  {
    Outcome.SinglePrecision = Wanted.SinglePrecision();
    const bool hasSeams = !surface.Seams.empty() || !Changes.Labels.empty();
    Remeshed mesh;
    std::optional<Report> report;
    Progress.BeginPart(0.98);
    if (!surface.Triangles.empty())
    {
      const Options& options = Wanted.Settings;
      Workers workers(options.NumberOfThreads);
      Progress.BeginStage(0.03);
      Reference reference = MakeReference(std::move(surface), Wanted, workers);
      PrepareForStrategy(reference, options, workers, Progress);
      Editor editor(reference, Mesh(reference, workers), options, workers, Progress);
      RunStrategy(editor);
      Progress.BeginStage(1);
      mesh = Export(editor, reference.Input, report.emplace());
      report->AchievedError =
        std::min(report->AchievedError + Changes.Displacement, Outcome.Tolerance);
    }
    static_cast<Report&>(Outcome) = CombineReports(report, Count(mesh.Points), Ranks);
    std::vector<std::int64_t> numbers(mesh.Points.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    Deliver(mesh, numbers, hasSeams, nullptr);
  }

  void RemeshOnAllRanks(Surface surface)
  {
    StitchedPiece piece =
      Stitch(Input, Cleaned, std::exchange(surface, {}), Regions, Wanted, Ranks);
    Wanted.Tolerance.Spend(Ranks.Max(piece.Displacement));
    Outcome.SinglePrecision = Wanted.SinglePrecision();
    const Remeshed mesh = RemeshInRounds(piece.Input, Wanted, Ranks, Progress, Outcome);
    const OwnFaces own(piece.Input, mesh, Input, Cleaned, Ranks);
    Deliver(own.Mesh(), own.PointNumbers(), Ranks.Any(piece.HasSeams), &own);
  }

  void WarnOfWhatWasLeftOut()
  {
    const Vec3& place = Cleaned.NarrowPlace;
    AddWarning(Cleaned.NarrowRegion == None
        ? ""
        : Text("Near (", place[0], ", ", place[1], ", ", place[2], "), ",
            Regions.Names[Cleaned.NarrowRegion],
            " is narrower than the weld tolerance, and comes out as lines or vertices. Lower "
            "WeldTolerance to keep its faces."),
      Ranks, Outcome);
    AddWarning(Changes.Warning, Ranks, Outcome);
    AddWarning(Bounded.Warning(), Ranks, Outcome);
    const std::int64_t passed = Ranks.Sum(Embedded.CountPassed());
    AddWarning(passed == 0
        ? ""
        : Text(passed,
            " vertex or line cells do not follow the surface's points and edges, and pass through "
            "unchanged. Imprint them on the surface first."),
      Ranks, Outcome);
  }

  /// Over all ranks.
  Measures MeasuresOf(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles) const
  {
    const std::vector<Measures> parts = Ranks.Gather(triangles.empty()
        ? Measures()
        : Measures(points, triangles, Wanted.Bounds.center(), 1 / Wanted.Tolerance.Length()));
    return std::accumulate(parts.begin(), parts.end(), Measures());
  }

  void Deliver(const Remeshed& mesh, const std::vector<std::int64_t>& numbers, bool hasSeams,
    const OwnFaces* shared)
  {
    const auto sampleAt = [&](const Location& place, int layer)
    {
      return place.TriangleId < Count(Cleaned.Origins)
        ? Input.SampleAt(Cleaned.ToInput(place, layer))
        : shared->Borrowed(place, layer);
    };
    const AssemblyOptions options = { Outcome.SinglePrecision, hasSeams || !Bounded.IsEmpty(),
      Wanted.Settings.GenerateQualityArrays, sampleAt, Bounded, Embedded,
      NeedsPreparation(Wanted.Settings) ? &Changes.Labels : nullptr };
    std::vector<AssembledBlock> blocks = Assemble(Input, Cleaned, mesh, options);
    RenumberGlobalIds(blocks, numbers, Ranks);
    for (AssembledBlock& block : blocks)
    {
      Outcome.Surfaces.push_back(std::move(block.Surface));
    }
    const Measures after = MeasuresOf(mesh.Points, mesh.Triangles);
    CompareMeasures(Before, after, Outcome);
    const std::int64_t points =
      Ranks.Max(numbers.empty() ? 0 : *std::max_element(numbers.begin(), numbers.end()) + 1);
    AddWarning(DescribeMissedTarget(Wanted.Settings, points, after, Outcome), Ranks, Outcome);
    Workers workers(Wanted.Settings.NumberOfThreads);
    Outcome.Readiness = Inspect(mesh, numbers, Outcome.Tolerance > 0 ? Wanted.Tolerance.Scale() : 1,
      NeedsPreparation(Wanted.Settings), Ranks, workers);
    Outcome.ArrayChanges = ChangesOf(CombineLosses(
      MeasureLosses(Input, Outcome.Surfaces, Bounded, Outcome.Tolerance, workers), Ranks));
    const RepairCounts& counts = Cleaned.Counts;
    Outcome.Repairs = { Ranks.Sum(counts.WeldedPoints), Ranks.Sum(counts.ClosedJunctions),
      Ranks.Sum(counts.CollapsedFaces), Ranks.Sum(counts.RepeatedFaces),
      Ranks.Sum(counts.TurnedFaces), Ranks.Sum(counts.BuriedFaces) };
  }

  const Context& Host;
  const RankGroup& Ranks;
  Monitor Progress;
  Result& Outcome;

  Request Wanted;
  Source Input;
  RegionTable Regions;
  PartTable Parts;
  Provenance Cleaned;
  Prepared Changes;
  Measures Before;
  BoundedArrays Bounded;
  Embedding Embedded;
};

/// The preparation needs the whole surface, so under it one rank does the work of all.
void RemeshOnRanks(const std::vector<SurfaceView>& blocks, const Options& options,
  const Context& context, const RankGroup& ranks, Result& result)
{
  if (ranks.Size() == 1 || !NeedsPreparation(options) || context.InputError)
  {
    Run(options, context, ranks, result)(blocks);
    return;
  }
  const Context alone = { context.Progress, context.CutPolygon, nullptr, {} };
  result = RemeshOnFirstRank(blocks, ranks,
    [&](const std::vector<SurfaceView>& all)
    {
      Result whole;
      Run(options, alone, RankGroup(nullptr), whole)(all);
      return whole;
    });
}

} // namespace

Result Remesh(
  const std::vector<SurfaceView>& blocks, const Options& options, const Context& context)
{
  const StandardArithmetic arithmetic;
  Result result;
  PrepareToThrow();
  try
  {
    const RankGroup ranks(context.Ranks);
    ranks.RunOnAll([&] { RemeshOnRanks(blocks, options, context, ranks, result); });
  }
  catch (const Interruption&)
  {
    result.Fail(std::nullopt);
  }
  catch (const Refusal& refusal)
  {
    result.Fail(refusal);
  }
  catch (const std::bad_alloc&)
  {
    result.Fail(OutOfMemory());
  }
  return result;
}

} // namespace boundedremesh
