// SPDX-License-Identifier: BSD-3-Clause
// The C functions behind judge.py.

#include "Judge.h"
#include "Shapes.h"

#include <algorithm>
#include <functional>
#include <map>
#include <string>

using namespace boundedremesh::support;

namespace
{

/// Arrays that the caller owns.
struct MeshView
{
  const Point* Points;
  const Face* Faces;
  std::size_t PointCount;
  std::size_t FaceCount;
};

Mesh Copy(const MeshView* view)
{
  return { { view->Points, view->Points + view->PointCount },
    { view->Faces, view->Faces + view->FaceCount } };
}

} // namespace

extern "C"
{
  void JudgeMeasure(const MeshView* mesh, Figures* figures)
  {
    *figures = Measure(Copy(mesh));
  }

  int JudgeCrossingPairs(const MeshView* mesh)
  {
    return CrossingPairs(Copy(mesh));
  }

  void JudgeHausdorff(const MeshView* input, const MeshView* output, double width, Bracket* bracket)
  {
    *bracket = Hausdorff(Copy(input), Copy(output), width);
  }

  double JudgeFarthestNewCrossing(const MeshView* input, const MeshView* output)
  {
    return FarthestNewCrossing(Copy(input), Copy(output));
  }

  double JudgeFarthestNewFold(const MeshView* input, const MeshView* output)
  {
    return FarthestNewFold(Copy(input), Copy(output));
  }

  int JudgeTurnedFaces(const MeshView* input, const MeshView* output, double reach)
  {
    return TurnedFaces(Copy(input), Copy(output), reach);
  }

  /// The faces of `points` play no part.
  void JudgeDistances(const MeshView* points, const MeshView* mesh, double* distances)
  {
    const std::vector<double> found = Distances(Copy(points).Points, Copy(mesh));
    std::copy(found.begin(), found.end(), distances);
  }

  double JudgeValueError(const MeshView* input, const double* before, const MeshView* output,
    const double* after, double reach)
  {
    return ValueError(Copy(input), { before, before + input->PointCount }, Copy(output),
      { after, after + output->PointCount }, reach);
  }

  double JudgeRmsDistance(const MeshView* input, const MeshView* output)
  {
    return RmsDistance(Copy(input), Copy(output));
  }

  double JudgeRmsTilt(const MeshView* input, const MeshView* output)
  {
    return TiltOf(Copy(input), Copy(output)).Rms;
  }

  double JudgeCreasesKept(const MeshView* input, const MeshView* output)
  {
    return CreasesKept(Copy(input), Copy(output));
  }

  /// Lends `receive` the named shape, if there is one, at its default size.
  void JudgeShape(const char* name, void (*receive)(const MeshView*))
  {
    const std::map<std::string, std::function<Mesh()>> shapes = {
      { "sphere", [] { return Sphere(); } },
      { "torus", [] { return Torus(); } },
      { "cuboid", [] { return Cuboid(); } },
      { "sliver_cylinder", [] { return SliverCylinder(); } },
      { "wavy_sheet", [] { return WavySheet(); } },
      { "wavy_sheet_with_holes", [] { return WavySheetWithHoles(); } },
      { "moebius_strip", [] { return MoebiusStrip(); } },
      { "cone", [] { return Cone(); } },
      { "thin_tube", [] { return ThinTube(); } },
      { "two_sheets", [] { return TwoSheets(); } },
      { "three_sheets_on_one_edge", [] { return ThreeSheetsOnOneEdge(); } },
    };
    if (const auto shape = shapes.find(name); shape != shapes.end())
    {
      const Mesh mesh = shape->second();
      const MeshView view = { mesh.Points.data(), mesh.Faces.data(), mesh.Points.size(),
        mesh.Faces.size() };
      receive(&view);
    }
  }
}
