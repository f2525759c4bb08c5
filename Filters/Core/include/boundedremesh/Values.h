// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

namespace boundedremesh
{

/// Values that belong to the caller. They are only read, and must outlast the run.
template <typename T>
struct Span
{
  const T* Data = nullptr;
  std::size_t Size = 0;
};

template <template <typename...> class Of>
using OfAnyType = std::variant<Of<double>, Of<float>, Of<std::int8_t>, Of<std::uint8_t>,
  Of<std::int16_t>, Of<std::uint16_t>, Of<std::int32_t>, Of<std::uint32_t>, Of<std::int64_t>,
  Of<std::uint64_t>, Of<std::string>>;

using ValuesView = OfAnyType<Span>;
using Values = OfAnyType<std::vector>;

/// Views numbers of any built-in type, or strings.
template <typename T>
ValuesView View(const T* data, std::size_t size)
{
  if constexpr (std::is_integral_v<T>)
  {
    using Signed = std::conditional_t<sizeof(T) <= 2,
      std::conditional_t<sizeof(T) == 1, std::int8_t, std::int16_t>,
      std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>>;
    using Fixed = std::conditional_t<std::is_signed_v<T>, Signed, std::make_unsigned_t<Signed>>;
    return Span<Fixed>{ reinterpret_cast<const Fixed*>(data), size };
  }
  else
  {
    return Span<T>{ data, size };
  }
}

template <typename T>
ValuesView View(const std::vector<T>& values)
{
  return View(values.data(), values.size());
}

/// A view of a temporary would dangle.
template <typename T>
ValuesView View(const std::vector<T>&& values) = delete;

/// How an array is carried over to the output.
enum class ArrayRole
{
  Plain,              ///< floats and doubles are interpolated, the rest picked from a corner
  Normals,            ///< interpolated to unit length, as is a plain array named "Normals"
  TextureCoordinates, ///< interpolated; where they jump, the output has a seam
  Labels,             ///< always picked
  GlobalIds,          ///< numbered anew from zero
  Hidden              ///< cells where it is not zero are left out
};

/// A tuple of `Components` values for each point, or for each cell.
template <typename Storage>
struct BasicArray
{
  std::string Name;
  Storage Data;
  int Components = 1;
  ArrayRole Role = ArrayRole::Plain;
};

using ArrayView = BasicArray<ValuesView>;
using Array = BasicArray<Values>;

} // namespace boundedremesh
