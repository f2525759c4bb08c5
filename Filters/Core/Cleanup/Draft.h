// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Cleanup/Sides.h"

namespace boundedremesh::cleanup
{

/// Why a point is kept out of welds that move anything, weakest reason first.
enum class Bar : std::uint8_t
{
  Free,
  Pinholes, ///< its rim cannot be joined all along; loose faces still become sheets
  Crossing
};

/// A surface under repair. A step that changes the triangles leaves `Rings` stale.
struct Draft : Provenance
{
  Surface Mesh;
  CleanupOptions Settings;
  SideRings Rings;
  std::vector<Bar> Bars;                       ///< empty, or per point
  std::function<void()> BeforeJoining = [] {}; ///< called by a step that is about to join something

  void Relink() { Rings = SideRings(Mesh.Triangles, Count(Mesh.Points)); }

  /// How near things must be for the next step to join them. A step moves a point by at most twice
  /// that, so the displacement never passes its limit.
  double Reach() const
  {
    const double left = Settings.MaximumDisplacement - Displacement;
    return std::clamp(left / 2, 0.0, Settings.WeldTolerance);
  }

  int RegionOf(int triangle) const { return Mesh.Regions.empty() ? 0 : Mesh.Regions[triangle]; }

  int PartOf(int triangle) const
  {
    const std::vector<int>& parts = Settings.PartOfRegion;
    return parts.empty() ? 0 : parts[RegionOf(triangle)];
  }

  bool IsFrozen(int triangle) const { return !Mesh.Frozen.empty() && Mesh.Frozen[triangle] != 0; }

  Bar BarOn(int point) const { return Bars.empty() ? Bar::Free : Bars[point]; }

  int AddFrame(const Eigen::Matrix3d& frame)
  {
    Frames.push_back(frame);
    return Count(Frames) - 1;
  }

  /// The shortest vector from the line of a side to the apex of its triangle.
  Vec3 Altitude(int side) const
  {
    const std::vector<Vec3>& points = Mesh.Points;
    const Vec3& tail = points[Tail(Mesh.Triangles, side)];
    const Vec3 along = (points[Head(Mesh.Triangles, side)] - tail).normalized();
    const Vec3 toApex = points[Apex(Mesh.Triangles, side)] - tail;
    return toApex - toApex.dot(along) * along;
  }

  /// Whether the triangles of two sides on one line lie on each other, within about a degree.
  bool Overlap(int side, int other) const
  {
    return Altitude(side).normalized().dot(Altitude(other).normalized()) > 0.9998;
  }
};

// A step that returns anything returns whether it changed the triangles.

/// Drops the faces that name a point twice. Needs no rings.
bool DropCollapsedFaces(Draft& draft);

/// Drops the faces that repeat another of their region.
bool DropRepeatedFaces(Draft& draft);

/// Both of those, with the rings brought up to date.
void DropRedundantFaces(Draft& draft);

/// Joins open edges whose ends are within `reach` of each other.
bool WeldOpenEdges(Draft& draft, double reach);

/// Cuts open edges at the ends of other open edges that run along them.
bool CloseJunctions(Draft& draft, double reach);

/// Closes the cracks that can be closed all along, and without a new crossing.
void CloseCracks(Draft& draft);

/// Turns the fewest faces that make each sheet's orientation consistent.
bool OrientFaces(Draft& draft);

/// Makes twins of the faces that repeat one of another region.
bool MergeTwins(Draft& draft);

} // namespace boundedremesh::cleanup
