// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Rounds.h"

#include "Base/Text.h"
#include "Distributed/Bands.h"
#include "Distributed/Reports.h"
#include "Distributed/Resume.h"
#include "Editing/Constraints/List.h"

namespace boundedremesh
{
namespace
{

/// How many rings of faces around pending vertices are remeshed with them.
constexpr int Rings = 2;

/// Faces that miss a goal next to a lock get another try: for this many rounds, and then as long as
/// fewer and fewer are pending. Where the goal is out of reach, every band would call for the next.
constexpr int LeastRetries = 4;
constexpr int MostSeamRetries = 16;

std::int64_t CountOf(const FaceSet& faces)
{
  return std::count(faces.begin(), faces.end(), true);
}

/// Given the faces to be remeshed and which of them are locked, the limit on their points. Called
/// by all ranks.
using Quota = std::function<std::int64_t(const Subdomain&, const FaceSet&)>;

class Rounds
{
public:
  Rounds(Subdomain& subdomain, const Request& request, const RankGroup& ranks, Monitor& monitor)
    : Local(subdomain)
    , Wanted(request)
    , Ranks(ranks)
    , Progress(monitor)
    , Threads(request.Settings.NumberOfThreads)
    , Borders(subdomain, request.Tolerance.Left(), ranks, Threads)
    , NextKey(MakeKey(ranks.Rank(), Count(subdomain.Points)))
  {
  }

  Remeshed Run(Report& report)
  {
    const std::int64_t limit = Wanted.Settings.MaximumNumberOfPoints;
    StartFromInput(Local);
    const std::int64_t target = std::exchange(Wanted.Settings.TargetNumberOfPoints, 0);
    // A rank cannot know its share of the limit, so each may first use all of it.
    const Quota all = [&](const Subdomain&, const FaceSet& locked)
    { return limit > 0 ? limit + 3 * CountOf(locked) : 0; };
    Settle(all);
    if (target > 0)
    {
      AimFor(limit > 0 ? std::min(target, limit - limit / 50) : target, all);
    }
    if (limit > 0)
    {
      ReduceTo(limit);
    }
    return Finish(report);
  }

private:
  bool IsOutOfTime() const { return Ranks.Any(Progress.IsOutOfTime()); }

  std::int64_t CountPoints(const Subdomain& subdomain, const Subdomain& more = {}) const
  {
    std::vector<Key> keys;
    for (const std::vector<SubdomainVertex>* vertices : { &subdomain.Vertices, &more.Vertices })
    {
      std::transform(vertices->begin(), vertices->end(), std::back_inserter(keys),
        [](const SubdomainVertex& vertex) { return vertex.Id; });
    }
    return NumberKeys(keys, Ranks).Total;
  }

  /// Of `faces`, those that miss a goal. At the limit on points their lengths have given way.
  FaceSet Misses(const Subdomain& subdomain, FaceSet faces, bool isAtLimit) const
  {
    for (int face = 0; face < Count(faces); ++face)
    {
      std::array<Vertex, 3> vertices;
      for (int i = 0; i < 3; ++i)
      {
        vertices[i] = subdomain.Vertices[subdomain.Faces[face].State.Vertices[i]].State;
        vertices[i].Position *= Wanted.Tolerance.Scale();
        vertices[i].Size *= Wanted.Tolerance.Scale();
      }
      const FinishedFace finished = { vertices, subdomain.Faces[face].State.Size };
      faces[face] = faces[face] &&
        (isAtLimit ? AngleConstraint::IsMissedBy(finished, Wanted.Settings)
                   : Constraints::AnyIsMissedBy(finished, Wanted.Settings));
    }
    return faces;
  }

  static void MakePending(Subdomain& subdomain, const FaceSet& faces)
  {
    for (int face = 0; face < Count(faces); ++face)
    {
      for (const int vertex : subdomain.Faces[face].State.Vertices)
      {
        subdomain.Vertices[vertex].Pending = subdomain.Vertices[vertex].Pending || faces[face];
      }
    }
  }

  /// Bands go down and up the ranks in turn, so that no rank collects the surface. After the
  /// retries each round takes every contested face or its rival to a lower rank, which ends the
  /// rounds.
  void Settle(const Quota& quota)
  {
    bool retries = true;
    std::int64_t before = 0;
    for (int round = 0; round < MostSeamRetries + 2 * Ranks.Size(); ++round)
    {
      Work(quota, retries);
      const std::int64_t pending = Ranks.Sum(CountOf(FacesAt(Local, &SubdomainVertex::Pending)));
      if (pending == 0 || IsOutOfTime())
      {
        return;
      }
      retries = retries && round < MostSeamRetries && (round < LeastRetries || pending < before);
      before = pending;
      Borders.Migrate(Rings + 1, retries && round % 2 == 1);
    }
  }

  /// The limit for `work` that takes its share, by pending vertices, of what the whole has too
  /// many.
  std::int64_t ShareOfLimit(std::int64_t limit, const Subdomain& work, const FaceSet& locked) const
  {
    std::vector<bool> pending;
    for (const SubdomainVertex& vertex : work.Vertices)
    {
      pending.push_back(vertex.Pending);
    }
    const std::int64_t all = std::max<std::int64_t>(1, Ranks.Sum(CountOf(pending)));
    for (int corner = 0; corner < 3 * Count(locked); ++corner)
    {
      const int vertex = work.Faces[corner / 3].State.Vertices[corner % 3];
      pending[vertex] = pending[vertex] && !locked[corner / 3];
    }
    const auto excess = static_cast<double>(CountPoints(Local, work) - limit);
    const double share = static_cast<double>(CountOf(pending)) / static_cast<double>(all);
    return std::max<std::int64_t>(
      1, Count(work.Vertices) - std::llround(std::ceil(excess * share)));
  }

  /// Ranks go by a common edge length, which is corrected until the count is right or stays as it
  /// is.
  void AimFor(std::int64_t target, const Quota& quota)
  {
    constexpr int mostPasses = 5;
    double before = Infinity;
    for (int pass = 0; pass < mostPasses && !IsOutOfTime(); ++pass)
    {
      const double ratio = static_cast<double>(CountPoints(Local)) / static_cast<double>(target);
      if (std::abs(ratio - 1) < 0.015 ||
        (ratio > 1.1 && std::exchange(before, ratio) < 1.02 * ratio))
      {
        return;
      }
      Wanted.TargetLength *= std::sqrt(ratio);
      MakePending(Local, FaceSet(Local.Faces.size(), true));
      Settle(quota);
    }
  }

  void ReduceTo(std::int64_t limit)
  {
    std::int64_t points = CountPoints(Local);
    for (bool gains = true; gains && points > limit && !IsOutOfTime();)
    {
      MetPointLimit = true;
      MakePending(Local, FaceSet(Local.Faces.size(), true));
      Settle([&](const Subdomain& work, const FaceSet& locked)
        { return ShareOfLimit(limit, work, locked); });
      const std::int64_t before = std::exchange(points, CountPoints(Local));
      gains = points - limit < (before - limit) / 2; // else the tolerance needs the rest
    }
  }

  /// Cuts out the faces around pending vertices, with those near them, and notes which are locked.
  Subdomain TakeWork(FaceSet& locked)
  {
    const FaceSet active =
      Grown(Local, WithSlope(Local, FacesAt(Local, &SubdomainVertex::Pending)), Rings);
    const std::vector<int> conflicts = Borders.FindConflicts(active);
    const FaceSet chosen = Borders.Widened(active);
    for (int face = 0; face < Count(chosen); ++face)
    {
      if (chosen[face])
      {
        locked.push_back(!active[face] || conflicts[face] != None);
      }
    }
    if (locked.size() == chosen.size())
    {
      return std::exchange(Local, {});
    }
    Subdomain work = Excerpt(Local, chosen);
    RemoveFaces(Local, chosen);
    return work;
  }

  void Work(const Quota& quota, bool retries)
  {
    FaceSet locked;
    Subdomain work = TakeWork(locked);
    Request request = Wanted;
    request.Settings.MaximumNumberOfPoints = quota(work, locked);
    Progress.BeginPart(std::exchange(IsFirstRound, false) ? 0.7 : 0.4);
    Progress.ShouldStop();
    if (!work.Faces.empty())
    {
      const bool metLimit = Resume(work, locked, request, NextKey, Progress);
      MetPointLimit = MetPointLimit || metLimit;
      if (retries)
      {
        MakePending(
          work, Misses(work, Grown(work, FacesAt(work, &SubdomainVertex::Locked), 1), metLimit));
      }
    }
    if (Local.Triangles.empty())
    {
      Local = std::move(work);
    }
    else
    {
      Merge(Local, std::move(work));
    }
  }

  Remeshed Finish(Report& report)
  {
    Request request = Wanted;
    request.Settings.MaximumNumberOfPoints = 0;
    Progress.BeginPart(0.9);
    Remeshed mesh;
    std::optional<Report> own;
    if (!Local.Faces.empty())
    {
      mesh = ExportSubdomain(Local, request, Progress, own.emplace());
    }
    report = CombineReports(own, Count(mesh.Points), Ranks);
    AccountForPointLimit(report);
    return mesh;
  }

  void AccountForPointLimit(Report& report) const
  {
    const std::int64_t limit = Wanted.Settings.MaximumNumberOfPoints;
    if (limit == 0 || report.Outcome == Status::TimeLimitReached)
    {
      return;
    }
    const std::int64_t points = CountPoints(Local);
    if ((Ranks.Any(MetPointLimit) && !report.Message.empty()) || points > limit)
    {
      report.Outcome = Status::PointLimitReached;
      report.Message = Text("Refinement stopped at the limit of ", limit, " points, with ", points,
        " points and a smallest angle of ", report.AchievedMinimumAngle,
        " degrees. Raise MaximumNumberOfPoints or MaximumError.");
    }
  }

  Subdomain& Local;
  Request Wanted;
  const RankGroup& Ranks;
  Monitor& Progress;
  Workers Threads;
  Bands Borders;
  Key NextKey;
  bool IsFirstRound = true;
  bool MetPointLimit = false;
};

} // namespace

Remeshed RemeshInRounds(Subdomain& subdomain, const Request& request, const RankGroup& ranks,
  Monitor& monitor, Report& report)
{
  return Rounds(subdomain, request, ranks, monitor).Run(report);
}

} // namespace boundedremesh
