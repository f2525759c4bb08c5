// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"

namespace boundedremesh
{

/// What happens to the corners, creases and flat faces at a face.
enum class Features
{
  Kept,
  Loosened, ///< vertices may leave them
  Dissolved ///< they may merge or vanish
};

/// What is tried, and what gives way, at a face that has resisted for some rounds.
struct Concession
{
  int Until;    ///< the number of rounds at which the next level takes over
  int Moves;    ///< how many of the list in `FaceRepair` are tried
  bool Refines; ///< if none helps, an edge is split anyway
  Features OnSmallFaces;
  Features OnLargeFaces;
  double Slack;      ///< on the tolerance that thin parts prefer
  bool LengthsYield; ///< where the angle is under the floor
};

/// Refinement shrinks a stubborn face before its features go, so they give way over a few
/// tolerances only. The last level tidies up after the splits.
constexpr std::array<Concession, 8> Ladder = { {
  { 1, 6, false, Features::Kept, Features::Kept, 1, false },
  { 4, 10, true, Features::Kept, Features::Kept, 1, false },
  { 7, 11, true, Features::Loosened, Features::Kept, 1, false },
  { 16, 11, true, Features::Dissolved, Features::Kept, 1, false },
  { 18, 11, true, Features::Dissolved, Features::Loosened, 2, false },
  { 20, 11, true, Features::Dissolved, Features::Loosened, 8, false },
  { 24, 11, true, Features::Dissolved, Features::Dissolved, 64, true },
  { 32, 11, false, Features::Dissolved, Features::Dissolved, 512, true },
} };

/// The rounds after which the features of any face loosen, and after which it is left as it is.
constexpr int RoundsToLoosen = Ladder[3].Until;
constexpr int RoundsToGiveUp = Ladder.back().Until;

inline const Concession& ConcessionAfter(int rounds)
{
  return *std::find_if(Ladder.begin(), Ladder.end() - 1,
    [rounds](const Concession& level) { return rounds < level.Until; });
}

/// The rounds for which the least troubled vertex of a face has had sharp faces.
inline int RoundsAt(const Mesh& mesh, const MeshTriangle& face)
{
  return std::min({ mesh[face[0]].Conceded.Rounds, mesh[face[1]].Conceded.Rounds,
    mesh[face[2]].Conceded.Rounds });
}

} // namespace boundedremesh
