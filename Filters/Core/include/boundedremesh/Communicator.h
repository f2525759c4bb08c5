// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <vector>

namespace boundedremesh
{

/// The ranks over which a surface is spread, as one of them sees them. They may be processes or
/// threads, of the same build. Every call blocks until it is done.
class Communicator
{
public:
  using Bytes = std::vector<char>;

  virtual ~Communicator() = default;

  virtual int Rank() const = 0;
  virtual int Size() const = 0;

  /// Every rank's bytes, in order. All ranks call it.
  virtual std::vector<Bytes> AllGather(const Bytes& own) = 0;

  virtual void Send(int to, const Bytes& bytes) = 0;

  /// Fills `bytes`, which has the size of what was sent.
  virtual void Receive(int from, Bytes& bytes) = 0;
};

} // namespace boundedremesh
