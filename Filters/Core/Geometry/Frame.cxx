// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/Frame.h"

#include <cstring>

namespace boundedremesh
{

void FrameSet::Reset(const Vec3& origin)
{
  Blocks.clear();
  Origin = origin;
  Size = 0;
}

void FrameSet::Add(const Frame& frame, int label)
{
  const int lane = Size++ % Width;
  if (lane == 0)
  {
    Blocks.emplace_back().Labels -= 1;
  }
  // Both kinds of frame are nothing but their members, in one order.
  constexpr int members = sizeof(BasicFrame<float>) / sizeof(float);
  const BasicFrame<float> single = InFloats(frame, Origin);
  char* lanes = reinterpret_cast<char*>(&Blocks.back().Frames) + lane * sizeof(float);
  for (int i = 0; i < members; ++i)
  {
    std::memcpy(lanes + i * sizeof(Float8),
      reinterpret_cast<const char*>(&single) + i * sizeof(float), sizeof(float));
  }
  Blocks.back().Labels[lane] = label;
}

BOUNDEDREMESH_VECTORIZED int FrameSet::Nearest(const Vec3& point, int label) const
{
  const Eigen::Vector3f p = (point - Origin).cast<float>();
  const Float8 zero{};
  Float8 nearest = zero + std::numeric_limits<float>::max();
  Int8 winners = Int8{} - 1;
  Int8 indices = { 0, 1, 2, 3, 4, 5, 6, 7 };
  for (const Block& block : Blocks)
  {
    const Float8 distances = SquaredDistances(block.Frames, zero + p[0], zero + p[1], zero + p[2]);
    const Int8 nearer = (distances < nearest) & (block.Labels == label);
    nearest = Select(nearer, distances, nearest);
    winners = Select(nearer, indices, winners);
    indices += Width;
  }
  unsigned lowest = SignBits(nearest == LowestLane(nearest));
  return winners[TakeLowestBit(lowest)];
}

} // namespace boundedremesh
