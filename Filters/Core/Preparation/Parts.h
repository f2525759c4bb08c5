// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Preparation/Workpiece.h"

#include <optional>

namespace boundedremesh::preparation
{

struct Part
{
  int Number = 0; ///< as the caller knows it
  double Volume = 0;
  double SmallestPiece = Infinity; ///< the volume of the least of its shells
  bool HasCavity = false;
};

/// Makes the parts of a workpiece meet in common faces, edges and points, with no crossing.
/// `contact` is the share of the tolerance within which they touch. Throws a `Refusal` with a place
/// if it cannot.
void MakeConforming(
  Workpiece& work, const std::vector<Part>& parts, double contact, Workers& workers);

/// Gives each face its parts and its body, and turns it to face out of its part. `numbers` has, per
/// region, the caller's number for its part, or 0. Returns the parts, the smallest first.
std::vector<Part> FindParts(Workpiece& work, const std::vector<int>& numbers, Workers& workers);

/// No reach is longer than this, since δ is under 2.
constexpr double SearchMargin = 2;

/// Marks the faces that are near another body, which the next two steps look at. Returns whether
/// there are any.
bool FindNeighbours(Workpiece& work, Workers& workers);

/// Makes one of the corners and creases of different bodies that are within reach of each other.
void JoinCreases(Workpiece& work, Workers& workers);

/// Where two bodies lie along each other within `contact`, a share of the tolerance, moves one just
/// past the other. The cut then leaves only the sheet of the smaller.
void CloseGaps(Workpiece& work, double contact, Workers& workers);

/// Cuts the faces exactly where they cross, keeps once what lies between different parts or on an
/// open sheet, and rounds the new points. Unless `looksEverywhere`, only touched faces can cross.
/// Returns a place where faces crossed, if any did. Rounding may have made new crossings there.
std::optional<Vec3> CutAndLabel(
  Workpiece& work, const std::vector<Part>& parts, bool looksEverywhere, Workers& workers);

/// Closes the strips between junctions, and the short stretches of junctions, that are narrower
/// than their points' reach. Returns whether there were any.
bool CloseHairlines(Workpiece& work, Workers& workers);

/// Removes touched faces that are narrower than `width`. Returns whether there were any.
bool RemoveSpecks(Workpiece& work, double width);

} // namespace boundedremesh::preparation
