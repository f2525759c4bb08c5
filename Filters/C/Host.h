// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "C/boundedremesh_c.h"

#include <boundedremesh/Remesh.h>

#include <algorithm>
#include <numeric>

namespace boundedremesh::c
{

/// A C program's functions as the core's context.
class Host : private Communicator
{
public:
  explicit Host(const BrHost* functions)
    : Given(functions != nullptr ? *functions : BrHost{})
  {
  }

  /// It refers to this object.
  Context MakeContext()
  {
    Context context;
    if (Given.Progress != nullptr)
    {
      context.Progress = [this](double done) { return Given.Progress(Given.User, done) != 0; };
    }
    if (Given.CutPolygon != nullptr)
    {
      context.CutPolygon = [this](const auto& corners) { return Cut(corners); };
    }
    if (Given.RankCount > 1)
    {
      Check(Given.AllGather != nullptr && Given.Send != nullptr && Given.Receive != nullptr);
      context.Ranks = this;
    }
    if (Given.InputError != nullptr)
    {
      context.InputError = *Given.InputError != 0 ? Refusal(Given.InputError) : OutOfMemory();
    }
    return context;
  }

private:
  std::vector<std::array<int, 3>> Cut(const std::vector<std::array<double, 3>>& corners) const
  {
    const auto count = static_cast<int>(corners.size());
    std::vector<std::array<int, 3>> triangles(count - 2);
    const int made = Given.CutPolygon(Given.User, corners[0].data(), count, triangles[0].data());
    triangles.resize(std::clamp(made, 0, count - 2));
    return triangles;
  }

  static void Check(bool succeeded)
  {
    if (!succeeded)
    {
      throw Refusal("The ranks could not exchange their data. Run on one rank.");
    }
  }

  int Rank() const override { return Given.Rank; }
  int Size() const override { return Given.RankCount; }

  std::vector<Bytes> AllGather(const Bytes& own) override
  {
    const auto size = static_cast<std::int64_t>(own.size());
    std::vector<std::int64_t> sizes(Size());
    std::vector<std::int64_t> offsets(Size() + 1);
    for (int rank = 0; rank < Size(); ++rank)
    {
      offsets[rank + 1] = offsets[rank] + std::int64_t{ sizeof(size) };
    }
    Check(Given.AllGather(Given.User, reinterpret_cast<const char*>(&size), offsets.data(),
            reinterpret_cast<char*>(sizes.data())) != 0);
    std::partial_sum(sizes.begin(), sizes.end(), offsets.begin() + 1);
    Bytes all(offsets.back());
    Check(all.empty() || Given.AllGather(Given.User, own.data(), offsets.data(), all.data()) != 0);
    std::vector<Bytes> parts(Size());
    for (int rank = 0; rank < Size(); ++rank)
    {
      parts[rank].assign(all.begin() + offsets[rank], all.begin() + offsets[rank + 1]);
    }
    return parts;
  }

  void Send(int to, const Bytes& bytes) override
  {
    Check(Given.Send(Given.User, to, bytes.data(), bytes.size()) != 0);
  }

  void Receive(int from, Bytes& bytes) override
  {
    Check(Given.Receive(Given.User, from, bytes.data(), bytes.size()) != 0);
  }

  BrHost Given;
};

} // namespace boundedremesh::c
