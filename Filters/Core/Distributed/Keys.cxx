// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Keys.h"

#include "Geometry/Vector.h"

namespace boundedremesh
{

Numbering NumberKeys(const std::vector<Key>& keys, const RankGroup& ranks)
{
  Messages questions;
  for (const Key key : keys)
  {
    questions[RankOf(key)].Put(key);
  }
  std::map<int, std::vector<Key>> asked;
  std::vector<Key> own;
  for (auto& [rank, message] : ranks.Exchange(std::move(questions)))
  {
    asked[rank] = message.TakeRest<Key>();
    own.insert(own.end(), asked[rank].begin(), asked[rank].end());
  }
  std::sort(own.begin(), own.end());
  own.erase(std::unique(own.begin(), own.end()), own.end());
  const std::int64_t first = ranks.SumBefore(ranks.Rank(), Count(own));
  Messages answers;
  for (const auto& [rank, list] : asked)
  {
    for (const Key key : list)
    {
      answers[rank].Put<std::int64_t>(
        first + (std::lower_bound(own.begin(), own.end(), key) - own.begin()));
    }
  }
  answers = ranks.Exchange(std::move(answers));
  Numbering numbering = { {}, ranks.Sum(Count(own)) };
  for (const Key key : keys)
  {
    numbering.Numbers.push_back(answers[RankOf(key)].Take<std::int64_t>());
  }
  return numbering;
}

} // namespace boundedremesh
