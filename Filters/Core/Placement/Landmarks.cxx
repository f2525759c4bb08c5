// SPDX-License-Identifier: BSD-3-Clause
#include "Placement/Landmarks.h"

#include <cstring>

namespace boundedremesh
{
namespace
{

/// Sorts points into the eight zones of a face, and keeps the most outstanding of each.
class alignas(32) Zones
{
public:
  Zones(const Reference& reference, const Face& face, const Corners& corners)
    : Origin(corners[0])
  {
    const Vec3 area = AreaNormal(corners);
    const double inverse = 1 / std::max(area.norm(), 1e-12);
    const Vec3 normal = area * inverse;
    for (int i = 0; i < 3; ++i)
    {
      const Vec3 side = corners[Previous(i)] - corners[Next(i)];
      ToFace.row(i) = (normal.cross(side) * inverse).cast<float>();
      Overhangs[i] = reference.IsWall(face.Segments[Next(i)])
        ? static_cast<float>(1 / (side.norm() * inverse + 1e-12))
        : 0;
    }
    ToFace.row(3) = normal.cast<float>();
    Scores.fill(-1);
  }

  void Offer(const Vec3& point, const LocalTolerance& tolerance)
  {
    Waiting[3][Size] = static_cast<float>(tolerance.At(point));
    for (int axis = 0; axis < 3; ++axis)
    {
      Waiting[axis][Size] = static_cast<float>(point[axis] - Origin[axis]);
    }
    if (++Size == Room)
    {
      Flush();
    }
  }

  Landmarks Finish()
  {
    Flush();
    return Chosen;
  }

private:
  static constexpr int Room = 64;

  void Flush()
  {
    // A key is a score with the point's index in its last bits; positive floats order as integers.
    std::array<int, Width> keys = Scores;
    for (int first = 0; first < Size; first += Width)
    {
      Float8 p[4];
      for (int axis = 0; axis < 4; ++axis)
      {
        std::memcpy(&p[axis], &Waiting[axis][first], sizeof(Float8));
      }
      Float8 local[4];
      for (int row = 0; row < 4; ++row)
      {
        local[row] = p[0] * ToFace(row, 0) + p[1] * ToFace(row, 1) + p[2] * ToFace(row, 2);
      }
      local[0] += 1;
      Float8 score = local[3] * local[3];
      for (int i = 0; i < 3; ++i)
      {
        const Float8 past = Min(local[i], Float8{}) * Overhangs[i];
        score += past * past;
      }
      score /= Max(p[3] * p[3], Float8{} + 1e-12F);
      const Float8 high = Max(local[0], Max(local[1], local[2]));
      const Float8 low = Min(local[0], Min(local[1], local[2]));
      const Int8 zero{};
      const Int8 corner =
        Select(local[0] == high, zero, Select(local[1] == high, zero + 1, zero + 2));
      const Int8 side =
        Select(local[0] == low, zero + 3, Select(local[1] == low, zero + 4, zero + 5));
      const Int8 zones = Select(
        high > 0.68F, corner, Select(low < 0.16F, side, Select(local[3] > 0, zero + 6, zero + 7)));
      const Int8 bits = BitsOf(score) & -Room;
      for (int lane = 0; lane < std::min(Width, Size - first); ++lane)
      {
        keys[zones[lane]] = std::max(keys[zones[lane]], bits[lane] + first + lane);
      }
    }
    for (int zone = 0; zone < Width; ++zone)
    {
      for (int axis = 0; axis < 3 && keys[zone] != Scores[zone]; ++axis)
      {
        Chosen.Offsets[axis][zone] = Waiting[axis][keys[zone] % Room];
        Chosen.Tolerances[zone] = Waiting[3][keys[zone] % Room];
      }
    }
    Scores = keys;
    Size = 0;
  }

  Landmarks Chosen{};
  float Waiting[4][Room] = {}; ///< the offsets and the tolerance
  int Size = 0;
  Vec3 Origin;
  Eigen::Matrix<float, 4, 3> ToFace; ///< an offset to the corner weights and the height
  std::array<float, 3> Overhangs{};  ///< a negative weight to the distance past a wall
  std::array<int, Width> Scores{};
};

BOUNDEDREMESH_VECTORIZED Landmarks ChooseLandmarks(
  const Reference& reference, const Face& face, const Corners& corners, const Cover& cover)
{
  Zones zones(reference, face, corners);
  const Shape& input = reference.Input;
  // Neighbouring pieces repeat each other's corners, so of many it is enough to look at some.
  const bool isDense = Count(cover.Pieces) > 3 * Width;
  cover.ForEach(
    [&](const Piece& piece, const Vec2* points)
    {
      const LocalTolerance tolerance = reference.Tolerance.On(piece.TriangleId);
      for (int i = 0; piece.CornerCount == 0 && i < (isDense ? 1 : 3); ++i)
      {
        zones.Offer(input.Points[input.Triangles[piece.TriangleId][i]], tolerance);
      }
      for (int i = 0; i < piece.CornerCount; i += isDense ? 2 : 1)
      {
        zones.Offer(Blend(input.CornersOf(piece.TriangleId), WeightsOf(points[i])), tolerance);
      }
    });
  return zones.Finish();
}

} // namespace

const Landmarks& LandmarkCache::Of(FaceId face)
{
  constexpr int mostEntries = 1 << 14;
  const Mesh& mesh = Source.Current();
  while (Count(Keys) < std::min(mostEntries, Count(mesh.FaceTable())))
  {
    Keys.assign(std::max(64, 2 * Count(Keys)), { None, 0 });
  }
  Entries.resize(Keys.size());
  const int slot = face & (Count(Keys) - 1);
  if (const std::pair key(face, Source.VersionOf(face)); std::exchange(Keys[slot], key) != key)
  {
    Entries[slot] =
      ChooseLandmarks(Source.Original(), mesh[face], mesh.CornersOf(face), mesh.Covers[face]);
  }
  return Entries[slot];
}

} // namespace boundedremesh
