// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <boundedremesh/Values.h>

#include <algorithm>

namespace boundedremesh
{

template <typename T>
bool HasType(const ValuesView& values)
{
  return std::holds_alternative<Span<T>>(values);
}

inline bool HoldsReals(const ValuesView& values)
{
  return HasType<double>(values) || HasType<float>(values);
}

inline std::int64_t SizeOf(const ValuesView& values)
{
  return std::visit([](const auto& span) { return static_cast<std::int64_t>(span.Size); }, values);
}

/// Strings read as zero.
template <typename Number = double>
Number NumberAt(const ValuesView& values, std::int64_t index)
{
  return std::visit(
    [index](const auto& span) -> Number
    {
      if constexpr (std::is_convertible_v<decltype(*span.Data), Number>)
      {
        return static_cast<Number>(span.Data[index]);
      }
      return 0;
    },
    values);
}

inline ArrayView ViewOf(const Array& array)
{
  return { array.Name, std::visit([](const auto& values) { return View(values); }, array.Data),
    array.Components, array.Role };
}

/// The first array that has this name, or this role, or null.
template <typename Value>
const ArrayView* FindArray(
  const std::vector<ArrayView>& arrays, Value ArrayView::*key, const Value& value)
{
  const auto found = std::find_if(
    arrays.begin(), arrays.end(), [&](const ArrayView& array) { return array.*key == value; });
  return found == arrays.end() ? nullptr : &*found;
}

/// `size` zeros or empty strings, of the type that has this index among the alternatives.
template <std::size_t Index = 0>
Values MakeValues(std::size_t type, std::size_t size)
{
  if constexpr (Index + 1 < std::variant_size_v<Values>)
  {
    if (type != Index)
    {
      return MakeValues<Index + 1>(type, size);
    }
  }
  return Values(std::in_place_index<Index>, size);
}

} // namespace boundedremesh
