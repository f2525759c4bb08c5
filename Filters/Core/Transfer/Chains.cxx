// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Chains.h"

#include "Base/Ids.h"

namespace boundedremesh
{

Chains::Chains(const Remeshed& mesh, bool inFloats)
  : Mesh(mesh)
  , InFloats(inFloats)
{
  for (const int point : IdRange<int>{ Count(mesh.Points) })
  {
    Points.emplace(KeyOf(mesh.Points[point]), point);
  }
  for (const auto& [ends, run] : mesh.Embedded)
  {
    Neighbors[{ run, ends[0] }].push_back(ends[1]);
    Neighbors[{ run, ends[1] }].push_back(ends[0]);
  }
}

std::array<double, 3> Chains::KeyOf(const Vec3& position) const
{
  const Vec3 stored = InFloats ? RoundedToFloats(position) : position;
  return { stored[0], stored[1], stored[2] };
}

int Chains::PointAt(const Vec3& position) const
{
  const auto found = Points.lower_bound(KeyOf(position));
  return found != Points.end() && found->first == KeyOf(position) ? found->second : None;
}

std::vector<int> Chains::Follow(int run, const Vec3& start, const Vec3& next) const
{
  const auto [first, last] = Points.equal_range(KeyOf(start));
  const auto found = std::find_if(first, last,
    [&](const auto& entry) {
      return Neighbors.count({ run, entry.second }) > 0;
    });
  if (found == last)
  {
    return {};
  }
  const std::vector<int>& ways = Neighbors.at({ run, found->second });
  const auto agreement = [&](int point)
  { return (Mesh.Points[point] - start).normalized().dot(next - start); };
  std::vector<int> chain = { found->second,
    agreement(ways.front()) >= agreement(ways.back()) ? ways.front() : ways.back() };
  while (chain.back() != chain.front() && Neighbors.at({ run, chain.back() }).size() == 2)
  {
    const std::vector<int>& both = Neighbors.at({ run, chain.back() });
    chain.push_back(both[0] == chain[chain.size() - 2] ? both[1] : both[0]);
  }
  return chain;
}

} // namespace boundedremesh
