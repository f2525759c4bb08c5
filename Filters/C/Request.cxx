// SPDX-License-Identifier: BSD-3-Clause
#include "C/Request.h"

#include <boundedremesh/Result.h>

namespace boundedremesh::c
{
namespace
{

static_assert(std::variant_size_v<ValuesView> == BrTexts + 1);
static_assert(static_cast<int>(ArrayRole::Hidden) == BrHidden);

Refusal Misfit(const std::string& name, const std::string& complaint)
{
  return Refusal("The array \"" + name + "\" " + complaint + ". See boundedremesh_c.h.");
}

template <typename T>
const T& OnlyValue(const std::string& name, const ValuesView& values)
{
  const auto* span = std::get_if<Span<T>>(&values);
  if (span == nullptr || span->Size != 1)
  {
    throw Misfit(name, "needs exactly one value, of the right type");
  }
  return *span->Data;
}

void SetOption(const std::string& name, const ValuesView& values, Options& options)
{
  const OptionDescription& option = FindOption(name);
  const auto set = [&](auto member)
  {
    using Type = std::decay_t<decltype(options.*member)>;
    if constexpr (std::is_scalar_v<Type>)
    {
      option.SetNumberIn(options, OnlyValue<double>(name, values));
    }
    else if constexpr (std::is_same_v<Type, std::string>)
    {
      options.*member = OnlyValue<std::string>(name, values);
    }
    else
    {
      const auto* texts = std::get_if<Span<std::string>>(&values);
      options.*member = texts != nullptr ? Type(texts->Data, texts->Data + texts->Size)
                                         : throw Misfit(name, "needs texts");
    }
  };
  std::visit(set, option.Member);
}

/// The cells that indices or offsets of this name belong to.
CellsView& CellsOf(SurfaceView& block, const std::string& name)
{
  for (const auto& [kind, cells] : { std::pair{ "Vertices", &block.Vertices },
         { "Lines", &block.Lines }, { "Polygons", &block.Polygons }, { "Strips", &block.Strips } })
  {
    if (name == kind || name == kind + std::string(".Offsets"))
    {
      return *cells;
    }
  }
  throw Misfit(name, "is no part of a mesh");
}

} // namespace

template <std::size_t Type>
ValuesView Request::ViewOf(const BrArray& array)
{
  if constexpr (Type < BrTexts)
  {
    using Numbers = std::variant_alternative_t<Type, ValuesView>;
    return array.Type == static_cast<int>(Type)
      ? Numbers{ static_cast<decltype(Numbers::Data)>(array.Data), array.Size }
      : ViewOf<Type + 1>(array);
  }
  else
  {
    std::vector<std::string>& copies = Texts.emplace_back();
    const auto* texts = static_cast<const BrText*>(array.Data);
    for (std::size_t i = 0; i < array.Size; ++i)
    {
      copies.emplace_back(texts[i].Data, texts[i].Data + texts[i].Size);
    }
    return View(copies);
  }
}

void Request::Add(const BrArray& array)
{
  const std::string name = array.Name != nullptr ? array.Name : "";
  const auto isUpTo = [](std::int32_t value, std::size_t last)
  { return value >= 0 && static_cast<std::size_t>(value) <= last; };
  if (!isUpTo(array.Type, BrTexts) || !isUpTo(array.Section, BrCellData) ||
    !isUpTo(array.Role, BrHidden) || !isUpTo(array.Block, Blocks.size()) ||
    (array.Data == nullptr && array.Size > 0))
  {
    throw Misfit(name, "lacks its data, or has a type, section, role or block out of range");
  }
  const ValuesView values = ViewOf(array);
  if (array.Section == BrOption)
  {
    SetOption(name, values, Settings);
    return;
  }
  const bool isNew = static_cast<std::size_t>(array.Block) == Blocks.size();
  SurfaceView& block = isNew ? Blocks.emplace_back() : Blocks[array.Block];
  if (array.Section != BrMesh)
  {
    (array.Section == BrPointData ? block.PointData : block.CellData)
      .push_back({ name, values, array.Components, static_cast<ArrayRole>(array.Role) });
  }
  else if (name == "Label")
  {
    block.Label = OnlyValue<std::string>(name, values);
  }
  else if (name == "Key")
  {
    block.Key = OnlyValue<std::uint64_t>(name, values);
  }
  else if (name == "Points")
  {
    block.Points = array.Components <= 1 || array.Components == 3
      ? values
      : throw Misfit(name, "needs three components");
  }
  else if (name.find('.') != std::string::npos)
  {
    CellsOf(block, name).Offsets = values;
  }
  else
  {
    SetIndices(array, values, CellsOf(block, name));
  }
}

void Request::SetIndices(const BrArray& array, const ValuesView& values, CellsView& cells)
{
  cells.Points = values;
  const bool hasOffsets = std::visit([](const auto& span) { return span.Size > 0; }, cells.Offsets);
  if (hasOffsets || array.Components <= 1 || array.Components == 3)
  {
    return;
  }
  std::vector<std::int64_t>& offsets = Offsets.emplace_back();
  for (std::size_t start = 0; start <= array.Size; start += array.Components)
  {
    offsets.push_back(static_cast<std::int64_t>(start));
  }
  cells.Offsets = View(offsets);
}

} // namespace boundedremesh::c
