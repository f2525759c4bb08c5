// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Reports.h"

#include "Geometry/Vector.h"

#include <tuple>

namespace boundedremesh
{

Report CombineReports(const std::optional<Report>& own, int points, const RankGroup& ranks)
{
  Message message;
  if (own)
  {
    message.Put(own->Outcome);
    message.Put(own->AchievedMinimumAngle);
    message.PutAll(own->Message);
  }

  // Running out of time explains the most, and after that the smallest angle.
  Report whole;
  std::tuple<bool, bool, double> worst = { true, true, Infinity };
  double smallest = Infinity;
  std::vector<Message> messages = ranks.Share(message);
  for (int rank = 0; rank < ranks.Size(); ++rank)
  {
    if (messages[rank].AtEnd())
    {
      continue;
    }
    const auto outcome = messages[rank].Take<Status>();
    const auto angle = messages[rank].Take<double>();
    std::string text;
    messages[rank].TakeAll(text);
    whole.AchievedMinimumAngle = smallest = std::min(smallest, angle);
    const auto verdict = std::make_tuple(outcome != Status::TimeLimitReached, text.empty(), angle);
    if (verdict < worst)
    {
      worst = verdict;
      whole.Outcome = outcome;
      whole.Message = text.empty() ? text : ranks.From(rank, text);
    }
  }
  whole.AchievedError = ranks.Max(own ? own->AchievedError : 0);
  const std::int64_t thin = ranks.Sum(own ? std::llround(own->ShareOnThinParts * points) : 0);
  whole.ShareOnThinParts =
    static_cast<double>(thin) / static_cast<double>(std::max<std::int64_t>(1, ranks.Sum(points)));
  for (const auto& place : ranks.Gather(own ? own->GaveWayAt : std::nullopt))
  {
    whole.GaveWayAt = whole.GaveWayAt ? whole.GaveWayAt : place;
  }
  return whole;
}

Losses CombineLosses(const Losses& own, const RankGroup& ranks)
{
  Message message;
  for (const auto& [key, loss] : own)
  {
    message.PutAll(key.first);
    message.Put(key.second);
    message.Put(loss);
  }
  Losses whole;
  for (Message& received : ranks.Share(message))
  {
    while (!received.AtEnd())
    {
      std::string name;
      received.TakeAll(name);
      Loss& loss = whole[{ name, received.Take<int>() }];
      loss.Include(received.Take<Loss>());
    }
  }
  return whole;
}

void AddWarning(const std::string& text, const RankGroup& ranks, Report& report)
{
  Message own;
  own.PutBytes(text.data(), text.size());
  for (const Message& message : ranks.Share(own))
  {
    if (!message.Bytes.empty())
    {
      report.Message.append(report.Message.empty() ? "" : " ")
        .append(message.Bytes.begin(), message.Bytes.end());
      return;
    }
  }
}

} // namespace boundedremesh
