// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Fixtures.h"

#include "Editing/Editor.h"

namespace boundedremesh::fixtures
{

inline std::vector<Vec3> PointsOf(const support::Mesh& mesh)
{
  std::vector<Vec3> points(mesh.Points.size());
  std::transform(mesh.Points.begin(), mesh.Points.end(), points.begin(),
    [](const support::Point& p) { return Vec3(p.data()); });
  return points;
}

inline support::Mesh ShapeOf(Editor& editor)
{
  editor.Compact();
  const boundedremesh::Mesh& mesh = editor.Current();
  support::Mesh output;
  for (const Vertex& vertex : mesh.VertexTable())
  {
    const Vec3 p = vertex.Position / editor.Original().Scale;
    output.Points.push_back({ p[0], p[1], p[2] });
  }
  for (const Face& face : mesh.FaceTable())
  {
    output.Faces.push_back({ face.Vertices[0], face.Vertices[1], face.Vertices[2] });
  }
  return output;
}

/// An editor on a shape, with nothing run. A tolerance from 1 to 2 leaves lengths unscaled.
struct Bench
{
  Bench(const support::Mesh& shape, double tolerance)
    : Input(MakeReference({ PointsOf(shape), shape.Faces, {}, {}, {}, {}, {} },
        { Settings, Tolerance(tolerance), {} }, Threads))
  {
  }

  Options Settings;
  Workers Threads{ 1 };
  Monitor Progress;
  Reference Input;
  Editor Edits{ Input, boundedremesh::Mesh(Input, Threads), Settings, Threads, Progress };
};

} // namespace boundedremesh::fixtures
