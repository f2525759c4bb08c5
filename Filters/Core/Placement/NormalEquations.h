// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Lanes.h"
#include "Geometry/Vector.h"

namespace boundedremesh
{

/// The normal equations of a small least-squares problem in the positions of a few vertices. Single
/// precision is enough for a step that is measured afresh afterwards.
class alignas(32) NormalEquations
{
public:
  static constexpr int LargestVertexCount = 16;

  void Reset(int vertices);

  /// Adds the square of `value` plus the sum of `slopes[i]` times the step of vertex `vertices[i]`.
  /// Entries whose vertex is None are left out.
  void Add(const std::array<int, 3>& vertices, const std::array<Vec3, 3>& slopes, double value)
  {
    Float4 lanes[3];
    for (int i = 0; i < 3; ++i)
    {
      lanes[i] = Float4{ static_cast<float>(slopes[i][0]), static_cast<float>(slopes[i][1]),
        static_cast<float>(slopes[i][2]), 0 };
    }
    for (int i = 0; i < 3; ++i)
    {
      if (vertices[i] == None)
      {
        continue;
      }
      AddTo(Gradient[vertices[i]], lanes[i] * static_cast<float>(value));
      for (int j = 0; j < 3; ++j)
      {
        for (int axis = 0; axis < 3 && vertices[j] >= vertices[i]; ++axis)
        {
          AddTo(Blocks[vertices[i]][vertices[j]][axis], lanes[j] * lanes[i][axis]);
        }
      }
    }
  }

  /// Adds the squared length of `vertex`'s step along the rows of `weights`, as a matrix `W' W`.
  void Resist(int vertex, const Eigen::Matrix3d& stiffness);

  /// Solves for the steps, and returns the fall in the sum of squares that they promise.
  double Solve(std::array<Vec3, LargestVertexCount>& steps);

private:
  static constexpr int Rows = 3 * LargestVertexCount;

  float Blocks[LargestVertexCount][LargestVertexCount][3][4]; ///< the upper triangle
  float Gradient[LargestVertexCount][4];
  Float8 Matrix[Rows][Rows / Width + 1]; ///< with the right-hand side as the last column
  int VertexCount = 0;
};

} // namespace boundedremesh
