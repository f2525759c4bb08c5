// SPDX-License-Identifier: BSD-3-Clause
#include "Reference/Preferences.h"
#include "Reference/Thickness.h"

namespace boundedremesh
{

void PreferLowerTolerance(Reference& reference, bool keepsThinParts, Workers& workers)
{
  // In δ: the radius of the surface that a probe stands for.
  constexpr double spacing = 2;

  if (!keepsThinParts && !reference.HasSizes() && reference.TargetLength == Infinity)
  {
    return;
  }
  const double delta = reference.Tolerance.Global();
  ProbeLayout layout(reference.Input, spacing * delta);
  const std::vector<double> thin = keepsThinParts
    ? ToleranceForThinParts(reference, layout.Probes, workers)
    : std::vector<double>(layout.Probes.size(), delta);
  for (const int i : IdRange<int>{ Count(thin) })
  {
    const SurfaceProbe& probe = layout.Probes[i];
    const double size = reference.SizeAt(
      probe.TriangleId, reference.Input.FootOn(probe.Position, probe.TriangleId).Weights);
    double& value = layout.Profiles[probe.ProfileId].Values[probe.Step];
    value = std::min({ value, thin[i], ToleranceForSize(size * std::max(1.0, reference.Shortage)),
      ToleranceForSize(reference.TargetLength) });
  }

  bool isAnyLower = false;
  for (int& id : layout.ProfileIds)
  {
    const std::vector<double>& values = layout.Profiles[id].Values;
    id = *std::min_element(values.begin(), values.end()) < delta ? id : None;
    isAnyLower = isAnyLower || id != None;
  }
  if (isAnyLower)
  {
    reference.Tolerance.Prefer(std::move(layout.Profiles), std::move(layout.ProfileIds));
  }
}

} // namespace boundedremesh
