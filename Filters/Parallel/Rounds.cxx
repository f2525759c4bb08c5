// SPDX-License-Identifier: BSD-3-Clause
#include "Parallel/Rounds.h"

#include "Distributed/Resume.h"
#include "Editing/Constraints.h"
#include "Parallel/Bands.h"
#include "Parallel/Homecoming.h"
#include "Parallel/Stitching.h"
#include "Pipeline/Request.h"

#include <chrono>

namespace boundedremesh::filter
{
namespace
{

/// How many rings of faces around pending vertices are remeshed with them.
constexpr int Rings = 2;

/// Faces that miss a goal next to a lock get another try: for this many rounds, and then as long as
/// fewer and fewer are pending. Where the goal is out of reach, every band would call for the next.
constexpr int LeastRetries = 4;
constexpr int MostRetries = 16;

std::int64_t CountOf(const FaceSet& faces)
{
  return std::count(faces.begin(), faces.end(), true);
}

/// Given the faces to be remeshed and which of them are locked, the limit on their points. Called
/// by all ranks.
using Allowance = std::function<std::int64_t(const Subdomain&, const FaceSet&)>;

class Rounds
{
public:
  Rounds(Subdomain& subdomain, const Options& options, const Team& team, Workers& workers)
    : Local(subdomain)
    , Wanted(options)
    , Ranks(team)
    , Threads(workers)
    , Borders(subdomain, options.Tolerance, team, workers)
    , NextKey(MakeKey(team.Rank(), Count(subdomain.Points)))
  {
  }

  Result Run()
  {
    const std::int64_t limit = this->Wanted.MaximumNumberOfPoints;
    StartFromInput(this->Local);
    // A rank cannot know its share of the limit, so each may first use all of it.
    this->Settle([&](const Subdomain&, const FaceSet& locked)
      { return limit > 0 ? limit + 3 * CountOf(locked) : 0; });
    if (limit > 0)
    {
      this->ReduceTo(limit);
    }
    return this->Finish();
  }

private:
  double Elapsed() const
  {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - this->Start).count();
  }

  bool IsOutOfTime() const
  {
    return this->Ranks.Any(this->Wanted.TimeLimit > 0 && this->Elapsed() >= this->Wanted.TimeLimit);
  }

  /// The options for a step that takes `share` of the progress that is left.
  Options Step(double share)
  {
    Options options = this->Wanted;
    options.MaximumNumberOfPoints = 0;
    if (options.TimeLimit > 0)
    {
      options.TimeLimit = std::max(options.TimeLimit - this->Elapsed(), 1e-9);
    }
    const double start = this->Progress;
    this->Progress += share * (1 - start);
    options.Progress = [this, start, end = this->Progress](double fraction)
    { return this->Wanted.Progress(start + fraction * (end - start)); };
    return options;
  }

  std::int64_t CountPoints(const Subdomain& subdomain, const Subdomain& more = {}) const
  {
    std::vector<Key> keys;
    for (const std::vector<SubdomainVertex>* vertices : { &subdomain.Vertices, &more.Vertices })
    {
      std::transform(vertices->begin(), vertices->end(), std::back_inserter(keys),
        [](const SubdomainVertex& vertex) { return vertex.Id; });
    }
    return NumberKeys(keys, this->Ranks).Total;
  }

  /// Of `faces`, those under the angle or with an edge that is too long.
  FaceSet Misses(const Subdomain& subdomain, FaceSet faces) const
  {
    const double target = std::sin(Radians(this->Wanted.MinimumAngle));
    for (int face = 0; face < Count(faces); ++face)
    {
      Corners corners = subdomain.CornersOf(face);
      bool misses = false;
      for (int i = 0; i < 3; ++i)
      {
        const Triangle& t = subdomain.Faces[face].State.Vertices;
        const Vertex& a = subdomain.Vertices[t[i]].State;
        const Vertex& b = subdomain.Vertices[t[Next(i)]].State;
        misses = misses || (a.Position - b.Position).norm() > SizeBetween(a, b);
        corners[i] /= this->Wanted.Tolerance;
      }
      faces[face] = faces[face] && (misses || SmallestSine(corners) < target);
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
  void Settle(const Allowance& allowance)
  {
    bool retries = true;
    std::int64_t before = 0;
    for (int round = 0; round < MostRetries + 2 * this->Ranks.Size(); ++round)
    {
      this->Work(allowance, retries);
      const std::int64_t pending =
        this->Ranks.Sum(CountOf(FacesAt(this->Local, &SubdomainVertex::Pending)));
      if (pending == 0 || this->IsOutOfTime())
      {
        return;
      }
      retries = retries && round < MostRetries && (round < LeastRetries || pending < before);
      before = pending;
      this->Borders.Migrate(Rings + 1, retries && round % 2 == 1);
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
    const std::int64_t all = std::max<std::int64_t>(1, this->Ranks.Sum(CountOf(pending)));
    for (int corner = 0; corner < 3 * Count(locked); ++corner)
    {
      const int vertex = work.Faces[corner / 3].State.Vertices[corner % 3];
      pending[vertex] = pending[vertex] && !locked[corner / 3];
    }
    const auto excess = static_cast<double>(this->CountPoints(this->Local, work) - limit);
    const double share = static_cast<double>(CountOf(pending)) / static_cast<double>(all);
    return std::max<std::int64_t>(
      1, Count(work.Vertices) - std::llround(std::ceil(excess * share)));
  }

  void ReduceTo(std::int64_t limit)
  {
    std::int64_t points = this->CountPoints(this->Local);
    for (bool gains = true; gains && points > limit && !this->IsOutOfTime();)
    {
      this->MetPointLimit = true;
      MakePending(this->Local, FaceSet(this->Local.Faces.size(), true));
      this->Settle([&](const Subdomain& work, const FaceSet& locked)
        { return this->ShareOfLimit(limit, work, locked); });
      const std::int64_t before = std::exchange(points, this->CountPoints(this->Local));
      gains = points - limit < (before - limit) / 2; // else the tolerance needs the rest
    }
  }

  /// Cuts out the faces around pending vertices, with those near them, and notes which are locked.
  Subdomain TakeWork(FaceSet& locked)
  {
    const FaceSet active = Grown(
      this->Local, WithSlope(this->Local, FacesAt(this->Local, &SubdomainVertex::Pending)), Rings);
    const std::vector<int> conflicts = this->Borders.FindConflicts(active);
    const FaceSet chosen = this->Borders.Widened(active);
    for (int face = 0; face < Count(chosen); ++face)
    {
      if (chosen[face])
      {
        locked.push_back(!active[face] || conflicts[face] != None);
      }
    }
    if (locked.size() == chosen.size())
    {
      return std::exchange(this->Local, {});
    }
    Subdomain work = Excerpt(this->Local, chosen);
    RemoveFaces(this->Local, chosen);
    return work;
  }

  void Work(const Allowance& allowance, bool retries)
  {
    FaceSet locked;
    Subdomain work = this->TakeWork(locked);
    Options options = this->Step(this->Progress == 0 ? 0.7 : 0.4);
    options.MaximumNumberOfPoints = allowance(work, locked);
    this->Ranks.Together(
      [&]
      {
        if (!options.Progress(0))
        {
          throw Interruption();
        }
        if (work.Faces.empty())
        {
          return;
        }
        Monitor monitor(options);
        const bool metLimit = Resume(work, locked, options, this->NextKey, this->Threads, monitor);
        if (monitor.WasAborted())
        {
          throw Interruption();
        }
        this->MetPointLimit = this->MetPointLimit || metLimit;
        if (retries && !metLimit)
        {
          MakePending(
            work, this->Misses(work, Grown(work, FacesAt(work, &SubdomainVertex::Locked), 1)));
        }
      });
    if (this->Local.Triangles.empty())
    {
      this->Local = std::move(work);
    }
    else
    {
      Merge(this->Local, std::move(work));
    }
  }

  Result Finish()
  {
    const Options options = this->Step(1);
    Monitor monitor(options);
    Result result;
    result.Outcome = Status::AngleReached;
    this->Ranks.Together(
      [&]
      {
        if (!this->Local.Faces.empty())
        {
          result = ExportSubdomain(this->Local, options, this->Threads, monitor);
        }
      });
    if (this->Ranks.Any(monitor.WasAborted()))
    {
      throw Interruption();
    }
    ShareVerdict(result, this->Ranks);
    this->AccountForPointLimit(result);
    return result;
  }

  void AccountForPointLimit(Result& result) const
  {
    const std::int64_t limit = this->Wanted.MaximumNumberOfPoints;
    if (limit == 0 || result.Outcome == Status::TimeLimitReached)
    {
      return;
    }
    const std::int64_t points = this->CountPoints(this->Local);
    if ((this->Ranks.Any(this->MetPointLimit) && !result.Message.empty()) || points > limit)
    {
      result.Outcome = Status::PointLimitReached;
      result.Message = Text("Refinement stopped at the limit of ", limit, " points, with ", points,
        " points and a smallest angle of ", result.AchievedMinimumAngle,
        " degrees. Raise MaximumNumberOfPoints or MaximumError.");
    }
  }

  Subdomain& Local;
  const Options& Wanted;
  const Team& Ranks;
  Workers& Threads;
  Bands Borders;
  Key NextKey;
  std::chrono::steady_clock::time_point Start = std::chrono::steady_clock::now();
  double Progress = 0;
  bool MetPointLimit = false;
};

} // namespace

void ShareVerdict(Result& result, const Team& team)
{
  Message own;
  if (!result.Triangles.empty())
  {
    own.Put(result.Outcome);
    own.Put(result.AchievedMinimumAngle);
    own.PutAll(result.Message);
  }
  // Running out of time explains the most, and after that the smallest angle.
  std::tuple<bool, bool, double> worst = { true, true, Infinity };
  double smallest = Infinity;
  std::vector<Message> messages = team.Share(own);
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    if (messages[rank].AtEnd())
    {
      continue;
    }
    const auto outcome = messages[rank].Take<Status>();
    const auto angle = messages[rank].Take<double>();
    std::string text;
    messages[rank].TakeAll(text);
    result.AchievedMinimumAngle = smallest = std::min(smallest, angle);
    const auto verdict = std::make_tuple(outcome != Status::TimeLimitReached, text.empty(), angle);
    if (verdict < worst)
    {
      worst = verdict;
      result.Outcome = outcome;
      result.Message = text.empty() ? text : team.From(rank, text);
    }
  }
  result.AchievedError = team.Max(result.AchievedError);
}

Result RemeshInRounds(
  Subdomain& subdomain, const Options& options, const Team& team, Workers& workers)
{
  return Rounds(subdomain, options, team, workers).Run();
}

} // namespace boundedremesh::filter
