// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Polygon.h"

#include <vector>

namespace boundedremesh
{

/// A convex part of an input triangle. Without corners it is the whole triangle.
struct Piece
{
  InputTriangleId TriangleId;
  int CornerCount;
};

/// The share of its triangle that a piece with these corners takes up.
inline double ShareOf(const Piece& piece, const Vec2* corners)
{
  return piece.CornerCount == 0 ? 1 : Share(corners, piece.CornerCount);
}

/// The pieces of the input that one output face answers for.
///
/// Every point of a piece is within the tolerance of its face, and the pieces of all faces together
/// make up the whole input. That is the proof that the input is within the tolerance of the output.
struct Cover
{
  std::vector<Piece> Pieces;
  std::vector<Vec2> Points; ///< the pieces' corners, one piece after another, as in `Polygon`

  void Clear()
  {
    Pieces.clear();
    Points.clear();
  }

  void AddWhole(InputTriangleId triangle) { Pieces.push_back({ triangle, 0 }); }

  void Add(InputTriangleId triangle, const Polygon& polygon)
  {
    Pieces.push_back({ triangle, polygon.Size });
    Points.insert(Points.end(), polygon.Points.begin(), polygon.Points.begin() + polygon.Size);
  }

  /// Calls `visit(piece, corners)` for each piece.
  template <typename Visit>
  void ForEach(Visit&& visit) const
  {
    const Vec2* corners = Points.data();
    for (const Piece& piece : Pieces)
    {
      visit(piece, corners);
      corners += piece.CornerCount;
    }
  }
};

} // namespace boundedremesh
