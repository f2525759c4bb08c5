// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <boundedremesh/Communicator.h>
#include <boundedremesh/Result.h>

#include <vtkMultiProcessController.h>

#include <algorithm>
#include <numeric>

namespace boundedremesh::filter
{

/// VTK's controller as the core's communicator.
class ControllerCommunicator : public Communicator
{
public:
  explicit ControllerCommunicator(vtkMultiProcessController* controller)
    : Controller(controller)
  {
  }

  int Rank() const override { return this->Controller->GetLocalProcessId(); }
  int Size() const override { return std::max(1, this->Controller->GetNumberOfProcesses()); }

  std::vector<Bytes> AllGather(const Bytes& own) override
  {
    const auto size = static_cast<vtkIdType>(own.size());
    std::vector<vtkIdType> sizes(this->Size());
    Check(this->Controller->AllGather(&size, sizes.data(), 1));
    std::vector<vtkIdType> offsets(sizes.size() + 1, 0);
    std::partial_sum(sizes.begin(), sizes.end(), offsets.begin() + 1);
    Bytes all(offsets.back());
    if (!all.empty())
    {
      Check(
        this->Controller->AllGatherV(own.data(), all.data(), size, sizes.data(), offsets.data()));
    }
    std::vector<Bytes> parts(sizes.size());
    for (std::size_t rank = 0; rank < parts.size(); ++rank)
    {
      parts[rank].assign(all.begin() + offsets[rank], all.begin() + offsets[rank + 1]);
    }
    return parts;
  }

  void Send(int to, const Bytes& bytes) override
  {
    Check(this->Controller->Send(bytes.data(), static_cast<vtkIdType>(bytes.size()), to, Tag));
  }

  void Receive(int from, Bytes& bytes) override
  {
    Check(this->Controller->Receive(bytes.data(), static_cast<vtkIdType>(bytes.size()), from, Tag));
  }

private:
  static void Check(int succeeded)
  {
    if (succeeded == 0)
    {
      throw Refusal("A message between the ranks was lost. Check the MPI installation and the "
                    "network, or run on one rank.");
    }
  }
  static constexpr int Tag = 28461;

  vtkMultiProcessController* Controller;
};

} // namespace boundedremesh::filter
