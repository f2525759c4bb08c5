// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Distributed/Keys.h"
#include "Mesh/Complex.h"
#include "Mesh/Cover.h"

namespace boundedremesh
{

/// How an input edge must be kept. The stronger mark wins.
enum class Mark : std::uint8_t
{
  Plain,
  Wall,
  Fixed
};

struct SubdomainPoint
{
  Key Id;
  Vec3 Position;
  double Sizing; ///< as in Surface
  bool IsFixed = false;
};

struct SubdomainTriangle
{
  Key Id;
  Key Region;
  Triangle Points;
  std::array<Mark, 3> Sides;
  bool Frozen;
  double LocalError = Infinity;
  double Size = 0; ///< as in Surface::FaceSizes
};

struct SubdomainVertex
{
  Key Id;
  Vertex State;
  double Intensity = 0;
  bool Fresh = true;   ///< never free so far: an input point whose pins are yet to be found
  bool Pending = true; ///< waiting for a run in which it is free
  bool Locked = false; ///< in the last run
};

struct SubdomainFace
{
  /// Its segments are sides of the input, three to a triangle, and its sheet is not used.
  Face State;

  /// Never free so far: a copy of its foot whose curves are yet to be found.
  bool Fresh = true;
};

/// Part of a remeshing in progress that can be cut out, sent elsewhere, joined with others and
/// resumed: some faces, the pieces that they cover, and the input under and
/// around them. Lengths are the caller's.
///
/// The pieces in all subdomains together make up the whole input, and every face is proven against
/// some of the input. So the bound holds for the whole, however the faces are spread.
struct Subdomain
{
  std::vector<SubdomainPoint> Points;
  std::vector<SubdomainTriangle> Triangles;
  CornerFields Fields; ///< of the triangles
  std::vector<SubdomainVertex> Vertices;
  std::vector<SubdomainFace> Faces;
  std::vector<Cover> Covers; ///< per face

  Corners CornersOf(int face) const
  {
    const MeshTriangle& t = Faces[face].State.Vertices;
    return { Vertices[t[0]].State.Position, Vertices[t[1]].State.Position,
      Vertices[t[2]].State.Position };
  }
};

/// Makes the faces and vertices of `subdomain` a copy of its input.
void StartFromInput(Subdomain& subdomain);

/// A copy of the chosen faces, in order, with the input that they need.
Subdomain Excerpt(const Subdomain& subdomain, const std::vector<bool>& chosen);

/// Removes the chosen faces and the vertices that only they use. The input stays.
void RemoveFaces(Subdomain& subdomain, const std::vector<bool>& chosen);

/// Adds the faces of `addition`, joining whatever has the same key.
void Merge(Subdomain& subdomain, Subdomain addition);

} // namespace boundedremesh
