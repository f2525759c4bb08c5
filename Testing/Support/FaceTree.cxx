// SPDX-License-Identifier: BSD-3-Clause
#include "FaceTree.h"

#include <numeric>

namespace boundedremesh::support
{
namespace
{

double SquaredDistanceToSegment(const Point& p, const Point& a, const Point& b)
{
  const Point along = b - a;
  const double squared = Dot(along, along);
  const double t = squared > 0 ? std::clamp(Dot(p - a, along) / squared, 0.0, 1.0) : 0;
  const Point gap = (p - a) - t * along;
  return Dot(gap, gap);
}

double SquaredDistanceToBox(const Point& p, const Bounds& box)
{
  double sum = 0;
  for (int k = 0; k < 3; ++k)
  {
    const double gap = std::max({ box.Low[k] - p[k], p[k] - box.High[k], 0.0 });
    sum += gap * gap;
  }
  return sum;
}

bool Touch(const Bounds& a, const Bounds& b)
{
  return a.Low[0] <= b.High[0] && a.Low[1] <= b.High[1] && a.Low[2] <= b.High[2] &&
    b.Low[0] <= a.High[0] && b.Low[1] <= a.High[1] && b.Low[2] <= a.High[2];
}

void Enclose(const Corners& t, Bounds& box)
{
  for (const Point& p : t)
  {
    box.Add(p);
  }
}

} // namespace

double DistanceToTriangle(const Point& p, const Corners& t)
{
  double squared = std::min({ SquaredDistanceToSegment(p, t[0], t[1]),
    SquaredDistanceToSegment(p, t[1], t[2]), SquaredDistanceToSegment(p, t[2], t[0]) });
  const Point u = t[1] - t[0];
  const Point v = t[2] - t[0];
  const Point w = p - t[0];
  const Point normal = Cross(u, v);
  const double whole = Dot(normal, normal);
  const double alongU = Dot(Cross(w, v), normal);
  const double alongV = Dot(Cross(u, w), normal);
  if (whole > 0 && alongU >= 0 && alongV >= 0 && alongU + alongV <= whole)
  {
    const Point gap = w - (alongU / whole) * u - (alongV / whole) * v;
    squared = std::min(squared, Dot(gap, gap));
  }
  return std::sqrt(squared);
}

FaceTree::FaceTree(const Mesh& mesh)
{
  for (const Face& face : mesh.Faces)
  {
    this->Triangles.push_back(CornersOf(mesh, face));
  }
  std::vector<int> ids(mesh.Faces.size());
  std::iota(ids.begin(), ids.end(), 0);
  if (!ids.empty())
  {
    this->Build(ids.begin(), ids.end());
  }
}

void FaceTree::Build(std::vector<int>::iterator begin, std::vector<int>::iterator end)
{
  const auto cornerSum = [this](int id)
  { return this->Triangles[id][0] + this->Triangles[id][1] + this->Triangles[id][2]; };
  const std::size_t node = this->Nodes.size();
  this->Nodes.emplace_back();
  Bounds spread;
  for (auto id = begin; id != end; ++id)
  {
    Enclose(this->Triangles[*id], this->Nodes[node].Box);
    spread.Add(cornerSum(*id));
  }
  if (end - begin == 1)
  {
    this->Nodes[node].FaceId = *begin;
    return;
  }
  const Point size = spread.High - spread.Low;
  const auto axis = std::max_element(size.begin(), size.end()) - size.begin();
  const auto middle = begin + (end - begin) / 2;
  std::nth_element(
    begin, middle, end, [&](int a, int b) { return cornerSum(a)[axis] < cornerSum(b)[axis]; });
  this->Build(begin, middle);
  this->Nodes[node].SecondChild = static_cast<int>(this->Nodes.size());
  this->Build(middle, end);
}

FaceTree::Hit FaceTree::Nearest(const Point& p) const
{
  Hit best;
  if (!this->Nodes.empty())
  {
    this->Descend(0, p, best);
  }
  return best;
}

void FaceTree::Descend(int node, const Point& p, Hit& best) const
{
  const Node& here = this->Nodes[node];
  if (here.FaceId >= 0)
  {
    const double distance = DistanceToTriangle(p, this->Triangles[here.FaceId]);
    if (distance < best.Distance)
    {
      best = { distance, here.FaceId };
    }
    return;
  }
  const auto rank = [&](int child)
  { return std::make_pair(SquaredDistanceToBox(p, this->Nodes[child].Box), child); };
  const auto first = rank(node + 1);
  const auto second = rank(here.SecondChild);
  for (const auto& [squared, child] : { std::min(first, second), std::max(first, second) })
  {
    if (squared < best.Distance * best.Distance)
    {
      this->Descend(child, p, best);
    }
  }
}

void FaceTree::ForEachNear(int faceId, const std::function<void(int)>& visit) const
{
  Bounds box;
  Enclose(this->Triangles[faceId], box);
  this->ForEachIn(box, visit);
}

void FaceTree::ForEachWithin(
  const Point& p, double reach, const std::function<void(int)>& visit) const
{
  const Point margin = { reach, reach, reach };
  this->ForEachIn({ p - margin, p + margin },
    [&](int faceId)
    {
      if (DistanceToTriangle(p, this->Triangles[faceId]) <= reach)
      {
        visit(faceId);
      }
    });
}

void FaceTree::ForEachIn(const Bounds& box, const std::function<void(int)>& visit) const
{
  std::vector<int> pending(this->Nodes.empty() ? 0 : 1, 0);
  while (!pending.empty())
  {
    const int node = pending.back();
    pending.pop_back();
    const Node& here = this->Nodes[node];
    if (!Touch(here.Box, box))
    {
      continue;
    }
    if (here.FaceId >= 0)
    {
      visit(here.FaceId);
    }
    else
    {
      pending.insert(pending.end(), { node + 1, here.SecondChild });
    }
  }
}

} // namespace boundedremesh::support
