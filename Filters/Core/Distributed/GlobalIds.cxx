// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/GlobalIds.h"

namespace boundedremesh
{
namespace
{

void Renumber(std::vector<Array>& arrays, const std::function<std::int64_t(int)>& numberOf)
{
  for (Array& array : arrays)
  {
    const auto fill = [&](auto& values)
    {
      using Type = std::decay_t<decltype(values[0])>;
      if constexpr (std::is_arithmetic_v<Type>)
      {
        for (int id = 0;
             array.Role == ArrayRole::GlobalIds && id < Count(values) / array.Components; ++id)
        {
          values[id * array.Components] = static_cast<Type>(numberOf(id));
        }
      }
    };
    std::visit(fill, array.Data);
  }
}

} // namespace

void RenumberGlobalIds(std::vector<AssembledBlock>& blocks,
  const std::vector<std::int64_t>& numbers, const RankGroup& ranks)
{
  std::int64_t extras = 0;
  std::int64_t cells = 0;
  for (const AssembledBlock& block : blocks)
  {
    extras += Count(block.Surface.PointOrigins) - Count(block.MeshPoints);
    cells += Count(block.Surface.CellOrigins);
  }
  std::int64_t nextPoint =
    ranks.Max(numbers.empty() ? -1 : *std::max_element(numbers.begin(), numbers.end())) + 1;
  nextPoint += ranks.SumBefore(ranks.Rank(), extras);
  std::int64_t nextCell = ranks.SumBefore(ranks.Rank(), cells);
  for (AssembledBlock& block : blocks)
  {
    Renumber(block.Surface.PointData,
      [&](int id)
      { return id < Count(block.MeshPoints) ? numbers[block.MeshPoints[id]] : nextPoint++; });
    Renumber(block.Surface.CellData, [&](int) { return nextCell++; });
  }
}

} // namespace boundedremesh
