// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Workers.h"
#include "Cleanup/Fields.h"

#include <map>

namespace boundedremesh
{

/// The range of one component of an array, and the most that it has changed.
struct Loss
{
  double Low = Infinity;
  double High = -Infinity;
  double Change = 0;

  void Include(const Loss& other)
  {
    *this = { std::min(Low, other.Low), std::max(High, other.High),
      std::max(Change, other.Change) };
  }
};

/// By the array's name and the component.
using Losses = std::map<std::pair<std::string, int>, Loss>;

/// Compares the arrays that are not bounded at each point of the input's faces with the values that
/// fit best on the output within `tolerance`.
Losses MeasureLosses(const Source& source, const std::vector<OutputSurface>& outputs,
  const BoundedArrays& bounded, double tolerance, Workers& workers);

std::vector<ArrayChange> ChangesOf(const Losses& losses);

} // namespace boundedremesh
