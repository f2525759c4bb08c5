// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Repair.h"

namespace boundedremesh
{
namespace
{

constexpr int GivenUp = 24;

std::vector<Site> SharpFaces(const Mesh& mesh, double targetSine, int& count)
{
  std::vector<std::pair<double, Site>> faces;
  count = 0;
  for (int face = 0; face < Count(mesh.Faces); ++face)
  {
    const double sine = mesh.HasFace(face) ? SmallestSine(mesh.CornersOf(face)) : 1;
    if (sine < targetSine)
    {
      ++count;
      faces.emplace_back(sine, mesh.Faces[face].Vertices);
    }
  }
  std::sort(faces.begin(), faces.end());
  std::vector<Site> sites;
  for (const auto& [sine, site] : faces)
  {
    sites.push_back(site);
  }
  return sites;
}

int EffortAt(const Mesh& mesh, const Site& site)
{
  return std::min({ mesh.Vertices[site[0]].Effort, mesh.Vertices[site[1]].Effort,
    mesh.Vertices[site[2]].Effort });
}

Edge LongestSidePathEnd(const Reference& reference, const Mesh& mesh, int face)
{
  const auto longest = [&](int f)
  {
    const int side = LongestSide(mesh.CornersOf(f));
    return Edge{ mesh.Faces[f].Vertices[side], mesh.Faces[f].Vertices[Next(side)] };
  };
  Edge edge = longest(face);
  for (bool moved = true; moved;)
  {
    moved = false;
    mesh.ForEachOnEdge(edge[0], edge[1],
      [&](int other)
      {
        const Edge next = longest(other);
        if (mesh.Length(next[0], next[1]) > 1.001 * mesh.Length(edge[0], edge[1]) &&
          !reference.IsFixed(mesh.SegmentOn(next[0], next[1])))
        {
          edge = next;
          moved = true;
        }
      });
  }
  return edge;
}

class FaceRepair
{
public:
  FaceRepair(Mover& mover, Transaction& transaction, const Site& site, double targetSine,
    bool maySplit, Change& change)
    : Tools(mover)
    , Deal(transaction)
    , Whole(transaction.Scratch.Base())
    , Out(change)
    , Target(targetSine)
    , MaySplit(maySplit)
  {
    FaceId = Whole.FaceWith(site);
    const Corners c = Whole.CornersOf(FaceId);
    const Triangle& t = Whole.Faces[FaceId].Vertices;
    const int shortest = ShortestSide(c);
    const int longest = LongestSide(c) == shortest ? Next(shortest) : LongestSide(c);
    const int middle = 3 - shortest - longest;
    for (const auto& [i, side] : { std::pair{ 0, shortest }, { 1, middle }, { 2, longest } })
    {
      Sides[i] = { t[side], t[Next(side)] };
    }
    Sine = SmallestSine(c);
    Effort = EffortAt(Whole, site);
    const double limit = transaction.Scratch.Original().Limit;
    IsSmall = Whole.Length(Sides[0][0], Sides[0][1]) < 2 * limit;
    Loosens = Effort >= (IsSmall ? 2 : 8);
    Yields = Effort >= (IsSmall ? 4 : 12);

    Goal.Sine = std::min(targetSine, Sine + 0.2);
    Goal.Margin = 0.04;
    Goal.Onset = 0.75;
    Goal.SettlesForLess = true;
    Goal.MostSteps = 8;
    Better.TargetSine = targetSine;
    Better.Accepts = [this](const AngleChange& angles)
    {
      return angles.After.Shortfall <=
        angles.Before.Shortfall - std::min(0.05, 0.3 * (Target - Sine)) &&
        angles.After.Smallest >= 0.9 * angles.Before.Smallest;
    };
    Better.CreasesYield = Loosens;
    Better.FacesMayTurn = Yields;
    Better.CrossingsMayGrow = true;
  }

  bool Run()
  {
    if (Sine < 0.25 && Effort < 1 && Target > Sine + 0.05)
    {
      return Flip(Sides[2], Reach::Site) || Collapse(Sides[0], Reach::Site) || Refine();
    }
    if (Collapse(Sides[0], Reach::Ring) || Relocate() || Flip(Sides[2], Reach::Ring) ||
      Flip(Sides[1], Reach::Ring))
    {
      return true;
    }
    if (Split(Sides[2]) || Split(Sides[1]))
    {
      return true;
    }
    if (Effort >= 1 &&
      (Collapse(Sides[1], Reach::Ring) || Flip(Sides[0], Reach::Ring) || Split(Sides[0]) ||
        Collapse(Sides[2], Reach::Ring)))
    {
      return true;
    }
    return Effort >= 1 && Refine();
  }

private:
  Edge Begin(const Edge& edge)
  {
    Patch& patch = Deal.Begin();
    for (int i = 0; i < 3 && Loosens; ++i)
    {
      const int vertex = patch.Load(Whole.Faces[FaceId].Vertices[i]);
      patch.Vertices[vertex].Loose = true;
    }
    const Edge local = { patch.Load(edge[0]), patch.Load(edge[1]) };
    return local;
  }

  void Tidy(int vertex)
  {
    if (Target > 0.62 && Sine > 0.5 && Effort % 2 == 0)
      Tools.FlipForValence(Deal.Scratch, vertex);
    else
      Tools.FlipForAngles(Deal.Scratch, vertex);
  }

  bool Relocate()
  {
    const auto [a, b] = Begin(Sides[0]);
    const int c = Deal.Scratch.Load(TipOf(Whole.Faces[FaceId].Vertices, Sides[0][0], Sides[0][1]));
    return Tools.Settle(
      Deal, { a, b, c }, Effort > 0 ? Reach::Ring : Reach::Site, Goal, Better, Out);
  }

  bool Collapse(const Edge& edge, Reach reach)
  {
    const auto [a, b] = Begin(edge);
    const int survivor = CollapseToMiddle(
      Deal.Scratch, a, b, Yields || Deal.Scratch.Length(a, b) < Deal.Scratch.Original().Limit * 1);
    if (survivor == None)
    {
      return false;
    }
    Tidy(survivor);
    return Tools.Settle(Deal, { survivor, None, None }, reach, Goal, Better, Out);
  }

  bool Flip(const Edge& edge, Reach reach)
  {
    const auto [a, b] = Begin(edge);
    Patch& patch = Deal.Scratch;
    Edge tips = { None, None };
    patch.ForEachOnEdge(a, b,
      [&, a = a, b = b](int face) {
        tips = { tips[1], TipOf(patch.Faces[face].Vertices, a, b) };
      });
    if (Yields)
    {
      patch.DropCrease(a, b);
    }
    if (!patch.Flip(a, b))
    {
      return false;
    }
    if (reach == Reach::Site)
    {
      Demand d = Better;
      d.Accepts = [](const AngleChange& x) { return x.After.Smallest > 1.01 * x.Before.Smallest; };
      return Deal.Check(d, Out) == Verdict::Accepted;
    }
    return Tools.Settle(Deal, { tips[0], tips[1], None }, reach, Goal, Better, Out);
  }

  bool Split(const Edge& edge)
  {
    const auto [a, b] = Begin(edge);
    const int middle = MaySplit ? Deal.Scratch.Split(a, b) : None;
    if (middle == None)
    {
      return false;
    }
    Tidy(middle);
    return Tools.Settle(Deal, { middle, None, None }, Reach::Ring, Goal, Better, Out);
  }

  bool Refine()
  {
    const Reference& reference = Deal.Scratch.Original();
    const Edge edge = LongestSidePathEnd(reference, Whole, FaceId);
    if (!MaySplit || Whole.Length(edge[0], edge[1]) < 1 * reference.Limit)
    {
      return false;
    }
    Demand any;
    any.CrossingsMayGrow = true;
    any.CreasesYield = true;
    for (int attempt = 0; attempt < 3; ++attempt)
    {
      Patch& patch = Deal.Begin();
      const int a = patch.Load(edge[0]);
      const int middle = patch.Split(a, patch.Load(edge[1]));
      if (middle == None)
      {
        return false;
      }
      if (attempt == 0)
      {
        Tools.FlipForAngles(patch, middle);
      }
      const bool isFlat = Sine < 0.25;
      if (attempt < 2 && isFlat)
      {
        Anchor(patch, middle).Land(patch, Vec3(patch.Position(middle)));
      }
      if (attempt < 2 && !isFlat
          ? Tools.Settle(Deal, { middle, None, None }, Reach::Ring, Goal, any, Out)
          : Deal.Check(any, Out) == Verdict::Accepted)
      {
        return true;
      }
    }
    return false;
  }

  Mover& Tools;
  Transaction& Deal;
  const Mesh& Whole;
  Change& Out;
  double Target;
  bool MaySplit;
  int FaceId;
  std::array<Edge, 3> Sides;
  double Sine;
  int Effort;
  bool IsSmall;
  bool Loosens;
  bool Yields;
  Aim Goal;
  Demand Better;
};

} // namespace

void MeetSizes(Workshop&) {}

int RaiseAngles(Workshop& workshop, double targetSine)
{
  Editor& editor = workshop.Target;
  const Mesh& mesh = editor.Current();
  for (int v = 0; v < Count(mesh.Vertices); ++v)
    editor.SetEffort(v, 0);
  int count = 0;
  for (int round = 0; round < 200 && !editor.Progress().ShouldStop(); ++round)
  {
    std::vector<Site> sites = SharpFaces(mesh, targetSine, count);
    sites.erase(std::remove_if(sites.begin(), sites.end(),
                  [&](const Site& s) { return EffortAt(mesh, s) >= GivenUp; }),
      sites.end());
    if (sites.empty())
    {
      break;
    }
    const auto isSharp = [&](const Site& site)
    {
      const int face = mesh.FaceWith(site);
      return face != None && SmallestSine(mesh.CornersOf(face)) < targetSine;
    };
    const std::int64_t start = editor.Time();
    const int commits = workshop.Sweep(
      sites, Reach::Ring,
      [&](Mover& mover, Transaction& transaction, const Site& site, Change& change)
      {
        return FaceRepair(mover, transaction, site, targetSine, !editor.IsAtPointLimit(), change)
          .Run();
      },
      isSharp);
    std::vector<int> raised;
    for (const Site& site : sites)
    {
      const bool untouched = std::max({ editor.TimeOf(site[0]), editor.TimeOf(site[1]),
                               editor.TimeOf(site[2]) }) <= start;
      const bool sliver = isSharp(site) && SmallestSine(mesh.CornersOf(mesh.FaceWith(site))) < 0.25;
      if (untouched || EffortAt(mesh, site) > 0 || (isSharp(site) && !sliver))
      {
        raised.insert(raised.end(), site.begin(), site.end());
      }
    }
    std::sort(raised.begin(), raised.end());
    raised.erase(std::unique(raised.begin(), raised.end()), raised.end());
    for (const int v : raised)
      editor.SetEffort(v, std::min(GivenUp, mesh.Vertices[v].Effort + 1));
  }
  editor.Compact();
  return count;
}

} // namespace boundedremesh
