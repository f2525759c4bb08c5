// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Handover.h"

#include <set>

namespace boundedremesh::preparation
{
namespace
{

/// Weights under this put a point on a side of its triangle.
constexpr double NoWeight = 1e-6;

/// Finds the input that can speak for a part on a face that did not come from it.
class StandIns
{
public:
  StandIns(const Workpiece& uncut, int parts, Workers& workers)
    : Uncut(uncut)
    , Threads(workers)
    , Skins(parts)
  {
    for (const int face : IdRange<int>{ Count(uncut.Faces) })
    {
      for (const int part : { uncut.Faces[face].Behind, uncut.Faces[face].Front })
      {
        if (part != NoPart)
        {
          Skins[part].Faces.push_back(face);
        }
      }
    }
  }

  /// The face itself if it comes from the part. Otherwise its place on the nearest that does.
  FaceState For(const FaceState& face, const Corners& corners, int part)
  {
    const FaceState& own = Uncut.Faces[face.AncestorId];
    if (part == NoPart || face.IsSheet() || own.Behind == part || own.Front == part)
    {
      return face;
    }
    Skin& skin = Skins[part];
    if (!skin.Index)
    {
      std::vector<Triangle> triangles(skin.Faces.size());
      std::transform(skin.Faces.begin(), skin.Faces.end(), triangles.begin(),
        [&](int f) { return Uncut.Triangles[f]; });
      skin.Index.emplace(Uncut.Points, triangles, Threads);
    }
    const Vec3 middle = Centroid(corners);
    const int nearest = skin.Faces[skin.Index->Nearest(middle,
      [&](int i)
      {
        const Corners other = Uncut.CornersOf(skin.Faces[i]);
        return (Blend(other, ClosestWeights(middle, other)) - middle).squaredNorm();
      })];
    FaceState standIn = Uncut.Faces[nearest];
    for (int i = 0; i < 3; ++i)
    {
      standIn.Frame.col(i) =
        Uncut.Faces[nearest].Frame * ClosestWeights(corners[i], Uncut.CornersOf(nearest));
    }
    return standIn;
  }

private:
  struct Skin
  {
    std::vector<int> Faces;
    std::optional<TriangleIndex> Index;
  };

  const Workpiece& Uncut;
  Workers& Threads;
  std::vector<Skin> Skins; ///< per part
};

Origin OriginOf(const Workpiece& work, const FaceState& face, Provenance& provenance)
{
  const Origin& from = work.Ancestors[face.AncestorId].From;
  if (face.Frame == Eigen::Matrix3d::Identity())
  {
    return from;
  }
  const Eigen::Matrix3d frame = provenance.Frames[from.Frame] * face.Frame;
  provenance.Frames.push_back(frame);
  return { from.TriangleId, Count(provenance.Frames) - 1 };
}

/// Gives each face its origin, its labels and a region that has those alone. An interface takes its
/// data from the part behind it, and is repeated for the part in front if that is in another block.
void DealFaces(const Workpiece& work, StandIns& standIns, const std::vector<Part>& parts,
  const PartTable& table, Surface& surface, Provenance& provenance, Prepared& prepared)
{
  const auto regionOf = [&](const FaceState& f) { return work.Ancestors[f.AncestorId].Region; };
  const auto numberOf = [&](int part) { return part == NoPart ? 0 : parts[part].Number; };
  const auto differ = [](const auto& items)
  { return std::adjacent_find(items.begin(), items.end(), std::not_equal_to()) != items.end(); };
  const bool hasKinds = differ(table.Kinds);
  const bool hasBlocks = differ(table.BlockKeys);
  std::map<std::array<int, 3>, int> regions;
  provenance.Origins.clear();
  for (const int t : IdRange<int>{ Count(work.Faces) })
  {
    const FaceState& face = work.Faces[t];
    FaceState back = hasKinds ? standIns.For(face, work.CornersOf(t), face.Behind) : face;
    back = table.Kinds[regionOf(back)] == table.Kinds[regionOf(face)] ? face : back;
    provenance.Origins.push_back(OriginOf(work, back, provenance));
    prepared.Labels.push_back({ numberOf(face.Behind), numberOf(face.Front) });
    const std::array<int, 3> key = { table.Kinds[regionOf(back)], face.Behind, face.Front };
    surface.Regions.push_back(regions.try_emplace(key, Count(regions)).first->second);
    if (hasBlocks && face.Front != NoPart && !face.IsSheet())
    {
      const FaceState front = standIns.For(face, work.CornersOf(t), face.Front);
      if (table.BlockKeys[regionOf(front)] != table.BlockKeys[regionOf(back)])
      {
        prepared.Twins.push_back({ t, OriginOf(work, front, provenance), true });
      }
    }
  }
}

/// Between a point with a limit and one without, the limit holds.
double SizeAt(const Surface& clean, int triangle, const Vec3& weights)
{
  double blend = 0;
  double tightest = 0;
  bool areAllLimited = true;
  for (int i = 0; i < 3; ++i)
  {
    const double size = clean.Sizing[clean.Triangles[triangle][i]];
    blend += weights[i] * size;
    tightest = weights[i] > NoWeight ? TighterLimit(tightest, size) : tightest;
    areAllLimited = areAllLimited && (size > 0 || weights[i] <= NoWeight);
  }
  return areAllLimited ? blend : tightest;
}

/// Carries over what the clean surface says of its faces, edges and points.
void CarryControls(const Workpiece& work, const Surface& clean, Surface& surface)
{
  std::set<Edge> seams;
  for (const Edge& seam : clean.Seams)
  {
    seams.insert(InRisingOrder(seam[0], seam[1]));
  }
  surface.Sizing.resize(clean.Sizing.empty() ? 0 : work.Points.size(), 0);
  for (const int t : IdRange<int>{ Count(work.Faces) })
  {
    const Ancestor& ancestor = work.Ancestors[work.Faces[t].AncestorId];
    const Eigen::Matrix3d& frame = work.Faces[t].Frame;
    const Triangle& old = clean.Triangles[ancestor.Clean];
    if (!clean.Frozen.empty())
    {
      surface.Frozen.push_back(clean.Frozen[ancestor.Clean]);
    }
    if (!clean.FaceSizes.empty())
    {
      surface.FaceSizes.push_back(clean.FaceSizes[ancestor.Clean]);
    }
    for (int i = 0; i < 3; ++i)
    {
      if (!clean.Sizing.empty())
      {
        double& size = surface.Sizing[work.Triangles[t][i]];
        size = TighterLimit(size, SizeAt(clean, ancestor.Clean, frame.col(i)));
      }
      int far = 0;
      if ((frame.col(i) + frame.col(Next(i))).minCoeff(&far) < NoWeight &&
        seams.count(InRisingOrder(old[Next(far)], old[Previous(far)])) > 0)
      {
        surface.Seams.push_back(EndsOf(work.Triangles[t], i));
      }
    }
  }
}

/// Takes what each face has been moved from its tolerance, and returns the most.
double ChargeShifts(
  const Workpiece& work, const Surface& clean, const PreparationOptions& options, Surface& surface)
{
  double most = 0;
  for (const int t : IdRange<int>{ Count(work.Faces) })
  {
    double shift = 0;
    double tolerance = Infinity;
    for (const int point : work.Triangles[t])
    {
      shift = std::max(shift, work.States[point].Shift / work.Scale);
      tolerance = std::min(tolerance, work.States[point].Tolerance / work.Scale);
    }
    if (shift > 0.98 * tolerance)
    {
      throw Refusal("Near " + work.Describe(Centroid(work.CornersOf(t))) +
          " joining the parts would use up the tolerance. Lower ContactDistance, or set "
          "OutputPointsPrecision to double.",
        "ContactDistance");
    }
    const int ancestor = work.Ancestors[work.Faces[t].AncestorId].Clean;
    const double given =
      clean.LocalErrors.empty() ? options.Tolerance : clean.LocalErrors[ancestor];
    surface.LocalErrors.push_back(
      work.IsTouched(t) || shift > 0 ? tolerance + options.Spent - shift : given);
    most = std::max(most, shift);
  }
  if (most == 0 && clean.LocalErrors.empty())
  {
    surface.LocalErrors.clear();
  }
  return most;
}

/// The determinant of a frame is the share of its ancestor that a face stands for, and negative if
/// it has been turned.
void CountChanges(const Workpiece& work, const Workpiece& uncut, RepairCounts& counts)
{
  std::vector<double> shares(work.Ancestors.size(), 0);
  for (const FaceState& face : work.Faces)
  {
    shares[face.AncestorId] += std::abs(face.Frame.determinant());
  }
  counts.BuriedFaces +=
    std::count_if(shares.begin(), shares.end(), [](double share) { return share < 0.999; });
  for (const int t : IdRange<int>{ Count(uncut.Faces) })
  {
    const bool isTwin = t > 0 && uncut.Ancestors[t - 1].Clean == uncut.Ancestors[t].Clean;
    const FaceState& face = uncut.Faces[t];
    counts.TurnedFaces += !isTwin && face.Front == NoPart && face.Frame.determinant() < 0 ? 1 : 0;
  }
}

} // namespace

Prepared HandOver(const Workpiece& work, const Workpiece& uncut, const std::vector<Part>& parts,
  const PreparationOptions& options, Surface& surface, Provenance& provenance, Workers& workers)
{
  const Surface clean = std::exchange(surface, {});
  surface.Triangles = work.Triangles;
  std::transform(work.Points.begin(), work.Points.end(), std::back_inserter(surface.Points),
    [&](const Vec3& point) { return Vec3(point / work.Scale); });
  Prepared prepared;
  prepared.NeedsDoubles = options.InFloats && !work.InFloats;
  StandIns standIns(uncut, Count(parts), workers);
  DealFaces(work, standIns, parts, options.Parts, surface, provenance, prepared);
  provenance.Twins.clear();
  provenance.SharedRegions.clear();
  CarryControls(work, clean, surface);
  prepared.Displacement = ChargeShifts(work, clean, options, surface);
  CountChanges(work, uncut, provenance.Counts);
  return prepared;
}

} // namespace boundedremesh::preparation
