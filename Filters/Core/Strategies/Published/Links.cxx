// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Links.h"

#include "Mesh/Intensity.h"

namespace boundedremesh
{
namespace
{

/// Dense inputs get fewer samples per face, so that there are about this many inside faces at most.
constexpr double SampleBudget = 1e6;

/// What sampling needs to know of the triangles around a point of the input.
struct PointSurvey
{
  double Area = 0;
  double FeatureIntensity = 0;
  int Faces = 0;
  InputTriangleId Owner = None; ///< the triangle that samples the point
};

double AreaOf(const Shape& input, InputTriangleId triangle)
{
  return AreaNormal(input.CornersOf(triangle)).norm() / 2;
}

std::vector<PointSurvey> Survey(const Shape& input, Monitor& monitor)
{
  const ShapeComplex complex(input);
  std::vector<PointSurvey> points(input.Points.size());
  for (const InputPointId id : input.Points.Ids())
  {
    if (id % 4096 == 0 && monitor.ShouldStop())
    {
      break;
    }
    PointSurvey& point = points[id];
    point.FeatureIntensity = IntensityAt(complex, id).Combined();
    complex.ForEachAround(id,
      [&](InputTriangleId t, int)
      {
        point.Area += AreaOf(input, t);
        ++point.Faces;
        point.Owner = t;
      });
  }
  return points;
}

/// Equation 6 for a triangle of the input. Those across its sides are around two of its points.
double InputCount(const Shape& input, const std::vector<PointSurvey>& points,
  InputTriangleId triangle, double samplesPerFace)
{
  const double area = AreaOf(input, triangle);
  int neighbors = 0;
  double neighborArea = 0;
  for (int corner = 0; corner < 3; ++corner)
  {
    const PointSurvey& point = points[input.Triangles[triangle][corner]];
    const InputTriangleId across = input.Neighbors[triangle][corner];
    neighbors += point.Faces - (across == None ? 1 : 2);
    neighborArea += point.Area - area - (across == None ? 0 : AreaOf(input, across));
  }
  return SmoothedCount(samplesPerFace, area, neighbors, std::max(0.0, neighborArea));
}

/// Whether a piece, of either orientation, holds a point of its triangle.
bool PieceHolds(const Piece& piece, const Vec2* corners, const Vec3& weights)
{
  double least = 0;
  double most = 0;
  for (int i = 0, last = piece.CornerCount - 1; i < piece.CornerCount; last = i++)
  {
    const Vec2 side = corners[i] - corners[last];
    const Vec2 toPoint = weights.tail<2>() - corners[last];
    const double turn = side[0] * toPoint[1] - side[1] * toPoint[0];
    least = std::min(least, turn);
    most = std::max(most, turn);
  }
  return piece.CornerCount == 0 || (most > 1e-12) != (least < -1e-12);
}

} // namespace

void Links::Rebuild(Editor& editor, Sampler& sampler)
{
  const Shape& input = editor.Original().Input;
  const Mesh& mesh = editor.Current();
  const std::vector<PointSurvey> points = Survey(input, editor.Progress());
  const double samplesPerFace =
    std::min<double>(editor.Settings().SamplesPerFace, SampleBudget / Count(input.Triangles));
  std::vector<InputSample> samples;
  const auto samplePiece = [&](const Piece& piece, const Vec2* outline, const Vec3& origin)
  {
    const InputTriangleId t = piece.TriangleId;
    const Corners corners = input.CornersOf(t);
    Strata strata{};
    Vec3 intensities;
    for (int i = 0; i < 3; ++i)
    {
      const PointSurvey& point = points[input.Triangles[t][i]];
      strata.Sides[i] = input.Neighbors[t][i] < t;
      strata.Corners[i] = point.Owner == t;
      intensities[i] = point.FeatureIntensity;
    }
    sampler.Sample(corners, InputCount(input, points, t, samplesPerFace), strata,
      [&](const Vec3& weights, double area)
      {
        if (PieceHolds(piece, outline, weights))
        {
          samples.push_back({ (Blend(corners, weights) - origin).cast<float>(),
            static_cast<float>(area * (intensities.dot(weights) + 1)) });
        }
      });
  };
  Bundles.assign(mesh.FaceTable().size(), {});
  for (const FaceId face : mesh.FaceIds())
  {
    if (mesh.HasFace(face) && !editor.Progress().ShouldStop())
    {
      const Vec3& origin = mesh.Position(mesh[face].Vertices[0]);
      samples.clear();
      mesh.Covers[face].ForEach(
        [&](const Piece& piece, const Vec2* outline) { samplePiece(piece, outline, origin); });
      Bundles[face] = { origin, samples };
    }
  }
}

void Links::Gather(FaceId face, InputPairs& pairs) const
{
  const Bundle& bundle = Bundles[face];
  pairs.AddSamples(bundle.Samples.data(), Count(bundle.Samples), bundle.Origin);
}

void Links::Update(const Mesh& mesh, const Change& change)
{
  Bundles.resize(mesh.FaceTable().size());
  Region.clear();
  for (const auto& changed : change.NewFaces())
  {
    Region.push_back(changed.first);
  }
  for (int i = 0; i < 3 * Count(change.NewFaces()); ++i)
  {
    const FaceId across = mesh.Across(Region[i / 3], i % 3);
    if (across != None && std::find(Region.begin(), Region.end(), across) == Region.end())
    {
      Region.push_back(across);
    }
  }
  const Vec3& origin = mesh.Position(mesh[Region[0]].Vertices[0]);
  Scratch.Reset(origin);
  for (const FaceId face : change.RemovedFaces())
  {
    Gather(face, Scratch);
    Bundles[face] = {};
  }
  for (const FaceId face : Region)
  {
    Gather(face, Scratch);
    Scratch.AddFace(mesh.CornersOf(face), None);
    Bundles[face].Origin = origin;
    Bundles[face].Samples.clear();
  }
  Scratch.Link();
  Scratch.ForEach([this](int face, const InputSample& sample)
    { Bundles[Region[face]].Samples.push_back(sample); });
}

} // namespace boundedremesh
