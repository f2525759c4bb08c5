// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/Frame.h"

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
  BasicFrame<Float8>& to = Blocks.back().Frames;
  for (int axis = 0; axis < 3; ++axis)
  {
    to.Origin[axis][lane] = static_cast<float>(frame.Origin[axis] - Origin[axis]);
    to.U[axis][lane] = static_cast<float>(frame.U[axis]);
    to.V[axis][lane] = static_cast<float>(frame.V[axis]);
    to.Normal[axis][lane] = static_cast<float>(frame.Normal[axis]);
  }
  to.Base[lane] = static_cast<float>(frame.Base);
  to.TipU[lane] = static_cast<float>(frame.TipU);
  to.TipV[lane] = static_cast<float>(frame.TipV);
  to.InverseLeft[lane] = static_cast<float>(frame.InverseLeft);
  to.InverseRight[lane] = static_cast<float>(frame.InverseRight);
  Blocks.back().Labels[lane] = label;
}

BOUNDEDREMESH_VECTORIZED int FrameSet::Nearest(const Vec3& point, int label) const
{
  const Eigen::Vector3f p = (point - Origin).cast<float>();
  const Float8 zero{};
  Float8 nearest = zero + std::numeric_limits<float>::max();
  Int8 winners = Int8{} + None;
  Int8 indices = { 0, 1, 2, 3, 4, 5, 6, 7 };
  for (const Block& block : Blocks)
  {
    const Float8 distances = SquaredDistances(block.Frames, zero + p[0], zero + p[1], zero + p[2]);
    const Int8 nearer = (distances < nearest) & (block.Labels == label);
    nearest = nearer ? distances : nearest;
    winners = nearer ? indices : winners;
    indices += Width;
  }
  unsigned lowest = SignBits(nearest == LowestLane(nearest));
  return winners[TakeLowestBit(lowest)];
}

} // namespace boundedremesh
