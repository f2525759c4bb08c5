// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Pairs.h"

namespace boundedremesh
{
namespace
{

struct alignas(32) PlanePoints
{
  Float8 U, V;
};

/// The points of a triangle that are closest to points of its plane.
BOUNDEDREMESH_LANEWISE PlanePoints ClosestInPlane(const BasicFrame<float>& f, const PlanePoints& p)
{
  const Float8 zero{};
  const Float8 back = f.Base - p.U;
  const float tipBack = f.Base - f.TipU;
  const Float8 left = Min(Max((p.U * f.TipU + p.V * f.TipV) * f.InverseLeft, zero), zero + 1);
  const Float8 right = Min(Max((back * tipBack + p.V * f.TipV) * f.InverseRight, zero), zero + 1);
  PlanePoints best = { Min(Max(p.U, zero), zero + f.Base), zero };
  Float8 nearest = (p.U - best.U) * (p.U - best.U) + p.V * p.V;
  for (const PlanePoints& q : { PlanePoints{ left * f.TipU, left * f.TipV },
         PlanePoints{ f.Base - right * tipBack, right * f.TipV } })
  {
    const Float8 distance = (p.U - q.U) * (p.U - q.U) + (p.V - q.V) * (p.V - q.V);
    best = { Select(distance < nearest, q.U, best.U), Select(distance < nearest, q.V, best.V) };
    nearest = Min(distance, nearest);
  }
  const Float8 depth = Min(p.V, Min(p.U * f.TipV - p.V * f.TipU, back * f.TipV - p.V * tipBack));
  return { Select(depth > zero, p.U, best.U), Select(depth > zero, p.V, best.V) };
}

BOUNDEDREMESH_LANEWISE Float8 Roots(const Float8& squares)
{
  Float8 roots{};
  for (int lane = 0; lane < Width; ++lane)
  {
    roots[lane] = std::sqrt(squares[lane]);
  }
  return roots;
}

BOUNDEDREMESH_LANEWISE double SumOfLanes(const Float8& lanes)
{
  double sum = 0;
  for (int lane = 0; lane < Width; ++lane)
  {
    sum += lanes[lane];
  }
  return sum;
}

} // namespace

void InputPairs::Reset(const Vec3& origin)
{
  Origin = origin;
  Size = 0;
  Faces.clear();
}

void InputPairs::AddSamples(const InputSample* samples, int count, const Vec3& from, float weight)
{
  const Eigen::Vector3f shift = (from - Origin).cast<float>();
  const int lanes = count == 0 ? 0 : (Size + count + Width - 1) / Width * Width - Size;
  Blocks.resize(std::max(Count(Blocks), (Size + lanes) / Width));
  for (int i = 0; i < lanes; ++i)
  {
    const InputSample& sample = samples[std::min(i, count - 1)];
    const auto place = static_cast<unsigned>(Size + i);
    Block& block = Blocks[place / Width];
    const unsigned lane = place % Width;
    block.X[lane] = sample.Offset[0] + shift[0];
    block.Y[lane] = sample.Offset[1] + shift[1];
    block.Z[lane] = sample.Offset[2] + shift[2];
    block.Worth[lane] = i < count ? sample.Worth : 0;
    block.Weight[lane] = weight;
  }
  Size += count;
}

void InputPairs::AddFace(const Corners& corners, int corner)
{
  const Frame frame = MakeFrame(corners);
  Target& target = Faces.emplace_back();
  target.Plane = InFloats(frame, Origin);

  if (corner != None && !IsFlattened(corners))
  {
    const Vec3 tip(0, 0, 1 / frame.TipV);
    const Vec3 end = (Vec3::UnitY() - frame.TipU * tip) / frame.Base;
    const Corners weights = { Vec3::UnitX() - end - tip, end, tip };
    Eigen::Map<Eigen::Vector3f>(target.Alpha.data()) =
      weights[(corner + 3 - LongestSide(corners)) % 3].cast<float>();
  }
}

BOUNDEDREMESH_VECTORIZED double InputPairs::Link()
{
  Float8 longest{};
  for (int i = 0; i * Width < Size; ++i)
  {
    Block& block = Blocks[i];
    Float8 nearest = Float8{} + std::numeric_limits<float>::max();
    Int8 winners{};
    for (int face = 0; face < Count(Faces); ++face)
    {
      const Float8 distances = SquaredDistances(Faces[face].Plane, block.X, block.Y, block.Z);
      winners = Select(distances < nearest, Int8{} + face, winners);
      nearest = Min(distances, nearest);
    }
    block.Face = winners;
    longest = Max(longest, nearest);
  }
  // Single precision must not refute a move when faces are millions of tolerances wide.
  float rounding = 0;
  for (const Target& face : Faces)
  {
    rounding = std::max(rounding, 1e-6F * face.Plane.Base);
  }
  return std::max(0.0F, std::sqrt(-LowestLane(-longest)[0]) - rounding);
}

BOUNDEDREMESH_VECTORIZED void InputPairs::Weigh(double scale, Pull& pull)
{
  const Float8 zero{};
  Float8 sums[4] = {};
  for (int i = 0; i * Width < Size; ++i)
  {
    Block& block = Blocks[i];
    Float8 gap[3] = {};
    Float8 alpha{};
    for (unsigned open = (1U << Width) - 1; open != 0;)
    {
      const int face = block.Face[LowestBit(open)];
      const Int8 isHere = block.Face == face;
      open &= ~SignBits(isHere);
      const auto& [f, factors] = Faces[face];
      const Float8 p[3] = { block.X - f.Origin[0], block.Y - f.Origin[1], block.Z - f.Origin[2] };
      const PlanePoints closest = ClosestInPlane(f,
        { p[0] * f.U[0] + p[1] * f.U[1] + p[2] * f.U[2],
          p[0] * f.V[0] + p[1] * f.V[1] + p[2] * f.V[2] });
      for (int axis = 0; axis < 3; ++axis)
      {
        gap[axis] =
          Select(isHere, p[axis] - closest.U * f.U[axis] - closest.V * f.V[axis], gap[axis]);
      }
      alpha = Select(isHere, factors[0] + closest.U * factors[1] + closest.V * factors[2], alpha);
    }
    alpha = Min(Max(alpha, zero), zero + 1);
    const Float8 distance = Roots(gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2]);
    block.Weight = LawsonWeight(block.Weight * static_cast<float>(scale), distance, block.Worth);
    for (int axis = 0; axis < 3; ++axis)
    {
      sums[axis] += block.Weight * alpha * gap[axis];
    }
    sums[3] += block.Weight * alpha * alpha;
  }
  pull.Numerator += Vec3(SumOfLanes(sums[0]), SumOfLanes(sums[1]), SumOfLanes(sums[2]));
  pull.Denominator += SumOfLanes(sums[3]);
}

} // namespace boundedremesh
