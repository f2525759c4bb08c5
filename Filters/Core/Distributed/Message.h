// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Views.h"

#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>
#include <vector>

namespace boundedremesh
{

/// Bytes for another rank of the same build, to be taken in the order in which they were put.
class Message
{
public:
  std::vector<char> Bytes;

  bool AtEnd() const { return Position == Bytes.size(); }

  void PutBytes(const void* data, std::size_t size)
  {
    if (size > 0)
    {
      Bytes.resize(Bytes.size() + size);
      std::memcpy(&Bytes[Bytes.size() - size], data, size);
    }
  }

  void TakeBytes(void* data, std::size_t size)
  {
    if (size > 0)
    {
      std::memcpy(data, &Bytes.at(Position), size);
    }
    Position += size;
  }

  /// `Plain` holds no pointers.
  template <typename Plain>
  void Put(const Plain& value)
  {
    static_assert(std::is_trivially_destructible_v<Plain>);
    PutBytes(&value, sizeof(Plain));
  }

  template <typename Plain>
  Plain Take()
  {
    Plain value{};
    TakeBytes(&value, sizeof(Plain));
    return value;
  }

  /// `Sequence` is a string, or a vector of strings or of plain values.
  template <typename Sequence>
  void PutAll(const Sequence& values)
  {
    Put(values.size());
    if constexpr (std::is_same_v<Sequence, std::vector<std::string>>)
    {
      std::for_each(
        values.begin(), values.end(), [this](const std::string& text) { PutAll(text); });
    }
    else
    {
      PutBytes(values.data(), values.size() * sizeof(values[0]));
    }
  }

  template <typename Sequence>
  void TakeAll(Sequence& values)
  {
    values.resize(Take<std::size_t>());
    if constexpr (std::is_same_v<Sequence, std::vector<std::string>>)
    {
      std::for_each(values.begin(), values.end(), [this](std::string& text) { TakeAll(text); });
    }
    else
    {
      TakeBytes(values.data(), values.size() * sizeof(values[0]));
    }
  }

  void PutArrays(const std::vector<Array>& arrays)
  {
    Put(arrays.size());
    for (const Array& array : arrays)
    {
      PutAll(array.Name);
      Put(array.Components);
      Put(array.Role);
      Put(array.Data.index());
      std::visit([this](const auto& values) { PutAll(values); }, array.Data);
    }
  }

  std::vector<Array> TakeArrays()
  {
    std::vector<Array> arrays(Take<std::size_t>());
    for (Array& array : arrays)
    {
      TakeAll(array.Name);
      array.Components = Take<int>();
      array.Role = Take<ArrayRole>();
      array.Data = MakeValues(Take<std::size_t>(), 0);
      std::visit([this](auto& values) { TakeAll(values); }, array.Data);
    }
    return arrays;
  }

  /// Takes single values until none is left.
  template <typename Plain>
  std::vector<Plain> TakeRest()
  {
    std::vector<Plain> values((Bytes.size() - Position) / sizeof(Plain));
    TakeBytes(values.data(), values.size() * sizeof(Plain));
    return values;
  }

private:
  std::size_t Position = 0;
};

} // namespace boundedremesh
