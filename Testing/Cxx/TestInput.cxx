// SPDX-License-Identifier: BSD-3-Clause
// What the filter makes of cells of every kind, of damaged surfaces, and of bad input.
#include "Helpers.h"

#include <vtkIntArray.h>
#include <vtkStripper.h>
#include <vtkTriangleFilter.h>
#include <vtkUnsignedCharArray.h>

#include <cmath>
#include <numeric>
#include <set>

namespace boundedremesh::support
{
namespace
{

PolyData Polygon(const std::vector<Point>& corners)
{
  PolyData data = ToPolyData({ corners, {} });
  std::vector<vtkIdType> ids(corners.size());
  std::iota(ids.begin(), ids.end(), 0);
  data->GetPolys()->InsertNextCell(data->GetNumberOfPoints(), ids.data());
  return data;
}

/// The triangles that the filter starts from, which freezing keeps.
Mesh CutOf(const PolyData& polygon)
{
  vtkNew<vtkIntArray> frozen;
  frozen->SetName("Frozen");
  frozen->InsertNextValue(1);
  polygon->GetCellData()->AddArray(frozen);
  Remesher remesher;
  remesher->SetFrozenArrayName("Frozen");
  return ToMesh(remesher.Run(polygon));
}

/// Two flat sheets side by side, with different numbers of quads along the line where they meet.
Mesh MismatchedSheets(double gap)
{
  return Joined(WavySheet(3, 0), Translated(WavySheet(7, 0), { 1 + gap, 0, 0 }));
}

TEST(Cells, WarpedPolygonsAreCutAsVtkCutsThem)
{
  int successes = 0;
  for (unsigned seed = 0; seed < 20; ++seed)
  {
    const Mesh hook = {
      { { 0, 0, 0 }, { 2, 0, 0 }, { 2, 1, 0 }, { 1, 1, 0 }, { 1, 2, 0 }, { 0, 2, 0 } }, {}
    };
    const PolyData polygon = Polygon(Noisy(hook, 0.1, seed).Points);
    vtkNew<vtkTriangleFilter> reference;
    reference->SetInputData(polygon);
    reference->Update();
    if (reference->GetOutput()->GetNumberOfPolys() == 4)
    {
      ++successes;
      EXPECT_LT(Hausdorff(ToMesh(reference->GetOutput()), CutOf(polygon)).Lower, 1e-12);
    }
  }
  EXPECT_GT(successes, 0);
}

/// VTK 9.6 does. Earlier ones clip the best ear, which in this kite leaves the longer diagonal.
bool VtkCutsAlongShorterDiagonal()
{
  vtkNew<vtkTriangleFilter> cutter;
  cutter->SetInputData(Polygon({ { -1, 0, 0 }, { 0, -0.1, 0 }, { 1, 0, 0 }, { 0, 1.7, 0 } }));
  cutter->Update();
  const Mesh cut = ToMesh(cutter->GetOutput());
  return std::all_of(cut.Faces.begin(), cut.Faces.end(),
    [](const auto& face) { return std::count(face.begin(), face.end(), 1) == 1; });
}

TEST(Cells, QuadsAreCutAlongVtksDiagonal)
{
  // Rectangles have two equally good diagonals, and strong noise makes concave quads.
  std::vector<unsigned> disagreements;
  for (unsigned seed = 0; seed < 90; ++seed)
  {
    const Mesh rectangle = { { { 0, 0, 0 }, { 2, 0, 0 }, { 2, 1, 0 }, { 0, 1, 0 } }, {} };
    const PolyData quad = Polygon(Rotated(Noisy(rectangle, 0.45 * (seed % 3), seed), seed).Points);
    vtkNew<vtkTriangleFilter> reference;
    reference->SetInputData(quad);
    reference->Update();
    const auto cornersOf = [](const Mesh& mesh)
    {
      std::set<std::set<Point>> faces;
      for (const auto& [a, b, c] : mesh.Faces)
      {
        faces.insert({ mesh.Points[a], mesh.Points[b], mesh.Points[c] });
      }
      return faces;
    };
    const auto expected = cornersOf(ToMesh(reference->GetOutput()));
    const auto cut = cornersOf(CutOf(quad));
    EXPECT_EQ(cut.size(), 2U);
    if (cut != expected && !(seed % 3 == 2 && expected.size() < 2)) // VTK drops a bow tie
    {
      disagreements.push_back(seed);
    }
  }
  // The other rule mostly picks the same diagonal. A coin would miss 45 times.
  EXPECT_LE(disagreements.size(), VtkCutsAlongShorterDiagonal() ? 20U : 0U)
    << testing::PrintToString(disagreements);
}

TEST(Cells, PolygonsThatDefeatVtkLoseNoTriangle)
{
  int defeats = 0;
  for (unsigned seed = 0; seed < 40; ++seed)
  {
    const PolyData polygon = Polygon(Noisy({ std::vector<Point>(6), {} }, 1, seed).Points);
    vtkNew<vtkTriangleFilter> reference;
    reference->SetInputData(polygon);
    reference->Update();
    defeats += reference->GetOutput()->GetNumberOfPolys() < 4 ? 1 : 0;
    const Figures figures = Measure(CutOf(polygon));
    EXPECT_EQ(figures.Faces, 4);
    EXPECT_EQ(figures.BoundaryEdges, 6);
  }
  EXPECT_GT(defeats, 0);
}

TEST(Cells, ConcavePolygonsAreCoveredOnce)
{
  for (unsigned seed = 0; seed < 40; ++seed)
  {
    // A star: each corner is seen from the origin, so the fan around it gives the area.
    Mesh star = Noisy({ std::vector<Point>(5 + seed % 12), {} }, 0.9, seed);
    const int corners = static_cast<int>(star.Points.size());
    for (int i = 0; i < corners; ++i)
    {
      const double angle = 2 * std::acos(-1.0) * i / corners;
      const double radius = 1 + star.Points[i][0];
      star.Points[i] = { radius * std::cos(angle), radius * std::sin(angle), 0 };
      star.Faces.push_back({ corners, i, (i + 1) % corners });
    }
    const double area = Measure(CutOf(Polygon(star.Points))).Area;
    star.Points.push_back({ 0, 0, 0 });
    EXPECT_NEAR(area, Measure(star).Area, 1e-12) << seed;
  }
}

TEST(Cells, NearlyEqualCornersKeepTheirSides)
{
  const PolyData polygon =
    Polygon({ { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1e-9, 0 }, { 1, 1, 0 }, { 0, 1, 0 } });
  EXPECT_EQ(Measure(CutOf(polygon)).BoundaryEdges, 5);
}

TEST(Cells, StripsKeepTheirOrientation)
{
  vtkNew<vtkStripper> stripper;
  stripper->SetInputData(ToPolyData(Sphere()));
  stripper->Update();
  Remesher remesher;
  vtkPolyData* output = remesher.Run(stripper->GetOutput());
  remesher.ExpectPromise(Sphere(), ToMesh(output));
  ExpectSameTopology(Sphere(), ToMesh(output));
  EXPECT_EQ(Field(output, "TurnedFaces"), 0);
}

TEST(Cells, VerticesAndLinesPassThroughAndDoNotCountTowardTheDiagonal)
{
  const PolyData input = ToPolyData(Sphere(4));
  const vtkIdType far = input->GetPoints()->InsertNextPoint(50, 0, 0);
  input->GetPoints()->InsertNextPoint(0, 900, 0);
  AddPointArray(input, "X", VTK_DOUBLE, [](const Point& p) { return p[0]; });
  vtkDataArray* labels = AddCellArray(input, "Label", VTK_INT, [](const Point&) { return 7; });
  labels->SetTuple1(0, 1);
  labels->SetTuple1(1, 2);
  labels->InsertNextTuple1(7);
  labels->InsertNextTuple1(7);
  vtkNew<vtkCellArray> verts;
  vtkNew<vtkCellArray> lines;
  verts->InsertNextCell({ far });
  lines->InsertNextCell({ 0, far, 1 });
  input->SetVerts(verts);
  input->SetLines(lines);

  Remesher remesher;
  vtkPolyData* output = remesher.Run(input);
  remesher.ExpectPromise(Sphere(4), ToMesh(output));
  ASSERT_EQ(output->GetNumberOfVerts(), 1);
  ASSERT_EQ(output->GetNumberOfLines(), 1);
  const vtkIdType id = output->GetCell(0)->GetPointId(0);
  EXPECT_EQ(output->GetCell(1)->GetPointId(1), id);
  EXPECT_EQ(output->GetPoint(id)[0], 50);
  EXPECT_EQ(output->GetPointData()->GetArray("X")->GetTuple1(id), 50);
  for (vtkIdType cell = 0; cell < output->GetNumberOfCells(); ++cell)
  {
    EXPECT_EQ(output->GetCellData()->GetArray("Label")->GetTuple1(cell), cell < 2 ? cell + 1 : 7);
  }
}

TEST(Cells, GhostsAreLeftOut)
{
  const PolyData input = ToPolyData(Sphere());
  AddCellArray(input, "vtkGhostType", VTK_UNSIGNED_CHAR, [](const Point& p) { return p[0] > 0; });
  Remesher remesher;
  vtkPolyData* output = remesher.Run(input);
  remesher.ExpectPromise(Labelled(input, "vtkGhostType", 0), ToMesh(output));
  EXPECT_FALSE(output->GetCellData()->HasArray("vtkGhostType"));
}

TEST(Cells, EmptyInputGivesEmptyOutput)
{
  Remesher remesher;
  remesher->SetRegionArrayName("Absent");
  EXPECT_EQ(remesher.Run(PolyData::New())->GetNumberOfPoints(), 0);
  EXPECT_STREQ(remesher->GetStatusAsString(), "AngleReached");
  EXPECT_TRUE(remesher.Errors.empty() && remesher.Warnings.empty());
}

TEST(Repair, SoupIsWeldedAndCounted)
{
  Remesher remesher;
  const Mesh soup = Noisy(Soup(Torus()), 1e-7, 1);
  ExpectSameTopology(Torus(), remesher.RunChecked(soup));
  EXPECT_EQ(
    Field(remesher->GetOutput(), "WeldedPoints"), soup.Points.size() - Torus().Points.size());
}

TEST(Repair, CracksWiderThanTheToleranceStayOpen)
{
  const Mesh sheets = Joined(WavySheet(4, 0), Translated(WavySheet(4, 0), { 1.001, 0, 0 }));
  Remesher remesher;
  EXPECT_EQ(Measure(remesher.RunChecked(sheets)).Components, 2);
  remesher->SetWeldTolerance(0.001);
  EXPECT_EQ(Measure(remesher.RunChecked(sheets)).Components, 1);
  EXPECT_GE(remesher->GetAchievedError(), 0.000999);
}

TEST(Repair, WeldingNeverBreaksTheBound)
{
  Remesher remesher;
  remesher->SetWeldTolerance(1);
  remesher.RunChecked(Noisy(Soup(Sphere(3)), 0.01, 2));
}

TEST(Repair, JunctionsAreClosed)
{
  for (const double gap : { 0.0, 1e-7, -1e-7 })
  {
    Remesher remesher;
    const Mesh sheets = Renumbered(Rotated(MismatchedSheets(gap), 3), 4);
    ExpectSameTopology(WavySheet(), remesher.RunChecked(sheets));
    EXPECT_EQ(Field(remesher->GetOutput(), "ClosedJunctions"), 2 + 6);
  }
}

TEST(Repair, AFaceWithJunctionsOnAllSidesKeepsItsData)
{
  Mesh mesh = Soup({ { { 0, 0, 0 }, { 3, 0, 0 }, { 0, 3, 0 } }, { { 0, 1, 2 } } });
  const std::array<Point, 3> tips = { { { 1.5, -2, 0 }, { 3, 3, 0 }, { -2, 1.5, 0 } } };
  for (int side = 0; side < 3; ++side)
  {
    const Point a = mesh.Points[side];
    const Point b = mesh.Points[(side + 1) % 3];
    const auto at = [&](double t) {
      return Point{ a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), 0 };
    };
    mesh = Joined(mesh,
      { { a, at(0.25), at(0.75), b, tips[side] }, { { 1, 0, 4 }, { 2, 1, 4 }, { 3, 2, 4 } } });
  }
  const PolyData input = ToPolyData(mesh);
  AddPointArray(input, "X", VTK_DOUBLE, [](const Point& p) { return p[0] + 2 * p[1]; });
  Remesher remesher;
  remesher->SetMaximumEdgeLength(0.5);
  const Mesh output = ToMesh(remesher.Run(input));
  ExpectSameTopology(WavySheet(), output);
  for (int p = 0; p < static_cast<int>(output.Points.size()); ++p)
  {
    EXPECT_NEAR(remesher->GetOutput()->GetPointData()->GetArray("X")->GetTuple1(p),
      output.Points[p][0] + 2 * output.Points[p][1], 3 * remesher->GetAbsoluteTolerance());
  }
}

TEST(Repair, SheetsThatTouchStayApart)
{
  const Mesh atAnEdge = Joined(Cuboid(3), Translated(Cuboid(3), { 1, 1, 0 }));
  const Mesh atAFace = Joined(Cuboid(2), Translated(Cuboid(2), { 1, 0, 0 }));
  const Mesh atACorner = Joined(WavySheet(2, 0), Translated(WavySheet(2, 0), { 1, 1, 0 }));
  const Mesh allOver = Joined(WavySheet(4), WavySheet(4));
  Remesher remesher;
  for (const Mesh& mesh : { atAnEdge, atAFace, atACorner, allOver })
  {
    ExpectSameTopology(mesh, remesher.RunChecked(mesh));
  }
  ExpectSameTopology(atAnEdge, remesher.RunChecked(Soup(atAnEdge)));
}

TEST(Repair, BranchingSheetsInASoupAreJoined)
{
  ExpectSameTopology(ThreeSheetsOnOneEdge(), Remesher().RunChecked(Soup(ThreeSheetsOnOneEdge())));
}

TEST(Repair, ComponentsSmallerThanTheWeldToleranceSurvive)
{
  const Mesh mesh =
    Joined(Sphere(4), Scaled(Joined(WavySheet(2), Translated(Sphere(1), { 4, 0, 0 })), 1e-7));
  ExpectSameTopology(mesh, Remesher().RunChecked(mesh));
}

TEST(Repair, RedundantAndTurnedFacesAreCounted)
{
  Mesh mesh = Sphere();
  const Face face = mesh.Faces[9];
  mesh.Faces.insert(mesh.Faces.end(),
    { face, { face[2], face[1], face[0] }, { face[0], face[0], face[1] }, { 3, 3, 3 } });
  for (const int f : { 0, 40, 41 })
  {
    std::swap(mesh.Faces[f][0], mesh.Faces[f][1]);
  }
  for (const Mesh& input : { mesh, Soup(mesh) })
  {
    Remesher remesher;
    const Mesh output = remesher.RunChecked(input);
    ExpectSameTopology(Sphere(), output);
    EXPECT_EQ(Measure(output).MisorientedEdges, 0);
    EXPECT_EQ(Field(remesher->GetOutput(), "RepeatedFaces"), 2);
    EXPECT_EQ(Field(remesher->GetOutput(), "CollapsedFaces"), 2);
    EXPECT_EQ(Field(remesher->GetOutput(), "TurnedFaces"), 3);
    EXPECT_EQ(remesher->GetOutput()->GetNumberOfCells(), output.Faces.size());
  }
}

TEST(Repair, ACollapsedFaceThatSticksOutBecomesALine)
{
  Mesh mesh = Sphere(4);
  const int far = static_cast<int>(mesh.Points.size());
  mesh.Points.push_back({ 3, 0, 0 });
  mesh.Faces.push_back({ 0, far, far });
  Remesher remesher;
  vtkPolyData* output = remesher.Run(ToPolyData(mesh));
  EXPECT_EQ(output->GetNumberOfLines(), 1);
  EXPECT_EQ(output->GetBounds()[1], 3);
}

TEST(Precision, FollowsTheInputWhereItCan)
{
  Remesher remesher;
  const PolyData near = ToPolyData(Sphere(4), VTK_FLOAT);
  EXPECT_EQ(remesher.Run(near)->GetPoints()->GetDataType(), VTK_FLOAT);
  remesher.ExpectPromise(ToMesh(near), ToMesh(remesher->GetOutput()));
  EXPECT_EQ(remesher.Run(ToPolyData(Sphere(4)))->GetPoints()->GetDataType(), VTK_DOUBLE);

  const PolyData far = ToPolyData(Translated(Cuboid(2, { 8, 8, 8 }), { 5e6, 0, 0 }), VTK_FLOAT);
  EXPECT_EQ(remesher.Run(far)->GetPoints()->GetDataType(), VTK_DOUBLE);
  remesher.ExpectPromise(ToMesh(far), ToMesh(remesher->GetOutput()));
  remesher->SetOutputPointsPrecision(vtkAlgorithm::SINGLE_PRECISION);
  remesher.ExpectRefusal(far, "OutputPointsPrecision");
  EXPECT_EQ(remesher.Run(ToPolyData(Sphere(4)))->GetPoints()->GetDataType(), VTK_FLOAT);
  remesher.ExpectPromise(Sphere(4), ToMesh(remesher->GetOutput()));
}

TEST(BadInput, IsRefusedWithItsCause)
{
  Remesher remesher;
  for (const double value : { std::nan(""), HUGE_VAL })
  {
    Mesh mesh = Sphere(2);
    mesh.Points[5][1] = value;
    remesher.ExpectRefusal(ToPolyData(mesh), "point 5 ");
  }
  for (const int id : { -1, 1000 })
  {
    Mesh mesh = Sphere(2);
    mesh.Faces[7][2] = id;
    remesher.ExpectRefusal(ToPolyData(mesh), "cell 7 ");
  }
  remesher.ExpectRefusal(ToPolyData(Scaled(Sphere(2), 1e300)), "too large");
  remesher->SetMaximumError(0);
  remesher.ExpectRefusal(ToPolyData(Sphere(2)), "MaximumError");
  remesher->SetMaximumError(0.01);
  remesher->SetMaximumEdgeLength(1e-9);
  remesher.ExpectRefusal(ToPolyData(Sphere(2)), "limit");
  remesher->SetMaximumEdgeLength(0);
  remesher.RunChecked(Sphere(2));
}

TEST(BadInput, NamedArraysMustFit)
{
  const PolyData input = ToPolyData(Sphere(2));
  AddPointArray(input, "Negative", VTK_FLOAT, [](const Point&) { return -1; });
  AddCellArray(input, "Fraction", VTK_FLOAT, [](const Point&) { return 0.5; });
  vtkDataArray* wide = AddCellArray(input, "Wide", VTK_INT, [](const Point&) { return 0; });
  wide->SetNumberOfComponents(2);
  wide->SetNumberOfTuples(input->GetNumberOfCells());
  for (const char* name : { "Absent", "Negative", "Fraction", "Wide" })
  {
    Remesher regions;
    regions->SetRegionArrayName(name);
    regions.ExpectRefusal(input, name);
  }
  AddCellArray(input, "Below", VTK_FLOAT, [](const Point&) { return -1; });
  for (const char* name : { "Absent", "Negative", "Below", "Wide" })
  {
    Remesher sizing;
    sizing->SetSizingArrayName(name);
    sizing.ExpectRefusal(input, name);
  }
  Remesher frozen;
  frozen->SetFrozenArrayName("Negative");
  frozen.ExpectRefusal(input, "Point Data to Cell Data");
}

} // namespace
} // namespace boundedremesh::support
