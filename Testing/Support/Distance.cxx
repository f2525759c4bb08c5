// SPDX-License-Identifier: BSD-3-Clause
#include "FaceTree.h"
#include "Judge.h"
#include "Shapes.h"

#include <optional>
#include <queue>

namespace boundedremesh::support
{
namespace
{

struct Plane
{
  Point Origin;
  Point Normal;

  double Height(const Point& p) const { return Dot(p - this->Origin, this->Normal); }
};

struct Probe
{
  Point Place;
  FaceTree::Hit Nearest;
};

/// A convex polygon on one mesh, and a bound on the distance from any of its points to the other.
struct Piece
{
  std::vector<Probe> Outline;
  const FaceTree* Target = nullptr;
  int CentralFace = -1; ///< the face nearest to the polygon's middle
  double Upper = Infinity;

  bool operator<(const Piece& other) const { return this->Upper < other.Upper; }
};

/// The corner of `t` that is not `a` or `b`, if those two are corners of `t`.
std::optional<Point> ApexOver(const Corners& t, const Point& a, const Point& b)
{
  for (int k = 0; k < 3; ++k)
  {
    if (std::minmax(t[k], t[(k + 1) % 3]) == std::minmax(a, b))
    {
      return t[(k + 2) % 3];
    }
  }
  return std::nullopt;
}

/// A guess at where the points nearest to the central face end. Cutting there, not in the middle,
/// settles flat faces and straight ridges in a few steps whatever the width asked for.
Plane BorderOfCentralFace(const Piece& piece)
{
  const Corners& t = piece.Target->Triangle(piece.CentralFace);
  const auto excess = [&](const Probe& p)
  { return DistanceToTriangle(p.Place, t) - p.Nearest.Distance; };
  const Probe& stray = *std::max_element(piece.Outline.begin(), piece.Outline.end(),
    [&](const Probe& a, const Probe& b) { return excess(a) < excess(b); });
  Plane best = { t[0], {} };
  for (int k = 0; k < 3; ++k)
  {
    const Point& a = t[k];
    const Point& b = t[(k + 1) % 3];
    const Plane wall = { a, Inward(a, b, t[(k + 2) % 3]) };
    if (const auto apex = ApexOver(piece.Target->Triangle(stray.Nearest.FaceId), a, b))
    {
      return { a, Unit(wall.Normal - Inward(a, b, *apex)) };
    }
    if (wall.Height(stray.Place) < best.Height(stray.Place))
    {
      best = wall;
    }
  }
  return best;
}

Plane AcrossLongestChord(const Piece& piece)
{
  Plane best = {};
  for (const Probe& a : piece.Outline)
  {
    for (const Probe& b : piece.Outline)
    {
      const Point chord = b.Place - a.Place;
      if (Dot(chord, chord) > Dot(best.Normal, best.Normal))
      {
        best = { a.Place + 0.5 * chord, chord };
      }
    }
  }
  return best;
}

/// Branch and bound: always cuts the piece with the highest bound, until it nears a real distance.
class HausdorffSearch
{
public:
  explicit HausdorffSearch(double width)
    : Width(width)
  {
  }

  void AddDirection(const Mesh& from, const FaceTree& to)
  {
    std::vector<std::optional<Probe>> probes(from.Points.size());
    for (const Face& face : from.Faces)
    {
      for (const int id : face)
      {
        if (!probes[id])
        {
          probes[id] = this->ProbeAt(from.Points[id], to);
        }
      }
    }
    for (const Face& face : from.Faces)
    {
      this->Add({ *probes[face[0]], *probes[face[1]], *probes[face[2]] }, to);
    }
  }

  Bracket Run()
  {
    while (!this->Open.empty() && !this->Settle(this->Open.top()))
    {
      const Piece piece = this->Open.top();
      this->Open.pop();
      const Plane border = BorderOfCentralFace(piece);
      this->Cut(piece, this->Straddles(piece, border) ? border : AcrossLongestChord(piece));
    }
    return { this->Found.Lower, std::max(this->Found.Lower, this->Found.Upper) };
  }

private:
  Probe ProbeAt(const Point& p, const FaceTree& to)
  {
    const Probe probe = { p, to.Nearest(p) };
    this->Found.Lower = std::max(this->Found.Lower, probe.Nearest.Distance);
    return probe;
  }

  bool Settle(const Piece& piece)
  {
    const bool settled = piece.Upper <= this->Found.Lower + this->Width;
    if (settled)
    {
      this->Found.Upper = std::max(this->Found.Upper, piece.Upper);
    }
    return settled;
  }

  /// The distance to one triangle is convex, so over a convex piece it peaks at a corner.
  void Add(std::vector<Probe> outline, const FaceTree& to)
  {
    Piece piece = { std::move(outline), &to };
    const auto tighten = [&](int faceId)
    {
      double farthest = 0;
      for (const Probe& corner : piece.Outline)
      {
        farthest = std::max(farthest, DistanceToTriangle(corner.Place, to.Triangle(faceId)));
      }
      piece.Upper = std::min(piece.Upper, farthest);
      return this->Settle(piece);
    };
    Point sum = {};
    for (const Probe& corner : piece.Outline)
    {
      sum = sum + corner.Place;
      if (tighten(corner.Nearest.FaceId))
      {
        return;
      }
    }
    const Point middle = (1 / static_cast<double>(piece.Outline.size())) * sum;
    piece.CentralFace = this->ProbeAt(middle, to).Nearest.FaceId;
    if (!tighten(piece.CentralFace))
    {
      this->Open.push(std::move(piece));
    }
  }

  bool Straddles(const Piece& piece, const Plane& plane) const
  {
    bool above = false;
    bool below = false;
    for (const Probe& corner : piece.Outline)
    {
      above = above || plane.Height(corner.Place) > this->Width / 8;
      below = below || plane.Height(corner.Place) < -this->Width / 8;
    }
    return above && below;
  }

  void Cut(const Piece& piece, const Plane& plane)
  {
    std::vector<Probe> above;
    std::vector<Probe> below;
    const Probe* previous = &piece.Outline.back();
    for (const Probe& corner : piece.Outline)
    {
      const double from = plane.Height(previous->Place);
      const double to = plane.Height(corner.Place);
      if ((from < 0) != (to < 0))
      {
        const Point place = previous->Place + from / (from - to) * (corner.Place - previous->Place);
        above.push_back(this->ProbeAt(place, *piece.Target));
        below.push_back(above.back());
      }
      (to < 0 ? below : above).push_back(corner);
      previous = &corner;
    }
    this->Add(std::move(above), *piece.Target);
    this->Add(std::move(below), *piece.Target);
  }

  double Width;
  Bracket Found;
  std::priority_queue<Piece> Open;
};

/// Samples are spaced evenly along the running sum of the faces' areas.
double OneSidedRms(const Mesh& from, const Mesh& to)
{
  constexpr int samples = 20000;
  double total = 0;
  for (const Face& face : from.Faces)
  {
    total += AreaOf(CornersOf(from, face));
  }
  const FaceTree tree(to);
  std::mt19937 random(static_cast<unsigned>(from.Faces.size()));
  double passed = 0;
  double sum = 0;
  int taken = 0;
  for (const Face& face : from.Faces)
  {
    const Corners t = CornersOf(from, face);
    passed += AreaOf(t);
    for (; (taken + 0.5) / samples * total < passed; ++taken)
    {
      const double reach = std::sqrt(Uniform(random));
      const Point p = t[0] + reach * ((t[1] - t[0]) + Uniform(random) * (t[2] - t[1]));
      sum += std::pow(tree.Nearest(p).Distance, 2);
    }
  }
  return std::sqrt(sum / samples);
}

} // namespace

Bracket Hausdorff(const Mesh& input, const Mesh& output, double width)
{
  if (input.Faces.empty() || output.Faces.empty())
  {
    return input.Faces.size() == output.Faces.size() ? Bracket{} : Bracket{ Infinity, Infinity };
  }
  // Near the origin, cuts can be as fine as the width however far out the meshes lie.
  const Point shift = -1.0 * BoundsOf(input).Low;
  const Mesh a = Translated(input, shift);
  const Mesh b = Translated(output, shift);
  const FaceTree treeOfA(a);
  const FaceTree treeOfB(b);
  HausdorffSearch search(std::max(width * Diagonal(a), 1e-14 * Diagonal(Joined(a, b))));
  search.AddDirection(a, treeOfB);
  search.AddDirection(b, treeOfA);
  return search.Run();
}

double RmsDistance(const Mesh& input, const Mesh& output)
{
  return std::max(OneSidedRms(input, output), OneSidedRms(output, input));
}

std::vector<double> Distances(const std::vector<Point>& points, const Mesh& mesh)
{
  const FaceTree tree(mesh);
  std::vector<double> distances(points.size());
  std::transform(points.begin(), points.end(), distances.begin(),
    [&](const Point& p) { return tree.Nearest(p).Distance; });
  return distances;
}

} // namespace boundedremesh::support
