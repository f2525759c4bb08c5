// SPDX-License-Identifier: BSD-3-Clause
// Prints a hash of each strategy's output, to be compared between toolchains. The input takes only
// exact arithmetic to make, and so is the same everywhere.

#include <boundedremesh_c.h>

#include <cstdint>
#include <cstring>
#include <iostream>
#include <vector>

namespace
{

/// FNV-1a, since `std::hash` differs between standard libraries. Zero for no mesh.
std::uint64_t HashOfPoints(const BrResult* result)
{
  std::size_t count = 0;
  for (const BrArray* array = BrArraysOf(result, &count); count-- > 0; ++array)
  {
    if (array->Section == BrMesh && std::strcmp(array->Name, "Points") == 0)
    {
      std::uint64_t hash = 14695981039346656037U;
      for (std::size_t i = 0; i < array->Size * sizeof(double); ++i)
      {
        hash = (hash ^ static_cast<const unsigned char*>(array->Data)[i]) * 1099511628211U;
      }
      return hash;
    }
  }
  return 0;
}

} // namespace

int main()
{
  constexpr int size = 33;
  std::vector<double> points;
  std::vector<std::int32_t> triangles;
  for (int k = 0; k < size * size; ++k)
  {
    const int x = k % size - size / 2;
    const int y = k / size - size / 2;
    points.insert(points.end(), { 1.0 * x, 1.0 * y, (x * x * x - 3 * x * y * y) / 1024.0 });
    if (x < size / 2 && y < size / 2)
    {
      triangles.insert(triangles.end(), { k, k + 1, k + size, k + 1, k + size + 1, k + size });
    }
  }
  for (const double strategy : { 1.0, 0.0 })
  {
    const BrArray request[] = { { "Strategy", &strategy, 1, BrDouble, 1, BrOption, 0, 0 },
      { "Points", points.data(), points.size(), BrDouble, 3, BrMesh, 0, 0 },
      { "Polygons", triangles.data(), triangles.size(), BrInt32, 3, BrMesh, 0, 0 } };
    BrResult* result = BrRemesh(request, 3, nullptr);
    const std::uint64_t hash = result != nullptr ? HashOfPoints(result) : 0;
    BrFree(result);
    if (hash == 0)
    {
      return 1;
    }
    std::cout << (strategy != 0 ? "Extended " : ", Published ") << std::hex << hash;
  }
  std::cout << "\n";
  return 0;
}
