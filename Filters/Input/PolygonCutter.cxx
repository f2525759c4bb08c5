// SPDX-License-Identifier: BSD-3-Clause
#include "Input/PolygonCutter.h"

#include <vtkPoints.h>

#include <algorithm>

namespace boundedremesh::filter
{
namespace
{

Vec3 PolygonNormal(const std::vector<Vec3>& points, const std::vector<int>& ids)
{
  Vec3 normal = Vec3::Zero();
  for (int i = 2; i < Count(ids); ++i)
  {
    normal += (points[ids[i - 1]] - points[ids[0]]).cross(points[ids[i]] - points[ids[0]]);
  }
  return normal.stableNormalized();
}

/// Whether `ear` is convex and holds no other corner of the polygon, seen along `normal`.
bool IsEar(const std::vector<Vec3>& points, const std::vector<int>& ids, const Triangle& ear,
  const Vec3& normal)
{
  const auto leftOf = [&](int side, const Vec3& point)
  {
    return (points[ear[Next(side)]] - points[ear[side]])
      .cross(point - points[ear[side]])
      .dot(normal);
  };
  const auto intrudes = [&](int id)
  {
    const Vec3& point = points[id];
    return point != points[ear[0]] && point != points[ear[1]] && point != points[ear[2]] &&
      leftOf(0, point) >= 0 && leftOf(1, point) >= 0 && leftOf(2, point) >= 0;
  };
  return leftOf(0, points[ear[2]]) > 0 && std::none_of(ids.begin(), ids.end(), intrudes);
}

/// Clips ears while there are any. What is left then is flat or crosses itself, and becomes a fan.
void ClipEars(
  const std::vector<Vec3>& points, std::vector<int>& ids, std::vector<Triangle>& triangles)
{
  const Vec3 normal = PolygonNormal(points, ids);
  for (int tip = 0, misses = 0; Count(ids) > 3 && misses < Count(ids); tip %= Count(ids))
  {
    const int size = Count(ids);
    const Triangle ear = { ids[(tip + size - 1) % size], ids[tip], ids[(tip + 1) % size] };
    ++misses;
    if (IsEar(points, ids, ear, normal))
    {
      triangles.push_back(ear);
      ids.erase(ids.begin() + tip);
      misses = 0;
    }
    ++tip;
  }
  for (int i = 2; i < Count(ids); ++i)
  {
    triangles.push_back({ ids[0], ids[i - 1], ids[i] });
  }
}

} // namespace

void PolygonCutter::Cut(
  const std::vector<Vec3>& points, std::vector<int>& ids, std::vector<Triangle>& triangles)
{
  if (ids.size() > 3)
  {
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    ids.resize(ids.size() - (ids.size() > 1 && ids.front() == ids.back() ? 1 : 0));
  }
  if (ids.size() > 3)
  {
    if (!this->CutWithVtk(points, ids, triangles))
    {
      ClipEars(points, ids, triangles);
    }
  }
  else if (!ids.empty())
  {
    triangles.push_back({ ids.front(), ids[ids.size() / 2], ids.back() });
  }
}

bool PolygonCutter::CutWithVtk(
  const std::vector<Vec3>& points, const std::vector<int>& ids, std::vector<Triangle>& triangles)
{
  const int size = Count(ids);
  this->Polygon->GetPointIds()->SetNumberOfIds(size);
  this->Polygon->GetPoints()->SetNumberOfPoints(size);
  for (int i = 0; i < size; ++i)
  {
    this->Polygon->GetPointIds()->SetId(i, ids[i]);
    this->Polygon->GetPoints()->SetPoint(i, points[ids[i]].data());
  }
  if (this->Polygon->Triangulate(this->Ears) == 0 || this->Ears->GetNumberOfIds() == 0)
  {
    return false;
  }
  std::vector<bool> used(size, false);
  for (const vtkIdType* ear = this->Ears->begin(); ear != this->Ears->end(); ear += 3)
  {
    triangles.push_back({ ids[ear[0]], ids[ear[1]], ids[ear[2]] });
    used[ear[0]] = used[ear[1]] = used[ear[2]] = true;
  }
  // VTK skips a corner that nearly equals the one before, which would tear it from its neighbours.
  const int start = static_cast<int>(this->Ears->GetId(0));
  for (int step = 1, kept = start; step < size; ++step)
  {
    const int corner = (start + step) % size;
    if (used[corner])
    {
      kept = corner;
    }
    else
    {
      triangles.push_back({ ids[kept], ids[corner], ids[(corner + 1) % size] });
    }
  }
  return true;
}

} // namespace boundedremesh::filter
