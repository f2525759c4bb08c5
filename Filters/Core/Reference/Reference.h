// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Geometry/Curves.h"
#include "Geometry/Shape.h"
#include "Reference/Connectivity.h"
#include "Reference/Request.h"

namespace boundedremesh
{

/// What holds a point in place.
struct Pins
{
  bool Fixed = false;    ///< it comes out as it went in
  bool Joint = false;    ///< walls branch or end here, or sheets touch; two joints never merge
  bool Deferred = false; ///< it is fixed for this run only; a later one sees to its faces
  bool Corner = false;   ///< a sharp feature; it may give way
  bool OnSeam = false;   ///< bounded values jump here
};

enum class Flatness : std::uint8_t
{
  Curved,
  Flat,  ///< part of a flat face
  Border ///< narrow, and beside a flat face, like the riser of a low step
};

/// A place where the surface is close to another part of itself.
struct ThinPlace
{
  InputTriangleId TriangleId;
  Vec3 Position;
  double Tolerance; ///< what would keep its shape, however small that is
};

/// How an edge lies to the curve that it follows.
struct Stray
{
  /// The share of the tolerance by which an edge may miss a crease.
  static constexpr double FromCrease = 0.24;

  Vec3 Position = Vec3::Zero(); ///< where the edge should pass
  double Distance = 0;
  double Allowed = Infinity;

  double Share() const { return Distance / Allowed; }
};

/// The input as the engine sees it: the only copy that a run keeps, and unchanged once its features
/// are found. Every length is the caller's times `Scale`.
struct Reference
{
  double Scale = 1;
  boundedremesh::Tolerance Tolerance;

  bool InputIsFloat = false;
  bool SinglePrecision = false;
  bool KeepsPointsOnInput = false;
  bool IsConforming =
    false; ///< its sheets meet only in common points, and so must those of the output
  double InputRounding = 0; ///< sheets that are this close, or overlap by this much, only touch
  double Rounding = 0;      ///< the same for the output
  Shape Input;
  Curves Lines;
  Table<InputTriangleId, std::array<int, 3>>
    SideSegments; ///< per triangle and side; None off the curves
  Table<InputPointId, Pins> PointPins;
  Table<InputTriangleId, Flatness> Flat; ///< empty until the features are found
  std::vector<ThinPlace> ThinPlaces;
  Connectivity Parts;

  CornerFields Fields;
  double TargetLength = Infinity;
  double Shortage = 0; ///< the limit on points makes edges at least this many times their limits
  double LongestEdge = Infinity;
  Table<InputPointId, double> Sizing; ///< empty, or per point; infinite where there is no limit
  Table<InputTriangleId, double> FaceSizes; ///< the same per triangle, from a cell array
  double SmallestSine = 0; ///< of the input's angles, less rounding; zero unless there are sizes

  /// Puts an edge on a curve, in every triangle that has it, unless it is on one already.
  void AddSegment(const InputEdge& ends, CurveKind kind, const Incidence& incidence);

  /// The tolerance that is preferred at a point of a triangle.
  double ToleranceAt(InputTriangleId triangle, const Vec3& point) const
  {
    return Tolerance.On(triangle).At(point);
  }

  /// The size of the smallest detail that the output could show there: the tolerance, or less where
  /// short edges are asked for.
  double ResolutionAt(InputTriangleId triangle, const Vec3& point) const;

  bool SizesVary() const { return !Sizing.empty() || !FaceSizes.empty(); }
  bool HasSizes() const { return LongestEdge < Infinity || SizesVary(); }

  /// The length of edges that the limits and targets ask for on a triangle, if any.
  double AskedLengthOn(InputTriangleId triangle) const;

  /// The longest edge allowed at a place on the input.
  double SizeAt(InputTriangleId triangle, const Vec3& weights) const;

  /// The longest edge allowed in a face of a sheet: the least size on the input under it. One that
  /// does not come near to binding may be given as infinite.
  float SizeUnder(const Corners& face, int sheet, bool isOnWall) const;

  /// A position as the output can store it.
  Vec3 Round(const Vec3& position) const
  {
    return SinglePrecision ? Vec3(RoundedToFloats(position / Scale) * Scale) : position;
  }

  bool IsCrease(int segment) const
  {
    return segment != None && Lines.Segments[segment].Kind == CurveKind::Crease;
  }

  bool IsWall(int segment) const { return segment != None && !IsCrease(segment); }

  bool IsEmbedded(int segment) const
  {
    return segment != None && Lines.Segments[segment].Run != None;
  }
  bool IsFixed(int segment) const
  {
    return segment != None && Lines.Segments[segment].Kind == CurveKind::Fixed;
  }

  /// The point of a curve nearest to `point`, searching from `segment`.
  CurvePoint OnCurve(const Vec3& point, int segment) const
  {
    return Lines.Project(Input.Points, point, segment, Tolerance.Global() / 2);
  }

  /// The point of the curve that is farthest from the edge `a`-`b` that follows it.
  CurvePoint FarthestFromEdge(const Vec3& a, const Vec3& b, int segment) const;

  /// Whether edges should keep closer to this curve than the tolerance demands.
  bool IsFollowedClosely(int segment) const
  {
    return IsCrease(segment) ||
      (segment != None && Lines.Segments[segment].LargestDrift < Infinity);
  }

  /// How well the edge `a`-`b` follows a crease, or keeps the area on both sides of a border. On
  /// any other curve it may take the whole tolerance.
  Stray StrayOf(const Vec3& a, const Vec3& b, int segment, double tolerance) const;
};

/// Builds the reference with its walls, fixed parts and sizes, and no features yet.
Reference MakeReference(Surface surface, const Request& request, Workers& workers);

} // namespace boundedremesh
