// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Text.h"
#include "Model/Options.h"
#include "Model/Result.h"

#include <optional>
#include <stdexcept>
#include <string>

namespace boundedremesh::filter
{

/// The filter's properties.
struct Request
{
  /// Complete but for the tolerance and the precision, which depend on the input.
  Options Engine;

  double MaximumError = 0;
  bool ErrorIsAbsolute = false;
  double WeldTolerance = 0;

  /// Unset to follow the input.
  std::optional<bool> SinglePrecision;

  /// Empty for none.
  std::string RegionArrayName;
  std::string FrozenArrayName;
  std::string SizingArrayName;

  bool GenerateQualityArrays = false;
};

/// Ends a run with one error, which names the cause and the remedy.
struct Refusal : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

/// Ends a run that the user has aborted.
struct Interruption : std::exception
{
};

inline void ThrowIfUnfinished(const Result& result)
{
  if (result.Outcome == Status::Failed)
  {
    throw Refusal(result.Message);
  }
  if (result.Outcome == Status::Aborted)
  {
    throw Interruption();
  }
}

} // namespace boundedremesh::filter
