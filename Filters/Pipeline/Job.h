// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Model/Result.h"
#include "Pipeline/Request.h"

class vtkDataObject;
class vtkMultiProcessController;

namespace boundedremesh::filter
{

/// How a run ended. It is the same on every rank.
struct Report
{
  Status Outcome = Status::Failed;
  std::string Message;
  double Tolerance = 0;
  double AchievedError = 0;
  double AchievedMinimumAngle = 0;
};

/// An aborted run counts as failed.
const char* NameOf(Status status);

/// Remeshes polydata, or a tree of it, into an `output` of the same type. With a `controller`, each
/// of its ranks must call this with its piece.
Report RunJob(vtkDataObject* input, vtkDataObject* output, const Request& request,
  vtkMultiProcessController* controller);

} // namespace boundedremesh::filter
