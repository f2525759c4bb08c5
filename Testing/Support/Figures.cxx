// SPDX-License-Identifier: BSD-3-Clause
#include "FaceTree.h"
#include "Judge.h"

#include <map>

namespace boundedremesh::support
{
namespace
{

constexpr double FoldDegrees = 170;

Point NormalOf(const Corners& t)
{
  return Cross(t[1] - t[0], t[2] - t[0]);
}

Point MiddleOf(const Corners& t)
{
  return 1.0 / 3 * (t[0] + t[1] + t[2]);
}

/// A face as seen from one of its edges.
struct Wing
{
  int Apex;
  bool Ascending;
};

using Ends = std::pair<int, int>;

std::map<Ends, std::vector<Wing>> EdgesOf(const Mesh& mesh)
{
  std::map<Ends, std::vector<Wing>> edges;
  for (const Face& face : mesh.Faces)
  {
    for (int k = 0; k < 3; ++k)
    {
      const int next = face[(k + 1) % 3];
      edges[std::minmax(face[k], next)].push_back({ face[(k + 2) % 3], face[k] < next });
    }
  }
  return edges;
}

/// Degrees away from flat, whatever the orientation. Zero unless there are two faces with area.
double Bend(const Mesh& mesh, const Ends& ends, const std::vector<Wing>& wings)
{
  if (wings.size() != 2)
  {
    return 0;
  }
  const auto inward = [&](const Wing& wing)
  { return Inward(mesh.Points[ends.first], mesh.Points[ends.second], mesh.Points[wing.Apex]); };
  const Point first = inward(wings[0]);
  const Point second = inward(wings[1]);
  return first == Point{} || second == Point{} ? 0 : 180 - DegreesBetween(first, second);
}

/// The edges that bend more than `degrees`, as faces without area.
Mesh Creases(const Mesh& mesh, double degrees)
{
  Mesh creases = { mesh.Points, {} };
  for (const auto& [ends, wings] : EdgesOf(mesh))
  {
    if (Bend(mesh, ends, wings) > degrees)
    {
      creases.Faces.push_back({ ends.first, ends.second, ends.second });
    }
  }
  return creases;
}

/// Counts the points and the connected parts of a graph as its edges arrive.
class Parts
{
public:
  explicit Parts(std::size_t size)
    : Parent(size, -1)
  {
  }

  void Join(const Ends& ends)
  {
    const int a = this->Root(ends.first);
    const int b = this->Root(ends.second);
    this->Parent[a] = b;
    this->Merges += static_cast<int>(a != b);
  }

  int PointCount() const { return this->Seen; }
  int PartCount() const { return this->Seen - this->Merges; }

private:
  int Root(int id)
  {
    if (this->Parent[id] < 0)
    {
      this->Parent[id] = id;
      ++this->Seen;
    }
    while (this->Parent[id] != id)
    {
      id = this->Parent[id] = this->Parent[this->Parent[id]];
    }
    return id;
  }

  std::vector<int> Parent;
  int Seen = 0;
  int Merges = 0;
};

void MeasureFaces(const Mesh& mesh, Figures& figures)
{
  figures.Faces = static_cast<int>(mesh.Faces.size());
  figures.MinimumAngle = mesh.Faces.empty() ? 0 : 180;
  for (const Face& face : mesh.Faces)
  {
    const Corners t = CornersOf(mesh, face);
    double smallest = 180;
    for (int k = 0; k < 3; ++k)
    {
      const Point side = t[(k + 1) % 3] - t[k];
      const double angle = DegreesBetween(side, t[(k + 2) % 3] - t[k]);
      smallest = std::min(smallest, angle);
      figures.MaximumAngle = std::max(figures.MaximumAngle, angle);
      figures.LongestEdge = std::max(figures.LongestEdge, Length(side));
    }
    figures.MinimumAngle = std::min(figures.MinimumAngle, smallest);
    figures.MeanMinimumAngle += smallest / figures.Faces;
    figures.Area += AreaOf(t);
    figures.Volume += Dot(t[0] - mesh.Points[0], Cross(t[1] - t[0], t[2] - t[0])) / 6;
  }
}

} // namespace

Figures Measure(const Mesh& mesh)
{
  Figures figures;
  MeasureFaces(mesh, figures);
  Parts whole(mesh.Points.size());
  Parts boundary(mesh.Points.size());
  const auto edges = EdgesOf(mesh);
  for (const auto& [ends, wings] : edges)
  {
    whole.Join(ends);
    if (wings.size() == 1)
    {
      boundary.Join(ends);
      ++figures.BoundaryEdges;
    }
    figures.NonManifoldEdges += static_cast<int>(wings.size() > 2);
    figures.MisorientedEdges +=
      static_cast<int>(wings.size() == 2 && wings[0].Ascending == wings[1].Ascending);
    figures.FoldedEdges += static_cast<int>(Bend(mesh, ends, wings) > FoldDegrees);
  }
  figures.Vertices = whole.PointCount();
  figures.Components = whole.PartCount();
  figures.BoundaryLoops = boundary.PartCount();
  figures.EulerNumber = figures.Vertices - static_cast<int>(edges.size()) + figures.Faces;
  return figures;
}

double Diagonal(const Mesh& mesh)
{
  const Bounds bounds = BoundsOf(mesh);
  return mesh.Faces.empty() ? 0 : Length(bounds.High - bounds.Low);
}

Tilt TiltOf(const Mesh& input, const Mesh& output)
{
  const FaceTree tree(input);
  Tilt tilt;
  double area = 0;
  for (const Face& face : output.Faces)
  {
    const Corners t = CornersOf(output, face);
    const int nearest = tree.Nearest(MiddleOf(t)).FaceId;
    const double degrees = DegreesBetween(NormalOf(t), NormalOf(tree.Triangle(nearest)));
    tilt.Largest = std::max(tilt.Largest, degrees);
    tilt.Rms += AreaOf(t) * degrees * degrees;
    area += AreaOf(t);
  }
  tilt.Rms = area > 0 ? std::sqrt(tilt.Rms / area) : 0;
  return tilt;
}

double FarthestNewFold(const Mesh& input, const Mesh& output)
{
  const FaceTree known(Creases(input, FoldDegrees - 5));
  double farthest = 0;
  for (const Face& fold : Creases(output, FoldDegrees).Faces)
  {
    const Corners ends = CornersOf(output, fold);
    for (const Point& place : { ends[0], 0.5 * (ends[0] + ends[1]), ends[1] })
    {
      farthest = std::max(farthest, known.Nearest(place).Distance);
    }
  }
  return farthest;
}

int TurnedFaces(const Mesh& input, const Mesh& output, double reach)
{
  const FaceTree tree(input);
  int turned = 0;
  for (const Face& face : output.Faces)
  {
    const Corners t = CornersOf(output, face);
    bool agrees = NormalOf(t) == Point{};
    tree.ForEachWithin(MiddleOf(t), reach,
      [&](int near) { agrees = agrees || Dot(NormalOf(t), NormalOf(tree.Triangle(near))) > 0; });
    turned += static_cast<int>(!agrees);
  }
  return turned;
}

double CreasesKept(const Mesh& input, const Mesh& output)
{
  const double reach = 0.0005 * Diagonal(input);
  const FaceTree kept(Creases(output, 30));
  double whole = 0;
  double found = 0;
  for (const Face& crease : Creases(input, 60).Faces)
  {
    const Point& start = input.Points[crease[0]];
    const Point along = input.Points[crease[1]] - start;
    const int steps = static_cast<int>(std::ceil(Length(along) / (4 * reach)));
    for (int step = 0; step < steps; ++step)
    {
      const bool near = kept.Nearest(start + (step + 0.5) / steps * along).Distance <= reach;
      whole += Length(along) / steps;
      found += near ? Length(along) / steps : 0;
    }
  }
  return whole > 0 ? found / whole : 1;
}

} // namespace boundedremesh::support
