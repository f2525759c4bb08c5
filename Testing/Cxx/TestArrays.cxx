// SPDX-License-Identifier: BSD-3-Clause
// How point, cell and field data reach the output.
#include "Helpers.h"

#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkStringArray.h>

#include <cmath>
#include <set>
#include <vtkSOADataArrayTemplate.h>
#include <vtkVariantArray.h>

namespace boundedremesh::support
{
namespace
{

std::vector<double> ValuesOf(vtkDataArray* array)
{
  std::vector<double> values(array->GetNumberOfTuples());
  for (vtkIdType i = 0; i < array->GetNumberOfTuples(); ++i)
  {
    values[i] = array->GetComponent(i, 0);
  }
  return values;
}

std::set<double> SetOf(vtkDataArray* array)
{
  const std::vector<double> values = ValuesOf(array);
  return { values.begin(), values.end() };
}

TEST(Arrays, FloatsAreInterpolatedAndOthersPicked)
{
  const PolyData input = ToPolyData(Sphere(12));
  const auto band = [](const Point& p) { return 1 + 4 * std::floor(1.4 * (p[2] + 1)); };
  input->GetPointData()->SetScalars(
    AddPointArray(input, "X", VTK_FLOAT, [](const Point& p) { return p[0]; }));
  input->GetPointData()->GetScalars()->SetComponentName(0, "Across");
  AddPointArray(input, "Constant", VTK_DOUBLE, [](const Point&) { return 0.1; });
  AddPointArray(input, "Band", VTK_UNSIGNED_CHAR, band);
  AddPointArray(input, "Bit", VTK_BIT, [](const Point&) { return 1; });
  AddCellArray(input, "Band", VTK_DOUBLE, band);
  vtkNew<vtkIdTypeArray> ids;
  vtkNew<vtkStringArray> sides;
  ids->SetName("Ids");
  sides->SetName("Side");
  constexpr vtkIdType beyondDoubles = (vtkIdType{ 1 } << 60) + 1;
  for (const Point& point : Sphere(12).Points)
  {
    ids->InsertNextValue(beyondDoubles);
    sides->InsertNextValue(point[0] > 0 ? "east" : "west");
  }
  input->GetPointData()->AddArray(ids);
  input->GetPointData()->AddArray(sides);
  input->GetFieldData()->AddArray(sides);

  Remesher remesher;
  vtkPolyData* output = remesher.Run(input);
  vtkPointData* arrays = output->GetPointData();
  ASSERT_EQ(arrays->GetNumberOfArrays(), input->GetPointData()->GetNumberOfArrays());
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    EXPECT_STREQ(arrays->GetAbstractArray(i)->GetClassName(),
      input->GetPointData()->GetAbstractArray(i)->GetClassName());
  }
  EXPECT_STREQ(arrays->GetScalars()->GetComponentName(0), "Across");
  EXPECT_EQ(SetOf(arrays->GetArray("Constant")), std::set<double>({ 0.1 }));
  EXPECT_EQ(SetOf(arrays->GetArray("Bit")), std::set<double>({ 1 }));
  EXPECT_EQ(SetOf(arrays->GetArray("Band")), std::set<double>({ 1, 5, 9 }));
  EXPECT_EQ(SetOf(output->GetCellData()->GetArray("Band")), std::set<double>({ 1, 5, 9 }));
  EXPECT_TRUE(output->GetFieldData()->HasArray("Side"));
  EXPECT_FALSE(input->GetFieldData()->HasArray("Status"));
  for (vtkIdType p = 0; p < output->GetNumberOfPoints(); ++p)
  {
    const double x = output->GetPoint(p)[0];
    EXPECT_NEAR(arrays->GetScalars()->GetTuple1(p), x, remesher->GetAbsoluteTolerance());
    EXPECT_EQ(arrays->GetArray("Ids")->GetVariantValue(p).ToTypeInt64(), beyondDoubles);
    const std::string side = arrays->GetAbstractArray("Side")->GetVariantValue(p).ToString();
    EXPECT_TRUE(std::abs(x) < 0.2 || side == (x > 0 ? "east" : "west"));
  }
}

TEST(Arrays, ThoseThatAreNotFlatInMemoryComeAlong)
{
  const PolyData input = ToPolyData(Sphere(4));
  vtkNew<vtkObject> object;
  const std::vector<vtkVariant> mixed = { vtkVariant(-3), vtkVariant(0.1), vtkVariant("7"),
    vtkVariant(), vtkVariant(object) };
  vtkNew<vtkVariantArray> variants;
  vtkNew<vtkSOADataArrayTemplate<double>> columns;
  variants->SetNumberOfComponents(5);
  columns->SetNumberOfComponents(2);
  for (vtkIdType p = 0; p < input->GetNumberOfPoints(); ++p)
  {
    std::for_each(mixed.begin(), mixed.end(),
      [&](const vtkVariant& value) { variants->InsertNextValue(value); });
    columns->InsertNextTuple2(1, 2);
  }
  input->GetPointData()->AddArray(variants);
  input->GetPointData()->AddArray(columns);

  Remesher remesher;
  vtkPointData* arrays = remesher.Run(input)->GetPointData();
  for (int c = 0; c < 5; ++c)
  {
    EXPECT_TRUE(
      vtkVariantStrictEquality()(arrays->GetAbstractArray(0)->GetVariantValue(5 + c), mixed[c]))
      << c;
  }
  EXPECT_EQ(SetOf(arrays->GetArray(1)), std::set<double>({ 1 }));
  EXPECT_EQ(arrays->GetArray(1)->GetComponent(3, 1), 2);
}

TEST(Arrays, ComeFromTheSameSheet)
{
  const Mesh sheets = TwoSheets();
  const PolyData input = ToPolyData(sheets);
  std::size_t next = 0;
  AddPointArray(
    input, "Sheet", VTK_DOUBLE, [&](const Point&) { return 2 * next++ >= sheets.Points.size(); });
  Remesher remesher;
  vtkPolyData* output = remesher.Run(input);
  const std::vector<double> values = ValuesOf(output->GetPointData()->GetArray("Sheet"));
  EXPECT_EQ(SetOf(output->GetPointData()->GetArray("Sheet")), std::set<double>({ 0, 1 }));
  for (const Face& face : ToMesh(output).Faces)
  {
    EXPECT_TRUE(values[face[0]] == values[face[1]] && values[face[1]] == values[face[2]]);
  }
}

TEST(Arrays, NormalsStayUnitAndGlobalIdsUnique)
{
  const PolyData input = ToPolyData(Sphere(3));
  vtkNew<vtkFloatArray> normals;
  normals->DeepCopy(input->GetPoints()->GetData());
  input->GetPointData()->SetNormals(normals);
  int next = 100;
  input->GetPointData()->SetGlobalIds(
    AddPointArray(input, "Node", VTK_INT, [&](const Point&) { return next++; }));
  input->GetCellData()->SetGlobalIds(
    AddCellArray(input, "Element", VTK_ID_TYPE, [&](const Point&) { return next++; }));
  Remesher remesher;
  remesher->SetMaximumEdgeLength(0.3);
  vtkPolyData* output = remesher.Run(input);
  for (vtkIdType p = 0; p < output->GetNumberOfPoints(); ++p)
  {
    const double* normal = output->GetPointData()->GetNormals()->GetTuple3(p);
    EXPECT_NEAR(std::hypot(normal[0], normal[1], normal[2]), 1, 1e-6);
  }
  EXPECT_EQ(SetOf(output->GetPointData()->GetGlobalIds()).size(), output->GetNumberOfPoints());
  EXPECT_EQ(SetOf(output->GetCellData()->GetGlobalIds()).size(), output->GetNumberOfCells());
  EXPECT_EQ(
    *SetOf(output->GetPointData()->GetGlobalIds()).rbegin(), output->GetNumberOfPoints() - 1);
}

TEST(Arrays, TextureSeamsStaySeams)
{
  // The texture runs once around the torus, so its one chart meets itself.
  const Mesh soup = Soup(Torus());
  const PolyData input = ToPolyData(soup);
  const double turn = 2 * std::acos(-1.0);
  vtkNew<vtkFloatArray> texture;
  texture->SetNumberOfComponents(2);
  for (const Face& face : soup.Faces)
  {
    const double middle = std::atan2(Middle(soup, face)[1], Middle(soup, face)[0]);
    for (const int id : face)
    {
      const Point& p = soup.Points[id];
      texture->InsertNextTuple2(
        (middle + std::remainder(std::atan2(p[1], p[0]) - middle, turn)) / turn, p[2]);
    }
  }
  input->GetPointData()->SetTCoords(texture);

  Remesher remesher;
  vtkPolyData* output = remesher.Run(input);
  const Mesh mesh = ToMesh(output);
  remesher.ExpectPromise(soup, mesh);
  ExpectSameTopology(Torus(), Welded(mesh));
  EXPECT_EQ(Measure(mesh).BoundaryLoops, 2);
  EXPECT_EQ(Measure(mesh).Components, 1);
  const std::vector<double> u = ValuesOf(output->GetPointData()->GetTCoords());
  for (const Face& face : mesh.Faces)
  {
    EXPECT_LT(std::abs(u[face[0]] - u[face[1]]) + std::abs(u[face[1]] - u[face[2]]), 0.4);
  }
}

TEST(Arrays, QualityArraysAgreeWithTheJudge)
{
  const PolyData input = ToPolyData(Sphere());
  int next = 0;
  AddCellArray(input, "Id", VTK_INT, [&](const Point&) { return next++; });
  Remesher remesher;
  EXPECT_FALSE(remesher.Run(input)->GetPointData()->HasArray("Error"));
  remesher->GenerateQualityArraysOn();
  vtkPolyData* output = remesher.Run(input);
  const std::vector<double> distances = Distances(ToMesh(output).Points, Sphere());
  const std::vector<double> errors = ValuesOf(output->GetPointData()->GetArray("Error"));
  for (std::size_t p = 0; p < errors.size(); ++p)
  {
    EXPECT_NEAR(errors[p], distances[p], 1e-3 * remesher->GetAbsoluteTolerance());
  }
  vtkCellData* cells = output->GetCellData();
  EXPECT_NEAR(
    cells->GetArray("MinimumAngle")->GetRange()[0], Measure(ToMesh(output)).MinimumAngle, 1e-9);
  EXPECT_EQ(ValuesOf(cells->GetArray("SourceCellId")), ValuesOf(cells->GetArray("Id")));
  EXPECT_GT(output->GetPointData()->GetArray("FeatureIntensity")->GetRange()[1], 0);
  EXPECT_EQ(Field(output, "AchievedError"), remesher->GetAchievedError());
  EXPECT_EQ(Field(output, "AchievedMinimumAngle"), remesher->GetAchievedMinimumAngle());
}

} // namespace
} // namespace boundedremesh::support
