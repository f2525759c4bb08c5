// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>
#include <vector>

namespace boundedremesh::filter
{

/// Bytes for another rank of the same build, to be taken in the order in which they were put.
class Message
{
public:
  std::vector<char> Bytes;

  bool AtEnd() const { return this->Position == this->Bytes.size(); }

  void PutBytes(const void* data, std::size_t size)
  {
    if (size > 0)
    {
      this->Bytes.resize(this->Bytes.size() + size);
      std::memcpy(&this->Bytes[this->Bytes.size() - size], data, size);
    }
  }

  void TakeBytes(void* data, std::size_t size)
  {
    if (size > 0)
    {
      std::memcpy(data, &this->Bytes.at(this->Position), size);
    }
    this->Position += size;
  }

  /// `Plain` holds no pointers.
  template <typename Plain>
  void Put(const Plain& value)
  {
    static_assert(std::is_trivially_destructible_v<Plain>);
    this->PutBytes(&value, sizeof(Plain));
  }

  template <typename Plain>
  Plain Take()
  {
    Plain value{};
    this->TakeBytes(&value, sizeof(Plain));
    return value;
  }

  /// `Sequence` is a string or a vector of plain values.
  template <typename Sequence>
  void PutAll(const Sequence& values)
  {
    this->Put(values.size());
    this->PutBytes(values.data(), values.size() * sizeof(values[0]));
  }

  template <typename Sequence>
  void TakeAll(Sequence& values)
  {
    values.resize(this->Take<std::size_t>());
    this->TakeBytes(values.data(), values.size() * sizeof(values[0]));
  }

  /// Takes single values until none is left.
  template <typename Plain>
  std::vector<Plain> TakeRest()
  {
    std::vector<Plain> values((this->Bytes.size() - this->Position) / sizeof(Plain));
    this->TakeBytes(values.data(), values.size() * sizeof(Plain));
    return values;
  }

private:
  std::size_t Position = 0;
};

/// Mixes the bits of `value`, one to one, for keys that ranks must agree on without talking.
constexpr std::uint64_t Scramble(std::uint64_t value)
{
  value = (value + 1) * 0x9E3779B97F4A7C15ULL;
  value = (value ^ (value >> 32)) * 0x9E3779B97F4A7C15ULL;
  return value ^ (value >> 32);
}

} // namespace boundedremesh::filter
