// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Block.h"

#include "Base/Text.h"

namespace boundedremesh
{
namespace
{

void CheckCells(const CellsView& cells, const char* kind, const std::string& where)
{
  const auto holdsIntegers = [](const ValuesView& values)
  { return SizeOf(values) == 0 || (!HoldsReals(values) && !HasType<std::string>(values)); };
  const std::int64_t size = SizeOf(cells.Points);
  bool fits = holdsIntegers(cells.Points) && holdsIntegers(cells.Offsets) &&
    (SizeOf(cells.Offsets) > 0 || size % 3 == 0);
  for (std::int64_t i = 0, last = 0; fits && i < SizeOf(cells.Offsets); ++i)
  {
    const auto offset = NumberAt<std::int64_t>(cells.Offsets, i);
    fits = offset >= std::exchange(last, offset) && offset <= size;
  }
  if (!fits)
  {
    throw Refusal(Text("The ", kind, where,
      " are malformed. Give integer point indices, either in threes or with offsets that rise from "
      "0 to their number."));
  }
}

void CheckLengths(const std::vector<ArrayView>& arrays, std::int64_t needed, const char* kind,
  const std::string& where)
{
  for (const ArrayView& array : arrays)
  {
    const std::int64_t tuples = array.Components > 0 ? SizeOf(array.Data) / array.Components : 0;
    if (tuples < needed || array.Components < 1)
    {
      throw Refusal(Text("The ", kind, " array \"", array.Name, "\"", where, " has ", tuples,
        " values for ", needed, " ", kind, "s. Complete it or remove it."));
    }
  }
}

} // namespace

void Block::CheckLayout() const
{
  if (SizeOf(Data->Points) % 3 != 0 || HasType<std::string>(Data->Points))
  {
    throw Refusal(Text("The points", Where, " are malformed. Give three numbers for each."));
  }
  std::int64_t cells = 0;
  for (const auto& [list, kind] : { std::pair{ &Data->Vertices, "vertices" },
         { &Data->Lines, "lines" }, { &Data->Polygons, "polygons" }, { &Data->Strips, "strips" } })
  {
    CheckCells(*list, kind, Where);
    cells += CellCount(*list);
  }
  CheckLengths(Data->PointData, PointCount(), "point", Where);
  CheckLengths(Data->CellData, cells, "cell", Where);
}

void Block::ForEachCell(
  const CellsView& cells, int cell, const std::function<void(int, std::vector<int>&)>& visit) const
{
  const ArrayView* hidden = FindArray(Data->CellData, &ArrayView::Role, ArrayRole::Hidden);
  const std::int64_t points = PointCount();
  const bool hasOffsets = SizeOf(cells.Offsets) > 0;
  const auto start = [&](std::int64_t i)
  { return hasOffsets ? NumberAt<std::int64_t>(cells.Offsets, i) : 3 * i; };
  std::vector<int> ids;
  for (std::int64_t i = 0, count = CellCount(cells); i < count; ++i, ++cell)
  {
    ids.clear();
    for (std::int64_t k = start(i), end = start(i + 1); k < end; ++k)
    {
      const auto id = NumberAt<std::int64_t>(cells.Points, k);
      if (id < 0 || id >= points)
      {
        throw Refusal(Text("The connectivity of cell ", cell, Where, " names point ", id,
          ", but there are only ", points, " points. Correct the cell or remove it."));
      }
      ids.push_back(static_cast<int>(id));
    }
    if (hidden == nullptr || NumberAt(hidden->Data, cell) == 0)
    {
      visit(cell, ids);
    }
  }
}

} // namespace boundedremesh
