// SPDX-License-Identifier: BSD-3-Clause
#include "Proof/CoverProof.h"

#include <utility>

namespace boundedremesh
{

CoverProof::CoverProof(const Shape& input, const Tolerance& tolerance,
  const CornerFields& inputValues, const CornerFields& newValues)
  : Input(input)
  , Allowed(tolerance)
  , InputValues(inputValues)
  , NewValues(newValues)
{
}

int CoverProof::Locate(const Vec3& point, int hint) const
{
  for (int steps = 0; steps < 6 + Count(Frames) / 64; ++steps)
  {
    int next = hint;
    double lowest = 0;
    for (const Bisector<int>& plane : Bisectors[hint])
    {
      const double value = plane.Beyond == None ? 0 : plane.At(point);
      next = value < lowest ? plane.Beyond : next;
      lowest = std::min(lowest, value);
    }
    if (next == hint)
    {
      break;
    }
    hint = next;
  }
  return hint;
}

int CoverProof::Nearest(const Vec3& point, int hint)
{
  if (!IsSearchable)
  {
    Searchable.Reset((*Faces)[0].Points[0]);
    for (int face = 0; face < Count(Frames); ++face)
    {
      Searchable.Add(Frames[face], (*Faces)[face].Sheet);
    }
    IsSearchable = true;
  }
  const int nearest = Searchable.Nearest(point, (*Faces)[hint].Sheet);
  return nearest == None ? hint : nearest;
}

int CoverProof::FindMatch(const Vec2& weights, const Vec3& point, int hint) const
{
  int best = None;
  double least = Infinity;
  for (int face = 0; face < Count(Frames); ++face)
  {
    const double distance = SquaredDistance(Frames[face], point);
    if (distance < std::min(least, Square(ToleranceOf(face).At(point))) &&
      (*Faces)[face].Sheet == (*Faces)[hint].Sheet && Matches(weights, point, face))
    {
      best = face;
      least = distance;
    }
  }
  return best;
}

// Two parts within the tolerance of one face have their convex hull within it too. Merging them
// keeps a triangle from crumbling as move after move cuts it.
void CoverProof::Accept(const Polygon& polygon, int face)
{
  const int last = LastAccepted[face];
  if (last < AcceptedCount && Accepted[last].first == face &&
    Absorb(Accepted[last].second, polygon))
  {
    return;
  }
  LastAccepted[face] = AcceptedCount;
  Accepted.resize(std::max(Count(Accepted), AcceptedCount + 1));
  Accepted[AcceptedCount].first = face;
  Accepted[AcceptedCount++].second = polygon;
}

void CoverProof::Prepare(const std::vector<NewFace>& faces)
{
  Faces = &faces;
  IsSearchable = false;
  Unplaced.clear();
  Frames.clear();
  Fragments.clear();
  Bisectors.resize(faces.size());
  LastAccepted.assign(faces.size(), 0);
  for (int i = 0; i < Count(faces); ++i)
  {
    const NewFace& face = faces[i];
    Frames.push_back(MakeFrame(face.Points));
    for (int side = 0; side < 3; ++side)
    {
      Bisectors[i][side] = { face.Walls[side], face.Walls[side].dot(face.Points[side]),
        face.Neighbors[side] };
    }
  }
}

int CoverProof::HeirOf(const OldFace& old) const
{
  if (old.Heir != None && (*Faces)[old.Heir].Sheet == old.Sheet)
  {
    return old.Heir;
  }
  const auto heir = std::find_if(
    Faces->begin(), Faces->end(), [&](const NewFace& face) { return face.Sheet == old.Sheet; });
  return heir == Faces->end() ? None : static_cast<int>(heir - Faces->begin());
}

BOUNDEDREMESH_VECTORIZED bool CoverProof::Subdivide(
  InputTriangleId triangle, const Polygon& polygon, int hint)
{
  const Corners corners = Input.CornersOf(triangle);

  const double tolerance = ToleranceOf(hint).At(Blend(corners, WeightsOf(polygon.Middle())));
  Subdivision<CoverProof> subdivision(
    *this, corners, tolerance / 256, Count(Frames) > 256 ? 20 : 10);
  if (subdivision.Prove(polygon, hint))
  {
    return true;
  }
  Failed = subdivision.Failure();
  return false;
}

void CoverProof::HandOver(InputTriangleId triangle, std::vector<Cover>& covers)
{
  for (int i = 0; i < AcceptedCount; ++i)
  {
    const auto& [face, polygon] = Accepted[i];
    if (AcceptedCount == 1 && polygon.Size == 3 && Share(polygon.Points.data(), 3) == 1)
    {
      covers[face].AddWhole(triangle);
    }
    else
    {
      covers[face].Add(triangle, polygon);
    }
  }
}

BOUNDEDREMESH_VECTORIZED bool CoverProof::PlaceWhole(
  InputTriangleId triangle, int hint, std::vector<Cover>& covers)
{
  Current = triangle;
  const Corners t = Input.CornersOf(triangle);
  const int face = Locate(Centroid(t), hint);
  const auto lanes = [&](int axis, Double4& out) {
    out = Double4{ t[0][axis], t[1][axis], t[2][axis], t[2][axis] };
  };
  alignas(32) Double4 points[3];
  for (int axis = 0; axis < 3; ++axis)
  {
    lanes(axis, points[axis]);
  }
  const LocalTolerance tolerance = ToleranceOf(face);
  const auto matches = [&]
  {
    return Matches({ 0, 0 }, t[0], face) && Matches({ 1, 0 }, t[1], face) &&
      Matches({ 0, 1 }, t[2], face);
  };
  if (!tolerance.Varies() && (!HasValues() || matches()) &&
    NegativeBits(SquaredDistances(Frames[face], points[0], points[1], points[2]) -
      Square(tolerance.At(t[0]))) == 15)
  {
    covers[face].AddWhole(triangle);
    return true;
  }
  Polygon whole;
  whole.SetToWhole();
  AcceptedCount = 0;
  if (!Subdivide(triangle, whole, face))
  {
    return false;
  }
  HandOver(triangle, covers);
  return true;
}

bool CoverProof::PlaceFragments(int first, std::vector<Cover>& covers)
{
  const InputTriangleId triangle = Current = Fragments[first].Part.TriangleId;
  double share = 0;
  for (int i = first; i != None; i = Fragments[i].Next)
  {
    share += Share(Fragments[i].Points, Fragments[i].Part.CornerCount);
  }
  // Fragments overlap, so their shares only suggest that the whole triangle is here.
  if (share > 1 - 1e-9 && PlaceWhole(triangle, Fragments[first].Hint, covers))
  {
    return true;
  }
  AcceptedCount = 0;
  for (int i = first; i != None; i = Fragments[i].Next)
  {
    Polygon polygon;
    polygon.Assign(Fragments[i].Points, Fragments[i].Part.CornerCount);
    if (!Subdivide(triangle, polygon, Fragments[i].Hint))
    {
      return false;
    }
  }
  HandOver(triangle, covers);
  return true;
}

void CoverProof::ChainFragments()
{
  unsigned size = 16;
  while (size < 3 * Fragments.size())
  {
    size *= 2;
  }
  Buckets.assign(size, None);
  for (int i = 0; i < Count(Fragments); ++i)
  {
    const InputTriangleId triangle = Fragments[i].Part.TriangleId;
    unsigned bucket = (static_cast<unsigned>(triangle) * 2654435761U >> 8) & (size - 1);
    while (Buckets[bucket] != None && Fragments[Buckets[bucket]].Part.TriangleId != triangle)
    {
      bucket = (bucket + 1) & (size - 1);
    }
    Fragments[i].Next = std::exchange(Buckets[bucket], i);
    if (Fragments[i].Next != None)
    {
      Fragments[Fragments[i].Next].IsFirst = false;
    }
  }
}

bool CoverProof::Prove(const std::vector<OldFace>& old, const std::vector<NewFace>& faces,
  std::vector<Cover>& covers, int mostFailures)
{
  Prepare(faces);
  covers.resize(std::max(covers.size(), faces.size()));
  std::for_each_n(covers.begin(), faces.size(), [](Cover& cover) { cover.Clear(); });
  const auto goesOn = [&] { return Unplaced.empty() || Count(Unplaced) < mostFailures; };
  for (const OldFace& face : old)
  {
    const int heir = HeirOf(face);
    if (heir == None || !goesOn())
    {
      return false;
    }
    face.Pieces->ForEach(
      [&](const Piece& piece, const Vec2* points)
      {
        if (piece.CornerCount != 0)
        {
          Fragments.push_back({ piece, points, heir, None, true });
        }
        else if (goesOn() && !PlaceWhole(piece.TriangleId, heir, covers))
        {
          Unplaced.emplace_back(Failed, Current);
        }
      });
  }
  ChainFragments();
  for (int i = 0; i < Count(Fragments) && goesOn(); ++i)
  {
    if (Fragments[i].IsFirst && !PlaceFragments(i, covers))
    {
      Unplaced.emplace_back(Failed, Current);
    }
  }
  return Unplaced.empty();
}

} // namespace boundedremesh
