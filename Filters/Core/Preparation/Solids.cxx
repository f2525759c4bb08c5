// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Enclosures.h"
#include "Preparation/Parts.h"

namespace boundedremesh::preparation
{
namespace
{

class PartFinder
{
public:
  PartFinder(Workpiece& work, const std::vector<int>& numbers)
    : Work(work)
    , Numbers(numbers)
    , IsClaimed(2 * work.Triangles.size(), false)
  {
  }

  std::vector<Part> Find(Workers& workers)
  {
    FindShells();
    FindShellsOfPatches();
    FindCavities(workers);
    std::vector<Part> parts = RankParts();
    RankBodies();
    return parts;
  }

private:
  struct Role
  {
    int Number = 0; ///< of its part
    bool FacesInward = false;
    int Host = None; ///< for a cavity, the shell round it
  };

  int NumberOf(int face) const
  {
    return Numbers[Work.Ancestors[Work.Faces[face].AncestorId].Region];
  }

  void Claim(Enclosure shell, int number)
  {
    std::for_each(shell.Flanks.begin(), shell.Flanks.end(), [&](int f) { IsClaimed[f] = true; });
    Roles.push_back({ number, std::none_of(shell.Flanks.begin(), shell.Flanks.end(), IsBack) });
    Shells.push_back(std::move(shell));
  }

  /// Finds the bodies, and what each encloses. Faces with different numbers are not joined.
  void FindShells()
  {
    std::vector<Vec3> points = Work.Points;
    std::vector<Triangle> triangles = Work.Triangles;
    std::vector<int> firstNumbers(points.size(), None);
    std::map<Edge, int> copies;
    for (const int corner : IdRange<int>{ 3 * Count(triangles) })
    {
      int& point = triangles[corner / 3][corner % 3];
      const int number = NumberOf(corner / 3);
      firstNumbers[point] = firstNumbers[point] == None ? number : firstNumbers[point];
      if (firstNumbers[point] != number)
      {
        const auto [copy, isNew] = copies.try_emplace({ point, number }, Count(points));
        points.insert(points.end(), isNew ? 1 : 0, Work.Points[point]);
        point = copy->second;
      }
    }
    const cleanup::SideRings rings(triangles, Count(points));
    DisjointSets bodies = JoinFaces(rings);
    for (const int face : IdRange<int>{ Count(triangles) })
    {
      Work.Faces[face].Body = bodies.Find(face);
    }
    std::vector<Enclosure> found = FindEnclosures(points, triangles, rings);
    std::map<int, int> counts;
    std::for_each(found.begin(), found.end(), [&](const Enclosure& e) { ++counts[BodyOf(e)]; });
    for (Enclosure& shell : found)
    {
      if (!IsGap(shell, counts[BodyOf(shell)] == 1))
      {
        const int number = NumberOf(shell.Flanks[0] / 2);
        Claim(std::move(shell), number);
      }
    }
  }

  int BodyOf(const Enclosure& shell) const { return Work.Faces[shell.Flanks[0] / 2].Body; }

  /// Whether it is only what is left between the two sides of a sheet, or between solids that were
  /// welded along their rims.
  bool IsGap(const Enclosure& shell, bool isAlone) const
  {
    const bool facesInward = std::none_of(shell.Flanks.begin(), shell.Flanks.end(), IsBack);
    const PointState& state = Work.States[Work.Triangles[shell.Flanks[0] / 2][0]];
    return shell.Thickness() < (facesInward && !isAlone ? state.Reach : Work.Grain);
  }

  /// Open patches with different numbers, such as an inlet and a wall, may enclose a space
  /// together.
  void FindShellsOfPatches()
  {
    const auto isLoose = [&](int flank) { return !IsClaimed[flank] && !IsClaimed[flank ^ 1]; };
    const IdRange<int> faces = { Count(Work.Triangles) };
    bool isWorthALook = false;
    for (const int face : faces)
    {
      isWorthALook = isWorthALook || (NumberOf(face) != 0 && isLoose(BackOf(face)));
    }
    if (!isWorthALook)
    {
      return;
    }
    const cleanup::SideRings rings(Work.Triangles, Count(Work.Points));
    std::vector<std::pair<Enclosure, int>> found;
    for (Enclosure& shell : FindEnclosures(Work.Points, Work.Triangles, rings))
    {
      const std::vector<int>& flanks = shell.Flanks;
      if (const auto loose = std::find_if(flanks.begin(), flanks.end(), isLoose);
          loose != flanks.end() && !IsGap(shell, false) &&
          std::none_of(flanks.begin(), flanks.end(), [&](int f) { return IsClaimed[f]; }))
      {
        const int number = NumberOf(*loose / 2);
        found.emplace_back(std::move(shell), number);
      }
    }
    DisjointSets bodies(faces.End);
    for (auto& [shell, number] : found)
    {
      for (const int flank : shell.Flanks)
      {
        bodies.Unite(BodyOf(shell), Work.Faces[flank / 2].Body);
      }
      Claim(std::move(shell), number);
    }
    for (FaceState& face : Work.Faces)
    {
      face.Body = bodies.Find(face.Body);
    }
  }

  /// A shell that faces inward is a cavity of the innermost solid round it, which should be one
  /// with its own number.
  void FindCavities(Workers& workers)
  {
    std::vector<int> inward;
    for (int shell = 0; shell < Count(Shells); ++shell)
    {
      const std::vector<int>& flanks = Shells[shell].Flanks;
      const bool standsAlone =
        std::none_of(flanks.begin(), flanks.end(), [&](int f) { return IsClaimed[f ^ 1]; });
      inward.insert(inward.end(), Roles[shell].FacesInward && standsAlone ? 1 : 0, shell);
    }
    if (inward.empty())
    {
      return;
    }
    std::stable_sort(inward.begin(), inward.end(),
      [&](int a, int b) { return Shells[a].Volume > Shells[b].Volume; });
    const EnclosureLocator locator(Work.Points, Work.Triangles, Shells, workers);
    for (const int shell : inward)
    {
      const Enclosure& own = Shells[shell];
      const auto order = [&](int other)
      { return std::pair(Roles[other].Number != Roles[shell].Number, Shells[other].Volume); };
      int host = None;
      for (const int other : locator.Around(Centroid(Work.CornersOf(own.Flanks[0] / 2))))
      {
        if (Shells[other].Volume > own.Volume &&
          Widened(Shells[other].Bounds, Work.Grain).contains(own.Bounds) &&
          (host == None || order(other) < order(host)))
        {
          host = other;
        }
      }
      Roles[shell].Host = host != None && Roles[host].Host == None ? host : int{ None };
    }
  }

  /// Volumes that differ only by rounding are a tie, which the lower number wins.
  static void SortByVolume(std::vector<Part>& parts)
  {
    std::stable_sort(
      parts.begin(), parts.end(), [](const Part& a, const Part& b) { return a.Volume < b.Volume; });
    for (auto first = parts.begin(); first != parts.end();)
    {
      const double limit = first->Volume + 1e-5 * std::abs(first->Volume);
      const auto end =
        std::find_if(first + 1, parts.end(), [&](const Part& p) { return p.Volume > limit; });
      std::sort(first, end, [](const Part& a, const Part& b) { return a.Number < b.Number; });
      first = end;
    }
  }

  std::vector<Part> RankParts()
  {
    int last = *std::max_element(Numbers.begin(), Numbers.end());
    for (Role& role : Roles)
    {
      role.Number = role.Number == 0 && role.Host == None ? ++last : role.Number;
    }
    std::map<int, Part> byNumber;
    for (int shell = 0; shell < Count(Shells); ++shell)
    {
      Role& role = Roles[shell];
      const bool isCavity = role.Host != None;
      role.Number = isCavity ? Roles[role.Host].Number : role.Number;
      Part& part = byNumber[role.Number];
      part.Number = role.Number;
      part.Volume += isCavity ? -Shells[shell].Volume : Shells[shell].Volume;
      part.SmallestPiece = std::min({ part.SmallestPiece, Shells[shell].Volume });
      part.HasCavity = part.HasCavity || isCavity;
    }
    std::vector<Part> parts;
    std::transform(byNumber.begin(), byNumber.end(), std::back_inserter(parts),
      [](const auto& entry) { return entry.second; });
    SortByVolume(parts);
    std::map<int, int> ranks;
    for (int rank = 0; rank < Count(parts); ++rank)
    {
      ranks[parts[rank].Number] = rank;
    }
    for (int shell = 0; shell < Count(Shells); ++shell)
    {
      Label(Shells[shell], ranks[Roles[shell].Number], Roles[shell].Host != None);
    }
    return parts;
  }

  /// Also keeps the two walls of a thin solid out of each other's reach.
  void Label(const Enclosure& shell, int part, bool isCavity)
  {
    for (const int flank : shell.Flanks)
    {
      FaceState& face = Work.Faces[flank / 2];
      (IsBack(flank) != isCavity ? face.Behind : face.Front) = part;
      for (const int point : Work.Triangles[flank / 2])
      {
        Work.States[point].Reach = std::min(Work.States[point].Reach, shell.Thickness() / 2);
      }
    }
  }

  void RankBodies()
  {
    std::map<int, Edge> orders; // per body, its first part and its first face; sheets come first
    for (const int face : IdRange<int>{ Count(Work.Faces) })
    {
      const FaceState& state = Work.Faces[face];
      if (state.Behind > state.Front)
      {
        Work.Reverse(face);
      }
      Edge& order = orders.try_emplace(state.Body, Edge{ NoPart, face }).first->second;
      order[0] = std::min(order[0], state.Behind);
    }
    std::vector<Edge> sorted;
    for (auto& [body, order] : orders)
    {
      order[0] = order[0] == NoPart ? -1 : order[0];
      sorted.push_back(order);
    }
    std::sort(sorted.begin(), sorted.end());
    for (FaceState& face : Work.Faces)
    {
      face.Body = static_cast<int>(
        std::lower_bound(sorted.begin(), sorted.end(), orders[face.Body]) - sorted.begin());
    }
  }

  Workpiece& Work;
  const std::vector<int>& Numbers;
  std::vector<bool> IsClaimed; ///< per flank, whether it is in a shell
  std::vector<Enclosure> Shells;
  std::vector<Role> Roles; ///< per shell
};

} // namespace

std::vector<Part> FindParts(Workpiece& work, const std::vector<int>& numbers, Workers& workers)
{
  return PartFinder(work, numbers).Find(workers);
}

} // namespace boundedremesh::preparation
