// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/RankGroup.h"

#include "Base/Monitor.h"
#include "Base/Text.h"

#include <boundedremesh/Result.h>

#include <new>
#include <utility>

namespace boundedremesh
{
namespace
{

struct Announcement
{
  int To;
  std::size_t Size;
};

/// What all ranks know to have gone wrong. An abort has no text.
struct Trouble
{
  std::string Text;
  std::string Option;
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
  return Share(message, Health::Well);
}

std::vector<Message> RankGroup::Share(Message message, Health health) const
{
  message.Put(health);
  std::vector<Communicator::Bytes> all =
    Ranks == 1 ? std::vector<Communicator::Bytes>{ message.Bytes } : Link->AllGather(message.Bytes);
  std::vector<Message> messages(Ranks);
  for (int rank = 0; rank < Ranks; ++rank)
  {
    if (all[rank].back() == static_cast<char>(Health::Troubled))
    {
      const bool isEveryones = std::count(all.begin(), all.end(), all[rank]) == Ranks;
      Trouble trouble;
      messages[rank].Bytes = std::move(all[rank]);
      messages[rank].TakeAll(trouble.Text);
      messages[rank].TakeAll(trouble.Option);
      throw Trouble{ isEveryones || trouble.Text.empty() ? trouble.Text : From(rank, trouble.Text),
        trouble.Option };
    }
    all[rank].pop_back();
    messages[rank].Bytes = std::move(all[rank]);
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

  Messages incoming;
  for (int other = 0; other < Ranks; ++other)
  {
    for (const Announcement& announcement : announced[other].TakeRest<Announcement>())
    {
      if (announcement.To == OwnRank && announcement.Size > 0 && other == OwnRank)
      {
        incoming[other] = std::move(outgoing[other]);
      }
      else if (announcement.To == OwnRank && announcement.Size > 0)
      {
        incoming[other].Bytes.resize(announcement.Size);
      }
    }
  }
  Share({}); // every rank has found room, and nothing is allocated from here on

  // Sends block. All ranks take their pairs in one global order, so no cycle of waits can form.
  for (int other = 0; other < Ranks; ++other)
  {
    const auto send = [&]
    {
      if (const auto found = outgoing.find(other);
          found != outgoing.end() && !found->second.Bytes.empty())
      {
        Link->Send(other, std::exchange(found->second.Bytes, {}));
      }
    };
    if (other > OwnRank)
    {
      send();
    }
    if (const auto found = incoming.find(other); found != incoming.end() && other != OwnRank)
    {
      Link->Receive(other, found->second.Bytes);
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
  const auto announce = [this](const std::string& text, const std::string& option = {})
  {
    Message message;
    message.PutAll(text);
    message.PutAll(option);
    Share(std::move(message), Health::Troubled);
  };
  try
  {
    try
    {
      work();
      Share({});
    }
    catch (const Interruption&)
    {
      announce({});
    }
    catch (const Refusal& refusal)
    {
      announce(refusal.what(), refusal.Option);
    }
    catch (const std::bad_alloc&)
    {
      announce(OutOfMemory().what());
    }
    catch (const std::exception& error)
    {
      announce(error.what());
    }
  }
  catch (const Trouble& trouble)
  {
    if (trouble.Text.empty())
    {
      throw Interruption();
    }
    throw Refusal(trouble.Text, trouble.Option);
  }
}

} // namespace boundedremesh
