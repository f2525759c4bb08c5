// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Checkpoint.h"

#include <array>
#include <type_traits>
#include <utility>
#include <vector>

namespace boundedremesh
{

struct NoneType
{
  constexpr operator int() const { return -1; }
};

/// The index, or the id of any kind, that refers to nothing.
constexpr NoneType None;

/// The number of items in a container, in the type that indexes meshes.
template <typename Container>
int Count(const Container& items)
{
  return static_cast<int>(items.size());
}

/// An index into one kind of table. It reads as an `int`, but nothing turns into it unasked, and
/// ids of different kinds do not compare.
template <typename Kind>
class Id
{
public:
  constexpr Id() = default;
  constexpr Id(NoneType /*none*/) {}
  constexpr explicit Id(int index)
    : Value(index)
  {
  }
  template <typename Other>
  Id(Id<Other>) = delete;

  constexpr operator int() const { return Value; }

private:
  int Value = None;
};

template <typename A, typename B>
std::enable_if_t<!std::is_same_v<A, B>, bool> operator==(Id<A>, Id<B>) = delete;
template <typename A, typename B>
std::enable_if_t<!std::is_same_v<A, B>, bool> operator!=(Id<A>, Id<B>) = delete;

// The input, the mesh that evolves from it, and the scratch copy on which a move is made.
using InputPointId = Id<struct InputPointTag>;
using InputTriangleId = Id<struct InputTriangleTag>;
using VertexId = Id<struct VertexTag>;
using FaceId = Id<struct FaceTag>;
using PatchVertexId = Id<struct PatchVertexTag>;
using PatchFaceId = Id<struct PatchFaceTag>;

using InputEdge = std::array<InputPointId, 2>;
using InputTriangle = std::array<InputPointId, 3>;
using MeshEdge = std::array<VertexId, 2>;
using MeshTriangle = std::array<VertexId, 3>;
using PatchEdge = std::array<PatchVertexId, 2>;
using PatchTriangle = std::array<PatchVertexId, 3>;

/// The ids from zero up to `End`, for a range loop. A long one answers an abort.
template <typename Key>
struct IdRange
{
  int End;

  struct Iterator
  {
    int Index;
    Key operator*() const { return Key(Index); }
    void operator++() { Pace(Index++); }
    bool operator!=(const Iterator& other) const { return Index != other.Index; }
  };
  Iterator begin() const { return { 0 }; }
  Iterator end() const { return { End }; }
};

/// A vector that only ids of one kind can index.
template <typename Key, typename T>
class Table : public std::vector<T>
{
public:
  using std::vector<T>::vector;
  Table(std::vector<T> items)
    : std::vector<T>(std::move(items))
  {
  }

  T& operator[](Key id) { return std::vector<T>::operator[](id); }
  const T& operator[](Key id) const { return std::vector<T>::operator[](id); }
  IdRange<Key> Ids() const { return { Count(*this) }; }
};

/// The same numbers as another kind of index, where two tables are known to be in step.
template <typename To, typename From, std::size_t Size>
std::array<To, Size> AsIds(const std::array<From, Size>& ids)
{
  std::array<To, Size> converted{};
  for (std::size_t i = 0; i < Size; ++i)
  {
    converted[i] = To(static_cast<int>(ids[i]));
  }
  return converted;
}

} // namespace boundedremesh
