// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Frame.h"

namespace boundedremesh
{

/// Equation 15: the next weight of a pair of closest points. `worth` is the Voronoi area of the
/// sample times its feature intensity plus one.
template <typename T>
BOUNDEDREMESH_LANEWISE T LawsonWeight(const T& weight, const T& distance, const T& worth)
{
  return weight * distance * worth;
}

/// The sums of equation 13, taken relative to the vertex.
struct Pull
{
  Vec3 Numerator = Vec3::Zero();
  double Denominator = 0;

  /// Adds a pair whose point on the output follows the vertex by the share `alpha`, and is `gap`
  /// short of its point on the input.
  void Add(double weight, double alpha, const Vec3& gap)
  {
    Numerator += weight * alpha * gap;
    Denominator += weight * alpha * alpha;
  }

  /// Equation 13: the way from the vertex to the minimum of equation 12.
  Vec3 Step() const
  {
    const Vec3 step = Numerator / Denominator;
    return step.allFinite() ? step : Vec3::Zero();
  }
};

/// A sample of the input, relative to some origin near by. It steers and proves nothing, so single
/// precision will do.
struct InputSample
{
  Eigen::Vector3f Offset;
  float Worth;
};

/// The samples of the input over a few faces of the output, each paired with its closest point on
/// them. Eight samples go through one vector instruction.
class InputPairs
{
public:
  /// Forgets all samples and faces.
  void Reset(const Vec3& origin);

  /// Adds samples that are given relative to `from`.
  void AddSamples(const InputSample* samples, int count, const Vec3& from, float weight = 1);

  void ClearFaces() { Faces.clear(); }

  /// `corner` is the one that moves, or None.
  void AddFace(const Corners& corners, int corner);

  /// Links each sample to its nearest face, and returns the longest link.
  double Link();

  /// After `Link`: applies equation 15, times `scale`, and adds the pairs to `pull`.
  void Weigh(double scale, Pull& pull);

  /// After `Link`: calls `visit(face, sample)` for each sample, relative to the origin.
  template <typename Visit>
  void ForEach(Visit&& visit) const
  {
    for (int i = 0; i < Size; ++i)
    {
      const Block& b = Blocks[i / Width];
      const int lane = i % Width;
      visit(b.Face[lane], InputSample{ { b.X[lane], b.Y[lane], b.Z[lane] }, b.Worth[lane] });
    }
  }

private:
  struct alignas(32) Block
  {
    Float8 X, Y, Z;
    Float8 Worth;
    Float8 Weight;
    Int8 Face;
  };

  struct Target
  {
    BasicFrame<float> Plane;
    std::array<float, 3> Alpha; ///< the moving corner's weight at (u, v), as factors of 1, u and v
  };

  std::vector<Block> Blocks; ///< only ever grows; spare lanes repeat a sample, with no worth
  std::vector<Target> Faces;
  Vec3 Origin = Vec3::Zero();
  int Size = 0;
};

} // namespace boundedremesh
