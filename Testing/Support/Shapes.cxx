// SPDX-License-Identifier: BSD-3-Clause
#include "Shapes.h"

#include "Arithmetic.h"

#include <functional>
#include <map>
#include <numeric>

namespace boundedremesh::support
{
namespace
{

/// Columns x rows quads, unwelded at the rim. Shapes close up by returning equal points there.
Mesh Grid(int columns, int rows, const std::function<Point(int, int)>& place,
  const std::function<bool(int, int)>& skip = nullptr)
{
  Mesh mesh;
  for (int j = 0; j <= rows; ++j)
  {
    for (int i = 0; i <= columns; ++i)
    {
      mesh.Points.push_back(place(i, j));
      const int here = j * (columns + 1) + i;
      const int above = here + columns + 1;
      if (i < columns && j < rows && !(skip && skip(i, j)))
      {
        mesh.Faces.push_back({ here, here + 1, above + 1 });
        mesh.Faces.push_back({ here, above + 1, above });
      }
    }
  }
  return mesh;
}

/// Step `i` of `n` around a circle in the xy plane. Step `n` equals step 0 exactly.
Point OnCircle(int i, int n, double radius, double z)
{
  const double angle = 2 * Pi * (i % n) / n;
  return { radius * std::cos(angle), radius * std::sin(angle), z };
}

Point OnWave(int i, int j, int n, double amplitude)
{
  const double x = static_cast<double>(i) / n;
  const double y = static_cast<double>(j) / n;
  return { x, y, amplitude * std::sin(2 * Pi * x) * std::cos(Pi * y) };
}

std::vector<int> Permutation(std::size_t size, std::mt19937& random)
{
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t i = size; i > 1; --i)
  {
    std::swap(order[i - 1], order[random() % i]);
  }
  return order;
}

} // namespace

Mesh Lathe(const std::vector<std::array<double, 2>>& profile, int segments)
{
  return Welded(Grid(segments, static_cast<int>(profile.size()) - 1,
    [&](int i, int j) { return OnCircle(i, segments, profile[j][0], profile[j][1]); }));
}

Mesh Prism(const std::vector<std::array<double, 2>>& outline, double height)
{
  Mesh mesh;
  const int size = static_cast<int>(outline.size());
  for (int i = 0; i < size; ++i)
  {
    const int next = (i + 1) % size;
    mesh.Points.push_back({ outline[i][0], outline[i][1], 0 });
    mesh.Points.push_back({ outline[i][0], outline[i][1], height });
    mesh.Faces.push_back({ 2 * i, 2 * next, 2 * next + 1 });
    mesh.Faces.push_back({ 2 * i, 2 * next + 1, 2 * i + 1 });
    if (i > 0 && next > 0)
    {
      mesh.Faces.push_back({ 0, 2 * next, 2 * i });
      mesh.Faces.push_back({ 1, 2 * i + 1, 2 * next + 1 });
    }
  }
  return mesh;
}

Mesh Globe(int n)
{
  std::vector<std::array<double, 2>> profile = { { 0, -1 } };
  for (int band = 1; band < n / 2; ++band)
  {
    profile.push_back({ std::sin(2 * Pi * band / n), -std::cos(2 * Pi * band / n) });
  }
  profile.push_back({ 0, 1 });
  return Lathe(profile, n);
}

Mesh Sphere(int n)
{
  Mesh mesh;
  for (int octant = 0; octant < 8; ++octant)
  {
    const Point sign = { octant % 2 ? -1.0 : 1.0, octant / 2 % 2 ? -1.0 : 1.0,
      octant / 4 ? -1.0 : 1.0 };
    const bool mirrored = sign[0] * sign[1] * sign[2] < 0;
    const auto add = [&](int i, int j)
    {
      mesh.Points.push_back(Unit({ sign[0] * i, sign[1] * j, sign[2] * (n - i - j) }));
      return static_cast<int>(mesh.Points.size()) - 1;
    };
    const auto addFace = [&](int a, int b, int c) {
      mesh.Faces.push_back(mirrored ? Face{ a, c, b } : Face{ a, b, c });
    };
    for (int i = 0; i < n; ++i)
    {
      for (int j = 0; i + j < n; ++j)
      {
        const int right = add(i + 1, j);
        const int up = add(i, j + 1);
        addFace(add(i, j), right, up);
        if (i + j + 1 < n)
        {
          addFace(right, add(i + 1, j + 1), up);
        }
      }
    }
  }
  return Welded(mesh);
}

Mesh Torus(int n)
{
  return Welded(Grid(2 * n, n,
    [n](int i, int j)
    {
      const Point section = OnCircle(j, n, 0.4, 0);
      return OnCircle(i, 2 * n, 1 + section[0], section[1]);
    }));
}

Mesh Cuboid(int n, const Point& size)
{
  Mesh mesh;
  for (int side = 0; side < 6; ++side)
  {
    const int axis = side / 2;
    const bool far = side % 2 == 1;
    const auto place = [&](int i, int j)
    {
      std::array<int, 3> steps = {};
      steps[axis] = far ? n : 0;
      steps[(axis + 1) % 3] = far ? i : j;
      steps[(axis + 2) % 3] = far ? j : i;
      return Point{ size[0] * steps[0] / n, size[1] * steps[1] / n, size[2] * steps[2] / n };
    };
    mesh = Joined(mesh, Grid(n, n, place));
  }
  return Welded(mesh);
}

Mesh SliverCylinder(int segments, double height)
{
  Mesh mesh =
    Grid(segments, 1, [&](int i, int j) { return OnCircle(i, segments, 0.5, j * height); });
  const int top = segments + 1;
  for (int i = 1; i + 1 < segments; ++i)
  {
    mesh.Faces.push_back({ 0, i + 1, i });
    mesh.Faces.push_back({ top, top + i, top + i + 1 });
  }
  return Welded(mesh);
}

Mesh WavySheet(int n, double amplitude)
{
  return Grid(n, n, [&](int i, int j) { return OnWave(i, j, n, amplitude); });
}

Mesh WavySheetWithHoles(int n, double amplitude)
{
  const auto inHole = [n](int i, int j)
  {
    const auto within = [&](int low, int high)
    { return std::min(i, j) >= low * n / 8 && std::max(i, j) < high * n / 8; };
    return within(1, 3) || within(5, 6);
  };
  return Welded(Grid(
    n, n, [&](int i, int j) { return OnWave(i, j, n, amplitude); }, inHole));
}

Mesh MoebiusStrip(int segments)
{
  constexpr int across = 4;
  return Welded(Grid(segments, across,
    [segments](int i, int j)
    {
      const double offset = 0.6 * ((i == segments ? across - j : j) - across / 2.0) / across;
      const double twist = Pi * (i % segments) / segments;
      return OnCircle(i, segments, 1 + offset * std::cos(twist), offset * std::sin(twist));
    }));
}

Mesh Cone(int segments, double radius)
{
  return Welded(Grid(segments, 2,
    [&](int i, int j) { return OnCircle(i, segments, j == 1 ? radius : 0, j == 2 ? 1 : 0); }));
}

Mesh ThinTube(double radius, int rings)
{
  constexpr int around = 8;
  return Welded(Grid(around, rings + 2,
    [&](int i, int j)
    {
      const bool cap = j == 0 || j == rings + 2;
      const double bend = static_cast<double>(std::clamp(j - 1, 0, rings)) / rings;
      const Point section = OnCircle(i, around, cap ? 0 : radius, 0);
      const double reach = 1 + section[0];
      return Point{ reach * std::cos(bend), section[1], reach * std::sin(bend) };
    }));
}

Mesh TwoSheets(double gap, int n)
{
  constexpr double amplitude = 0.04;
  const Mesh upper = Grid(n, n, [&](int i, int j) { return OnWave(n - j, i, n, amplitude); });
  return Joined(WavySheet(n, amplitude), Translated(upper, { 0, 0, gap }));
}

Mesh ThreeSheetsOnOneEdge(int n)
{
  Mesh mesh;
  for (int sheet = 0; sheet < 3; ++sheet)
  {
    const auto place = [&](int i, int j) { return OnCircle(sheet, 3, 1.0 * i / n, 1.0 * j / n); };
    mesh = Joined(mesh, Grid(n, n, place));
  }
  return Welded(mesh);
}

Mesh Noisy(Mesh mesh, double amplitude, unsigned seed)
{
  std::mt19937 random(seed);
  for (Point& p : mesh.Points)
  {
    for (double& coordinate : p)
    {
      coordinate += amplitude * (2 * Uniform(random) - 1);
    }
  }
  return mesh;
}

Mesh Rotated(Mesh mesh, unsigned seed)
{
  std::mt19937 random(seed);
  const auto direction = [&] {
    return Point{ Uniform(random) - 0.5, Uniform(random) - 0.5, Uniform(random) - 0.5 };
  };
  const Point x = Unit(direction());
  const Point y = Unit(Cross(x, direction()));
  const Point z = Cross(x, y);
  for (Point& p : mesh.Points)
  {
    p = p[0] * x + p[1] * y + p[2] * z;
  }
  return mesh;
}

Mesh Reversed(Mesh mesh)
{
  for (Face& face : mesh.Faces)
  {
    std::swap(face[1], face[2]);
  }
  return mesh;
}

Mesh Scaled(Mesh mesh, double factor)
{
  for (Point& p : mesh.Points)
  {
    p = factor * p;
  }
  return mesh;
}

Mesh Translated(Mesh mesh, const Point& offset)
{
  for (Point& p : mesh.Points)
  {
    p = p + offset;
  }
  return mesh;
}

Mesh Renumbered(const Mesh& mesh, unsigned seed)
{
  std::mt19937 random(seed);
  const std::vector<int> newId = Permutation(mesh.Points.size(), random);
  Mesh result;
  result.Points.resize(mesh.Points.size());
  for (std::size_t i = 0; i < newId.size(); ++i)
  {
    result.Points[newId[i]] = mesh.Points[i];
  }
  for (const int f : Permutation(mesh.Faces.size(), random))
  {
    const Face& face = mesh.Faces[f];
    const auto k = random() % 3;
    result.Faces.push_back({ newId[face[k]], newId[face[(k + 1) % 3]], newId[face[(k + 2) % 3]] });
  }
  return result;
}

Point Middle(const Mesh& mesh, const Face& face)
{
  Point middle{};
  for (int k = 0; k < 3; ++k)
  {
    middle[k] = (mesh.Points[face[0]][k] + mesh.Points[face[1]][k] + mesh.Points[face[2]][k]) / 3;
  }
  return middle;
}

Mesh Selected(const Mesh& mesh, const std::function<bool(int)>& keep)
{
  Mesh part = { mesh.Points, {} };
  for (int f = 0; f < static_cast<int>(mesh.Faces.size()); ++f)
  {
    if (keep(f))
    {
      part.Faces.push_back(mesh.Faces[f]);
    }
  }
  return part;
}

Mesh Joined(Mesh first, const Mesh& second)
{
  const int base = static_cast<int>(first.Points.size());
  first.Points.insert(first.Points.end(), second.Points.begin(), second.Points.end());
  for (const Face& face : second.Faces)
  {
    first.Faces.push_back({ base + face[0], base + face[1], base + face[2] });
  }
  return first;
}

Mesh Welded(const Mesh& mesh)
{
  Mesh result;
  std::map<Point, int> ids;
  const auto idOf = [&](const Point& p)
  {
    const auto [entry, isNew] = ids.emplace(p, static_cast<int>(ids.size()));
    if (isNew)
    {
      result.Points.push_back(p);
    }
    return entry->second;
  };
  for (const Face& face : mesh.Faces)
  {
    const Corners t = CornersOf(mesh, face);
    if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0])
    {
      result.Faces.push_back({ idOf(t[0]), idOf(t[1]), idOf(t[2]) });
    }
  }
  return result;
}

} // namespace boundedremesh::support
