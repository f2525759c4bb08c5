// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Source.h"

#include <map>

namespace boundedremesh
{

/// The vertex and line cells that lie on the points of a surface.
class Embedding
{
public:
  /// A stretch of a line cell between two fixed points.
  struct Leg
  {
    int Run;
    int First; ///< its ends, as places in the cell
    int Last;
  };

  Embedding() = default;
  explicit Embedding(const Source& source);

  /// Per point, whether a cell has one at the same position. Empty if there are no cells.
  std::vector<bool> AreGiven(const std::vector<Vec3>& points) const;

  /// Gives a clean surface its fixed points and embedded edges. With `fixesLines` every edge of a
  /// line is fixed, and lines have no legs.
  void ApplyTo(Surface& clean, bool fixesLines);

  /// Null for a cell that passes through. A cell without legs comes out with the points it has.
  const std::vector<Leg>* LegsOf(int block, int cell) const;

  /// The number of cells that are not on the surface.
  std::int64_t CountPassed() const { return Count(Cells) - Count(Legs); }

private:
  using Position = std::array<double, 3>;

  struct GivenCell
  {
    int Block;
    int Id;
    bool IsLine;
    std::vector<Position> Points;
  };

  std::vector<GivenCell> Cells;
  std::map<Position, std::vector<int>>
    Copies; ///< of each given position, among the surface's points
  std::map<std::pair<int, int>, std::vector<Leg>> Legs; ///< by block and cell
};

} // namespace boundedremesh
