// SPDX-License-Identifier: BSD-3-Clause
#include "Placement/NormalEquations.h"

#include <cstring>

namespace boundedremesh
{

void NormalEquations::Reset(int vertices)
{
  VertexCount = vertices;
  for (int i = 0; i < vertices; ++i)
  {
    std::memset(Blocks[i][i], 0, sizeof(Blocks[i][i]) * (vertices - i));
  }
  std::memset(Gradient, 0, sizeof(Gradient));
}

void NormalEquations::Resist(int vertex, const Eigen::Matrix3d& stiffness)
{
  for (int row = 0; row < 3; ++row)
  {
    for (int column = 0; column < 3; ++column)
    {
      Blocks[vertex][vertex][row][column] += static_cast<float>(stiffness(row, column));
    }
  }
}

// Symmetric Gaussian elimination on whole vectors. At these sizes it is several times as fast as a
// general Cholesky routine, and it is a large part of every move.
BOUNDEDREMESH_VECTORIZED double NormalEquations::Solve(std::array<Vec3, LargestVertexCount>& steps)
{
  const int size = 3 * VertexCount;
  const int vectors = size / Width + 1;
  const auto row = [this](int index) { return reinterpret_cast<float*>(Matrix[index]); };
  for (int r = 0; r < size; ++r)
  {
    Matrix[r][r / Width] = Matrix[r][vectors - 1] = Float8{};
    for (int vertex = r / 3; vertex < VertexCount; ++vertex)
    {
      std::memcpy(row(r) + 3 * vertex, Blocks[r / 3][vertex][r % 3], 4 * sizeof(float));
    }
    row(r)[size] = -Gradient[r / 3][r % 3];
  }
  std::array<float, Rows> inverses{};
  double promised = 0;
  for (int pivot = 0; pivot < size; ++pivot)
  {
    const float* above = row(pivot);
    inverses[pivot] = above[pivot] > 1e-20F ? 1 / above[pivot] : 0;
    promised += above[size] * above[size] * inverses[pivot];
    for (int r = pivot + 1; r < size; ++r)
    {
      const float factor = above[r] * inverses[pivot];
      for (int vector = r / Width; vector < vectors; ++vector)
      {
        Matrix[r][vector] -= factor * Matrix[pivot][vector];
      }
    }
  }
  std::array<float, Rows> solution{};
  for (int r = 0; r < size; ++r)
  {
    solution[r] = row(r)[size];
  }
  for (int column = size - 1; column >= 0; --column)
  {
    const float value = solution[column] * inverses[column];
    steps[column / 3][column % 3] = value;
    for (int r = 0; r < column; ++r)
    {
      solution[r] -= row(r)[column] * value;
    }
  }
  return promised;
}

} // namespace boundedremesh
