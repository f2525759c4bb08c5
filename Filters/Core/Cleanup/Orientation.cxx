// SPDX-License-Identifier: BSD-3-Clause
#include "Cleanup/Draft.h"

namespace boundedremesh::cleanup
{
namespace
{

/// Orientation spreads over edges with two faces of one part.
bool Carries(const Draft& draft, int side)
{
  return draft.Rings.IsPair(side) &&
    draft.PartOf(side / 3) == draft.PartOf(draft.Rings.After(side) / 3);
}

bool Disagrees(const Draft& draft, int side)
{
  return Tail(draft.Mesh.Triangles, side) == Tail(draft.Mesh.Triangles, draft.Rings.After(side));
}

bool IsConsistent(const Draft& draft)
{
  for (int side = 0; side < draft.Rings.Size(); ++side)
  {
    if (draft.Rings.After(side) > side && Disagrees(draft, side) && Carries(draft, side))
    {
      return false;
    }
  }
  return true;
}

struct Sheet
{
  std::vector<int> Faces;
  int ConflictsBefore = 0;
  int ConflictsAfter = 0; ///< not zero only if the sheet has no orientation
};

/// Collects the sheet of `seed`, and sets `signs` to 1 for the faces that agree with it, else -1.
Sheet Flood(const Draft& draft, int seed, std::vector<std::int8_t>& signs)
{
  Sheet sheet;
  sheet.Faces = { seed };
  signs[seed] = 1;
  for (int next = 0; next < Count(sheet.Faces); ++next)
  {
    Pace(next);
    const int face = sheet.Faces[next];
    for (int side = 3 * face; side < 3 * face + 3; ++side)
    {
      if (!Carries(draft, side))
      {
        continue;
      }
      const int neighbour = draft.Rings.After(side) / 3;
      const bool disagrees = Disagrees(draft, side);
      const auto sign = static_cast<std::int8_t>(disagrees ? -signs[face] : signs[face]);
      if (signs[neighbour] == 0)
      {
        signs[neighbour] = sign;
        sheet.Faces.push_back(neighbour);
      }
      sheet.ConflictsBefore += disagrees ? 1 : 0;
      sheet.ConflictsAfter += signs[neighbour] != sign ? 1 : 0;
    }
  }
  return sheet;
}

/// The sign of most frozen faces, since they cannot turn, or else of most faces.
int Majority(const Draft& draft, const Sheet& sheet, const std::vector<std::int8_t>& signs)
{
  int frozen = 0;
  int all = 0;
  for (const int face : sheet.Faces)
  {
    all += signs[face];
    frozen += draft.IsFrozen(face) ? signs[face] : 0;
  }
  return (frozen != 0 ? frozen : all) >= 0 ? 1 : -1;
}

void Turn(Draft& draft, int face)
{
  std::swap(draft.Mesh.Triangles[face][1], draft.Mesh.Triangles[face][2]);
  int& frame = draft.Origins[face].Frame;
  frame = frame == Origin::Same
    ? Origin::Turned
    : draft.AddFrame(draft.Frames[frame] * draft.Frames[Origin::Turned]);
  ++draft.Counts.TurnedFaces;
}

} // namespace

bool OrientFaces(Draft& draft)
{
  if (IsConsistent(draft))
  {
    return false;
  }
  std::vector<std::int8_t> signs(draft.Mesh.Triangles.size(), 0);
  for (int seed = 0; seed < Count(signs); ++seed)
  {
    if (signs[seed] != 0)
    {
      continue;
    }
    const Sheet sheet = Flood(draft, seed, signs);
    if (sheet.ConflictsAfter >= sheet.ConflictsBefore)
    {
      continue;
    }
    const int majority = Majority(draft, sheet, signs);
    for (const int face : sheet.Faces)
    {
      if (signs[face] != majority && !draft.IsFrozen(face))
      {
        Turn(draft, face);
      }
    }
  }
  return draft.Counts.TurnedFaces > 0;
}

} // namespace boundedremesh::cleanup
