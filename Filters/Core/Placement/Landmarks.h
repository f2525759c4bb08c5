// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"

namespace boundedremesh
{

/// Up to eight input points under one face, relative to its first corner: those of its pieces that
/// stand out most near each corner, along each side, and over and under its middle. Their number
/// does not grow with the density of the input. They steer placement and prove nothing.
struct alignas(32) Landmarks
{
  Float8 Offsets[3];
  Float8 Tolerances; ///< those preferred at the points; zero in a lane that holds none
};

/// The landmarks that one thread has asked for lately. They depend on the face alone.
class LandmarkCache
{
public:
  explicit LandmarkCache(const Editor& editor)
    : Source(editor)
  {
  }

  const Landmarks& Of(FaceId face);

private:
  const Editor& Source;
  std::vector<Landmarks> Entries;
  std::vector<std::pair<FaceId, std::uint32_t>> Keys; ///< the face of each entry, and its version
};

} // namespace boundedremesh
