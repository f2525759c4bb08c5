// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Mesh/Mesh.h"

namespace boundedremesh
{

/// How fast the lengths of edges can change with distance, in a mesh with angles of this sine.
double SteepestGrading(double sine);

/// The length limit that was given for the side between two vertices of a face that has `size`.
inline double SizeBetween(const Vertex& a, const Vertex& b, double size = Infinity)
{
  return std::min({ a.Size, b.Size, size });
}

/// The same for an edge of the mesh, over all its faces.
double SizeOf(const Mesh& mesh, VertexId a, VertexId b);

/// The one owner of the lengths that are asked of edges. It weighs the limits, the targets, the
/// limit on points and the fixed edges against each other, and every move asks it. Where nothing is
/// asked its lengths are infinite, and the tolerance and the angle alone set the size.
class SizeField
{
public:
  /// How the edges of a mesh fit the field.
  struct Survey
  {
    double MeanRatio = 1;   ///< of length to wanted length, over the edges that the field sets
    double Points = 0;      ///< that those edges stand for
    double UnevenShare = 0; ///< of them
  };

  // In wanted lengths: edges in this range are even. Those that are shorter still than `Short` are
  // so for a reason of their own.
  static constexpr double Short = 0.6;
  static constexpr double EvenFrom = 0.76;
  static constexpr double EvenTo = 1.33;

  SizeField(const Reference& reference, const Mesh& mesh, const Options& options, Workers& workers);

  /// Whether any length is asked for.
  bool IsAsked() const { return Input.HasSizes() || Target < Infinity; }

  /// Whether edges have a limit to keep to.
  bool HasLimits() const { return Input.HasSizes() && !HasYielded(); }

  /// Whether short edges are as wrong as long ones.
  bool IsEven() const { return Target < Infinity || HasYielded(); }

  /// Whether the limit on points has overruled the limits on length.
  bool HasYielded() const { return Stretch > 0; }

  /// The number of points to aim for; zero if the lengths are the aim.
  std::int64_t CountAimedAt() const { return Points; }

  /// What the side between two vertices of a face that has `size` must not exceed.
  double Longest(const Vertex& a, const Vertex& b, double size = Infinity) const
  {
    return HasLimits() ? std::max(SizeBetween(a, b, size), Floor(a, b)) : Infinity;
  }

  /// The length that such sides should have on average.
  double Wanted(const Vertex& a, const Vertex& b, double size = Infinity) const
  {
    const double limit = (HasYielded() ? Stretch : 1) * SizeBetween(a, b, size);
    return std::max(std::min(Target, ShareOfLimit * limit), ShareOfLimit * Floor(a, b));
  }

  double Wanted(const Vertex& vertex) const { return Wanted(vertex, vertex); }

  /// The length of an edge over the one that is wanted.
  double RatioOf(const Mesh& mesh, VertexId a, VertexId b) const
  {
    return mesh.Length(a, b) /
      Wanted(mesh[a], mesh[b], Input.SizesVary() ? SizeOf(mesh, a, b) : Infinity);
  }

  /// What counts as small at a vertex: the tolerance, or less among short edges.
  double Yardstick(const Vertex& vertex, double slack = 1) const
  {
    return std::min(Input.Tolerance.On(vertex.Foot, std::max<double>(slack, vertex.Conceded.Slack))
                      .At(vertex.Position),
      Wanted(vertex) / 8);
  }

  Survey TakeSurvey(const Mesh& mesh) const;

  /// Per vertex, whether its edges are about as long as wanted, so that the field sets their size.
  std::vector<bool> FindSettled(const Mesh& mesh) const;

  /// Returns the number of points that the mesh should have. If that is the aim, the lengths are
  /// first scaled to give it.
  std::int64_t FitTo(const Mesh& mesh, const Survey& survey);

  /// From now on the limit on points is the aim, and the limits on length, stretched, only say
  /// where the points go.
  void YieldToPointLimit(double stretch);

private:
  /// Edges vary, so on average they must be this much shorter than their limit.
  static constexpr double ShareOfLimit = 0.85;

  /// The shortest that an edge can be beside a long fixed one, if the faces are to keep their
  /// angles.
  double Floor(const Vertex& a, const Vertex& b) const
  {
    return FixedEdges.empty() ? 0
                              : FloorAt((a.Position + b.Position) / 2, Input.Parts.PartOf[a.Foot]);
  }
  double FloorAt(const Vec3& place, int part) const;

  struct FixedEdge
  {
    Vec3 From;
    Vec3 To;
    double Floor; ///< right beside it
    int Part;
  };

  const Reference& Input;
  std::int64_t MostPoints;
  std::int64_t Points;
  double Target;
  double Stretch = 0;
  double Descent; ///< of the floor, with the distance from a fixed edge
  std::vector<FixedEdge> FixedEdges;
  BoxTree Tree; ///< of the spaces in which they raise the floor
};

} // namespace boundedremesh
