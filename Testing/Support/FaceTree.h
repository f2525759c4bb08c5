// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Arithmetic.h"

#include <functional>

namespace boundedremesh::support
{

/// The distance to a point that does lie on `t`, so never too small, even for a sliver.
double DistanceToTriangle(const Point& p, const Corners& t);

/// A binary tree of boxes over a mesh's faces, which may be degenerate.
class FaceTree
{
public:
  struct Hit
  {
    double Distance = Infinity;
    int FaceId = -1;
  };

  explicit FaceTree(const Mesh& mesh);

  const Corners& Triangle(int faceId) const { return this->Triangles[faceId]; }
  Hit Nearest(const Point& p) const;

  /// Visits at least the faces whose boxes touch that of face `faceId`.
  void ForEachNear(int faceId, const std::function<void(int)>& visit) const;

  void ForEachWithin(const Point& p, double reach, const std::function<void(int)>& visit) const;

private:
  /// A leaf has a face. Any other node is followed by its first child.
  struct Node
  {
    Bounds Box;
    int FaceId = -1;
    int SecondChild = -1;
  };

  void Build(std::vector<int>::iterator begin, std::vector<int>::iterator end);
  void Descend(int node, const Point& p, Hit& best) const;
  void ForEachIn(const Bounds& box, const std::function<void(int)>& visit) const;

  std::vector<Corners> Triangles;
  std::vector<Node> Nodes;
};

} // namespace boundedremesh::support
