// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Stitching.h"

#include "Cleanup/PointClusters.h"
#include "Cleanup/Sides.h"
#include "Distributed/Directory.h"

#include <set>
#include <unordered_map>

namespace boundedremesh
{
namespace
{

/// An open side, offered to a rank that may have its match.
struct Offer
{
  int Side;
  Edge Ends;
  Corners Positions; ///< tail, head, apex
  std::array<Texel, 2> Texels;
};

struct Acceptance
{
  int Side;
  Edge Offered;
  Edge Matched;
};

/// What the copies of a point agree on: the key and position of the first, and the tightest sizing.
/// Frozen points come first.
struct Identity
{
  bool MayMove;
  SubdomainPoint Point;

  /// Returns whether anything changed.
  bool Adopt(const Identity& other)
  {
    const double sizing = TighterLimit(Point.Sizing, other.Point.Sizing);
    const bool yields = std::tie(other.MayMove, other.Point.Id) < std::tie(MayMove, Point.Id);
    const bool isFixed = Point.IsFixed || other.Point.IsFixed;
    const bool changes = yields || sizing != Point.Sizing || isFixed != Point.IsFixed;
    *this = yields ? other : *this;
    Point.Sizing = sizing;
    Point.IsFixed = isFixed;
    return changes;
  }
};

class Stitcher
{
public:
  Stitcher(
    const Source& source, const Provenance& provenance, const Surface& mesh, const RankGroup& ranks)
    : Input(source)
    , Cleaned(provenance)
    , Mesh(mesh)
    , Ranks(ranks)
    , Rings(mesh.Triangles, Count(mesh.Points))
    , Matched(Rings.Size(), false)
  {
  }

  /// Links the points of matching sides. Sides that are matched already are left alone.
  void Match(Directory& directory, double reach)
  {
    Messages offers;
    for (const int side : Rings.OpenSides())
    {
      const Offer offer = Describe(side);
      const Box box = Box(offer.Positions[0]).extend(offer.Positions[1]);
      for (const int rank : Matched[side] ? std::vector<int>() : directory.RanksNear(box))
      {
        offers[rank].Put(offer);
      }
    }
    const std::vector<bool> taken = Matched;
    Messages replies;
    for (auto& [rank, message] : Ranks.Exchange(std::move(offers)))
    {
      replies[rank] = Answer(rank, message.TakeRest<Offer>(), reach, taken);
    }
    for (auto& [rank, message] : Ranks.Exchange(std::move(replies)))
    {
      for (const Acceptance& acceptance : message.TakeRest<Acceptance>())
      {
        Link(rank, acceptance.Side, acceptance.Offered, acceptance.Matched);
      }
    }
  }

  StitchedPiece Finish(const std::vector<Key>& regionKeys, bool fixesBoundary)
  {
    StitchedPiece piece;
    for (const Identity& identity : Agree())
    {
      const Vec3& own = Mesh.Points[piece.Input.Points.size()];
      piece.Displacement = std::max(piece.Displacement, (identity.Point.Position - own).norm());
      piece.Input.Points.push_back(identity.Point);
    }
    AddTriangles(piece.Input, regionKeys, fixesBoundary);
    piece.HasSeams = !Seams.empty() || !Mesh.Seams.empty();
    return piece;
  }

private:
  Offer Describe(int side) const
  {
    const std::vector<Triangle>& triangles = Mesh.Triangles;
    const Edge ends = { cleanup::Tail(triangles, side), cleanup::Head(triangles, side) };
    const auto texel = [&](int corner) {
      return Input.SampleAt(Cleaned.ToInput({ side / 3, Vec3::Unit(corner) })).Texture();
    };
    const std::vector<Vec3>& points = Mesh.Points;
    return { side, ends,
      { points[ends[0]], points[ends[1]], points[cleanup::Apex(triangles, side)] },
      { texel(side % 3), texel(Next(side % 3)) } };
  }

  void Link(int rank, int side, const Edge& own, const Edge& theirs)
  {
    Matched[side] = true;
    Links[rank].insert({ { own[0], theirs[0] }, { own[1], theirs[1] } });
  }

  /// Matches each offer with at most one side, open ones first. Of two ranks with matching open
  /// sides the lower decides, so that they cannot disagree.
  Message Answer(int rank, const std::vector<Offer>& offers, double reach, std::vector<bool> taken)
  {
    std::vector<Vec3> ends;
    for (const Offer& offer : offers)
    {
      ends.insert(ends.end(), { offer.Positions[0], offer.Positions[1] });
    }
    cleanup::PointClusters clusters(ends, reach, Count(ends));
    std::vector<int> offered(ends.size());
    std::generate(
      offered.begin(), offered.end(), [&, next = 0]() mutable { return clusters.Add(next++); });
    std::vector<int> leaders(Mesh.Points.size());
    std::transform(Mesh.Points.begin(), Mesh.Points.end(), leaders.begin(),
      [&](const Vec3& point) { return clusters.Find(point); });
    const std::map<Edge, std::vector<int>> sides = SidesBetween(leaders);

    Message reply;
    for (std::size_t i = 0; i < offers.size(); ++i)
    {
      const auto found = sides.find(InRisingOrder(offered[2 * i], offered[2 * i + 1]));
      const int side = found == sides.end() ? None : Choose(found->second, offers[i], reach, taken);
      if (side != None && (rank > Ranks.Rank() || !Rings.IsOpen(side)))
      {
        taken[side] = Rings.IsOpen(side);
        const bool isReversed = leaders[cleanup::Tail(Mesh.Triangles, side)] != offered[2 * i];
        reply.Put(Accept(rank, offers[i], side, isReversed));
      }
    }
    return reply;
  }

  std::map<Edge, std::vector<int>> SidesBetween(const std::vector<int>& leaders) const
  {
    std::map<Edge, std::vector<int>> sides;
    for (int side = 0; side < Rings.Size(); ++side)
    {
      const Edge edge = InRisingOrder(
        leaders[cleanup::Tail(Mesh.Triangles, side)], leaders[cleanup::Head(Mesh.Triangles, side)]);
      if (edge[0] != None && edge[0] != edge[1])
      {
        sides[edge].push_back(side);
      }
    }
    return sides;
  }

  /// A face that both ranks have is a copy of the surface, not its continuation.
  int Choose(const std::vector<int>& sides, const Offer& offer, double reach,
    const std::vector<bool>& taken) const
  {
    int best = None;
    for (const int side : sides)
    {
      const Vec3& apex = Mesh.Points[cleanup::Apex(Mesh.Triangles, side)];
      if ((apex - offer.Positions[2]).norm() <= reach)
      {
        return None;
      }
      const bool isBetter = best == None || (Rings.IsOpen(side) && !Rings.IsOpen(best));
      best = isBetter && !taken[side] ? side : best;
    }
    return best;
  }

  Acceptance Accept(int rank, const Offer& offer, int side, bool isReversed)
  {
    Offer own = Describe(side);
    if (isReversed)
    {
      std::swap(own.Ends[0], own.Ends[1]);
      std::swap(own.Texels[0], own.Texels[1]);
    }
    Link(rank, side, own.Ends, offer.Ends);
    if (own.Texels[0].JumpsTo(offer.Texels[0]) || own.Texels[1].JumpsTo(offer.Texels[1]))
    {
      Seams.push_back(own.Ends);
    }
    return { offer.Side, offer.Ends, own.Ends };
  }

  /// Passes identities along the links until they settle. Ranks that share only a point learn of
  /// each other through the ranks between them.
  std::vector<Identity> Agree() const
  {
    std::vector<Identity> identities;
    for (int p = 0; p < Count(Mesh.Points); ++p)
    {
      const double sizing = Mesh.Sizing.empty() ? 0 : Mesh.Sizing[p];
      identities.push_back({ true, { MakeKey(Ranks.Rank(), p), Mesh.Points[p], sizing } });
    }
    for (int corner = 0; corner < 3 * Count(Mesh.Frozen); ++corner)
    {
      identities[cleanup::Tail(Mesh.Triangles, corner)].MayMove &= Mesh.Frozen[corner / 3] == 0;
    }
    for (const int point : Mesh.FixedPoints)
    {
      identities[point].Point.IsFixed = true;
      identities[point].MayMove = false;
    }
    for (const Edge& edge : Mesh.FixedEdges)
    {
      identities[edge[0]].MayMove = identities[edge[1]].MayMove = false;
    }
    for (bool changed = true; Ranks.Any(changed);)
    {
      Messages outgoing;
      for (const auto& [rank, links] : Links)
      {
        for (const auto& [own, theirs] : links)
        {
          outgoing[rank].Put(theirs);
          outgoing[rank].Put(identities[own]);
        }
      }
      changed = false;
      for (auto& [rank, message] : Ranks.Exchange(std::move(outgoing)))
      {
        while (!message.AtEnd())
        {
          Identity& identity = identities[message.Take<int>()];
          changed = identity.Adopt(message.Take<Identity>()) || changed;
        }
      }
    }
    return identities;
  }

  /// Per point, the first one with its key. Two of a rank's points are one where its piece touches
  /// itself across another rank's.
  std::vector<int> FirstCopies(const Subdomain& input) const
  {
    std::vector<int> firsts(input.Points.size());
    std::iota(firsts.begin(), firsts.end(), 0);
    std::unordered_map<Key, int> seen;
    for (const auto& [rank, links] : Links)
    {
      for (const Edge& link : links)
      {
        firsts[link[0]] = seen.try_emplace(input.Points[link[0]].Id, link[0]).first->second;
      }
    }
    return firsts;
  }

  void AddTriangles(Subdomain& input, const std::vector<Key>& regionKeys, bool fixesBoundary) const
  {
    std::set<Edge> seams;
    for (const std::vector<Edge>* edges : { &Seams, &Mesh.Seams })
    {
      std::for_each(edges->begin(), edges->end(),
        [&](const Edge& e) { seams.insert(InRisingOrder(e[0], e[1])); });
    }
    std::set<Edge> fixed;
    std::for_each(Mesh.FixedEdges.begin(), Mesh.FixedEdges.end(),
      [&](const Edge& e) { fixed.insert(InRisingOrder(e[0], e[1])); });
    input.Fields = Mesh.Fields;
    const std::vector<int> firsts = FirstCopies(input);
    for (int t = 0; t < Count(Mesh.Triangles); ++t)
    {
      const Triangle& points = Mesh.Triangles[t];
      SubdomainTriangle triangle = { MakeKey(Ranks.Rank(), t),
        regionKeys[Mesh.Regions.empty() ? 0 : Mesh.Regions[t]],
        { firsts[points[0]], firsts[points[1]], firsts[points[2]] }, {},
        !Mesh.Frozen.empty() && Mesh.Frozen[t] != 0,
        Mesh.LocalErrors.empty() ? Infinity : Mesh.LocalErrors[t],
        Mesh.FaceSizes.empty() ? 0 : Mesh.FaceSizes[t] };
      if (cleanup::IsCollapsed(triangle.Points))
      {
        throw Refusal(
          "Joining the pieces would collapse a triangle. Lower WeldTolerance.", "WeldTolerance");
      }
      for (int i = 0; i < 3; ++i)
      {
        const bool isBoundary = Rings.IsOpen(3 * t + i) && !Matched[3 * t + i];
        const bool isSeam = seams.count(InRisingOrder(points[i], points[Next(i)])) > 0;
        const bool isFixed = (isBoundary && fixesBoundary) ||
          fixed.count(InRisingOrder(points[i], points[Next(i)])) > 0;
        triangle.Sides[i] = isFixed ? Mark::Fixed : (isSeam ? Mark::Wall : Mark::Plain);
      }
      input.Triangles.push_back(triangle);
    }
  }

  const Source& Input;
  const Provenance& Cleaned;
  const Surface& Mesh;
  const RankGroup& Ranks;
  cleanup::SideRings Rings;
  std::vector<bool> Matched;           ///< per side
  std::map<int, std::set<Edge>> Links; ///< per rank, own points with their copies there
  std::vector<Edge> Seams;             ///< where the texture jumps to another rank's
};

/// A region that stands for several has a key that does not depend on their order.
std::vector<Key> RegionKeys(const RegionTable& regions, const Provenance& provenance)
{
  std::vector<Key> keys = regions.Keys;
  for (const auto& [region, members] : provenance.SharedRegions)
  {
    keys.resize(std::max(Count(keys), region + 1));
    keys[region] = 0;
    for (const int member : members)
    {
      keys[region] += regions.Keys[member];
    }
  }
  return keys;
}

} // namespace

StitchedPiece Stitch(const Source& source, const Provenance& provenance, const Surface& mesh,
  const RegionTable& regions, const Request& request, const RankGroup& ranks)
{
  const auto cornersOf = [&](int t) -> Corners
  {
    const auto [a, b, c] = mesh.Triangles[t];
    return { mesh.Points[a], mesh.Points[b], mesh.Points[c] };
  };
  const double tolerance = request.Tolerance.Length();
  Workers workers(request.Settings.NumberOfThreads);
  Directory directory(ranks, Count(mesh.Triangles), cornersOf, tolerance, workers);
  Stitcher stitcher(source, provenance, mesh, ranks);
  stitcher.Match(directory, 0);
  // A point can be passed on between several ranks, so each step gets only a part of the room.
  if (const double reach = std::min(request.WeldDistance(), request.Tolerance.Smallest() / 16);
      reach > 0)
  {
    stitcher.Match(directory, reach);
  }
  return stitcher.Finish(
    RegionKeys(regions, provenance), request.Settings.BoundaryMode == Boundary::Fixed);
}

} // namespace boundedremesh
