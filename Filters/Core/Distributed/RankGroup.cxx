// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/RankGroup.h"

#include "Base/Monitor.h"
#include "Base/Text.h"

#include <boundedremesh/Result.h>

#include <new>

namespace boundedremesh
{
namespace
{

struct Announcement
{
  int To;
  std::size_t Size;
};

} // namespace

RankGroup::RankGroup(Communicator* communicator)
  : Link(communicator)
  , OwnRank(communicator != nullptr ? communicator->Rank() : 0)
  , Ranks(communicator != nullptr ? communicator->Size() : 1)
{
}

std::string RankGroup::From(int rank, const std::string& text) const
{
  return Ranks > 1 ? Text("On rank ", rank, ": ", text) : text;
}

std::vector<Message> RankGroup::Share(const Message& message) const
{
  if (Ranks == 1)
  {
    return { message };
  }
  std::vector<Message> messages;
  for (Communicator::Bytes& bytes : Link->AllGather(message.Bytes))
  {
    messages.emplace_back().Bytes = std::move(bytes);
  }
  return messages;
}

Messages RankGroup::Exchange(Messages outgoing) const
{
  Message announcements;
  for (const auto& [to, message] : outgoing)
  {
    announcements.Put(Announcement{ to, message.Bytes.size() });
  }
  std::vector<Message> announced = Share(announcements);

  // Sends block. All ranks take their pairs in one global order, so no cycle of waits can form.
  Messages incoming;
  for (int other = 0; other < Ranks; ++other)
  {
    const auto send = [&]
    {
      const std::vector<char> bytes = std::move(outgoing[other].Bytes);
      if (!bytes.empty())
      {
        Link->Send(other, bytes);
      }
    };
    if (other > OwnRank)
    {
      send();
    }
    while (!announced[other].AtEnd())
    {
      const auto announcement = announced[other].Take<Announcement>();
      if (announcement.To != OwnRank || announcement.Size == 0)
      {
        continue;
      }
      if (other == OwnRank)
      {
        incoming[other] = std::move(outgoing[other]);
        continue;
      }
      incoming[other].Bytes.resize(announcement.Size);
      Link->Receive(other, incoming[other].Bytes);
    }
    if (other < OwnRank)
    {
      send();
    }
  }
  return incoming;
}

void RankGroup::RunOnAll(const std::function<void()>& work) const
{
  Message trouble;
  const auto note = [&](const std::string& text, const std::string& option = {})
  {
    trouble.PutAll(text);
    trouble.PutAll(option);
  };
  try
  {
    work();
  }
  catch (const Interruption&)
  {
    note({});
  }
  catch (const Refusal& refusal)
  {
    note(refusal.what(), refusal.Option);
  }
  catch (const std::bad_alloc&)
  {
    note(OutOfMemory().what());
  }
  catch (const std::exception& error)
  {
    note(error.what());
  }

  std::vector<Message> troubles = Share(trouble);
  for (int rank = 0; rank < Ranks; ++rank)
  {
    if (troubles[rank].AtEnd())
    {
      continue;
    }
    std::string text;
    std::string option;
    troubles[rank].TakeAll(text);
    troubles[rank].TakeAll(option);
    if (text.empty())
    {
      throw Interruption();
    }
    throw Refusal(From(rank, text), option);
  }
}

} // namespace boundedremesh
