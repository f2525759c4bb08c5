// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/Message.h"

#include <boundedremesh/Communicator.h>

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>

namespace boundedremesh
{

/// Messages by the rank that they go to or come from.
using Messages = std::map<int, Message>;

/// The ranks that share a surface. Every function from Share() on must be called by all.
class RankGroup
{
public:
  /// Without a communicator, the group is this process alone.
  explicit RankGroup(Communicator* communicator);

  int Rank() const { return OwnRank; }
  int Size() const { return Ranks; }

  /// `text`, whose numbers refer to one rank's piece, with that rank named if there are several.
  std::string From(int rank, const std::string& text) const;

  /// Every rank's message, in order.
  std::vector<Message> Share(const Message& message) const;

  /// Delivers `outgoing`, and returns what was sent to this rank.
  Messages Exchange(Messages outgoing) const;

  /// Runs `work`, which may communicate. If it throws anywhere on any rank, all ranks throw the
  /// same Refusal or Interruption, so none is left waiting.
  void RunOnAll(const std::function<void()>& work) const;

  /// Every rank's value, in order.
  template <typename Plain>
  std::vector<Plain> Gather(const Plain& value) const
  {
    Message message;
    message.Put(value);
    std::vector<Plain> values;
    for (Message& received : Share(message))
    {
      values.push_back(received.Take<Plain>());
    }
    return values;
  }

  template <typename Number>
  Number Max(Number value) const
  {
    const std::vector<Number> values = Gather(value);
    return *std::max_element(values.begin(), values.end());
  }

  bool Any(bool value) const { return Max(value ? 1 : 0) > 0; }

  /// The sum over the ranks before `end`.
  std::int64_t SumBefore(int end, std::int64_t value) const
  {
    const std::vector<std::int64_t> values = Gather(value);
    return std::accumulate(values.begin(), values.begin() + end, std::int64_t{ 0 });
  }

  std::int64_t Sum(std::int64_t value) const { return SumBefore(Ranks, value); }

private:
  /// Ends a message. Every exchange starts with all ranks seeing each other's, so a rank in trouble
  /// can say so in place of whichever comes next.
  enum class Health : char
  {
    Well,
    Troubled
  };
  std::vector<Message> Share(Message message, Health health) const;
  Communicator* Link;
  int OwnRank = 0;
  int Ranks = 1;
};

} // namespace boundedremesh
