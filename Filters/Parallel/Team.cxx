// SPDX-License-Identifier: BSD-3-Clause
#include "Parallel/Team.h"

#include "Pipeline/Request.h"

#include <vtkMultiProcessController.h>

#include <new>

namespace boundedremesh::filter
{
namespace
{

constexpr int MailTag = 28461;

struct Envelope
{
  int To;
  vtkIdType Size;
};

} // namespace

Team::Team(vtkMultiProcessController* controller)
  : Controller(controller)
{
  if (controller != nullptr)
  {
    this->OwnRank = controller->GetLocalProcessId();
    this->Ranks = std::max(1, controller->GetNumberOfProcesses());
  }
}

std::string Team::From(int rank, const std::string& text) const
{
  return this->Ranks > 1 ? Text("On rank ", rank, ": ", text) : text;
}

std::vector<Message> Team::Share(const Message& message) const
{
  if (this->Ranks == 1)
  {
    return { message };
  }
  const auto size = static_cast<vtkIdType>(message.Bytes.size());
  std::vector<vtkIdType> sizes(this->Ranks);
  this->Controller->AllGather(&size, sizes.data(), 1);
  std::vector<vtkIdType> offsets(this->Ranks + 1, 0);
  std::partial_sum(sizes.begin(), sizes.end(), offsets.begin() + 1);
  std::vector<char> all(offsets.back());
  if (!all.empty())
  {
    this->Controller->AllGatherV(
      message.Bytes.data(), all.data(), size, sizes.data(), offsets.data());
  }
  std::vector<Message> messages(this->Ranks);
  for (int rank = 0; rank < this->Ranks; ++rank)
  {
    messages[rank].PutBytes(all.data() + offsets[rank], sizes[rank]);
  }
  return messages;
}

Mail Team::Exchange(Mail outgoing) const
{
  Message envelopes;
  for (const auto& [to, message] : outgoing)
  {
    envelopes.Put(Envelope{ to, static_cast<vtkIdType>(message.Bytes.size()) });
  }
  std::vector<Message> announced = this->Share(envelopes);

  // Sends block. All ranks take their pairs in one global order, so no cycle of waits can form.
  Mail incoming;
  for (int other = 0; other < this->Ranks; ++other)
  {
    const auto send = [&]
    {
      const std::vector<char> bytes = std::move(outgoing[other].Bytes);
      if (!bytes.empty())
      {
        this->Controller->Send(bytes.data(), static_cast<vtkIdType>(bytes.size()), other, MailTag);
      }
    };
    if (other > this->OwnRank)
    {
      send();
    }
    while (!announced[other].AtEnd())
    {
      const auto envelope = announced[other].Take<Envelope>();
      if (envelope.To != this->OwnRank || envelope.Size == 0)
      {
        continue;
      }
      if (other == this->OwnRank)
      {
        incoming[other] = std::move(outgoing[other]);
        continue;
      }
      incoming[other].Bytes.resize(envelope.Size);
      this->Controller->Receive(incoming[other].Bytes.data(), envelope.Size, other, MailTag);
    }
    if (other < this->OwnRank)
    {
      send();
    }
  }
  return incoming;
}

void Team::Together(const std::function<void()>& work) const
{
  Message trouble;
  try
  {
    work();
  }
  catch (const Interruption&)
  {
    trouble.PutAll(std::string());
  }
  catch (const std::bad_alloc&)
  {
    trouble.PutAll(std::string("Out of memory. Remesh a smaller part, or ask for a coarser mesh."));
  }
  catch (const std::exception& error)
  {
    trouble.PutAll(std::string(error.what()));
  }
  std::vector<Message> troubles = this->Share(trouble);
  for (int rank = 0; rank < this->Ranks; ++rank)
  {
    if (troubles[rank].AtEnd())
    {
      continue;
    }
    std::string text;
    troubles[rank].TakeAll(text);
    if (text.empty())
    {
      throw Interruption();
    }
    throw Refusal(this->From(rank, text));
  }
}

} // namespace boundedremesh::filter
