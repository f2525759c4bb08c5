// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Surface.h"
#include "Model/Result.h"

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>
#include <vtkVariant.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace boundedremesh::filter
{

/// The number of cells between two checks for an abort.
constexpr int CheckpointInterval = 4096;

/// One polydata of the input.
struct Block
{
  vtkSmartPointer<vtkPolyData> Data;

  /// Follows "point 5" in a message. Empty if the input is plain polydata.
  std::string Where;

  /// The same for the pieces of this block on other ranks.
  std::uint64_t Key = 0;

  int FirstPoint = 0;
  int FirstTriangle = 0;
  int EndTriangle = 0;
};

/// A place on the input, in the terms of a block's point arrays.
struct Sample
{
  int BlockId = 0;
  Triangle Points{};
  Vec3 Weights = Vec3::Zero();

  int NearestPoint() const
  {
    int corner = 0;
    this->Weights.maxCoeff(&corner);
    return this->Points[corner];
  }
};

/// The texture coordinates at a place. They are zero where there are none.
struct Texel
{
  Vec3 Position = Vec3::Zero();
  Vec3 Value = Vec3::Zero();
  double Stretch = 0; ///< change of the value per length

  /// Whether the values differ by more than the distance explains.
  bool JumpsTo(const Texel& other) const;
};

/// The input's faces as triangles, block after block, and the way back to its points and cells.
struct Source
{
  /// In the order of the input's leaves. Those lent by other ranks follow the first `OwnBlocks`.
  std::vector<Block> Blocks;
  int OwnBlocks = 0;

  /// Their indices count the points of all blocks.
  std::vector<Triangle> Triangles;

  /// Per triangle of an own block, its cell in that block.
  std::vector<int> Cells;

  /// Of the points that faces use.
  Box Bounds;

  /// Whether all coordinates are floats.
  bool SinglePrecision = true;

  int BlockOf(int triangle) const;
  Sample SampleAt(const Location& place) const;
  Vec3 PositionOf(const Sample& sample) const;
  Texel TexelAt(const Location& place) const;

  bool TextureJumps(const Location& place, const Location& other) const
  {
    return this->TexelAt(place).JumpsTo(this->TexelAt(other));
  }
};

/// A value of any array. vtkBitArray has no variants of its own.
vtkVariant ValueAt(vtkAbstractArray* array, vtkIdType index);

/// Whether a cell is another rank's, or hidden. Such cells are left out.
bool IsGhost(vtkPolyData* data, vtkIdType cell);

/// Checks and triangulates `input`, and gives `soup` its points and triangles. Throws a Refusal.
Source ReadSource(vtkDataObject* input, Surface& soup, const std::function<void()>& checkpoint);

} // namespace boundedremesh::filter
