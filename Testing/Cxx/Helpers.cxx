// SPDX-License-Identifier: BSD-3-Clause
#include "Helpers.h"

#include <vtkCommand.h>
#include <vtkExecutive.h>

#include <map>

namespace boundedremesh::support
{
namespace
{

vtkDataArray* AddArray(vtkFieldData* arrays, const char* name, int type,
  const std::vector<Point>& places, const std::function<double(const Point&)>& value)
{
  const auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(type));
  array->SetName(name);
  for (const Point& place : places)
  {
    array->InsertNextTuple1(value(place));
  }
  arrays->AddArray(array);
  return array;
}

} // namespace

PolyData ToPolyData(const Mesh& mesh, int pointType)
{
  vtkNew<vtkPoints> points;
  points->SetDataType(pointType);
  for (const Point& point : mesh.Points)
  {
    points->InsertNextPoint(point.data());
  }
  vtkNew<vtkCellArray> polys;
  for (const Face& face : mesh.Faces)
  {
    polys->InsertNextCell({ face[0], face[1], face[2] });
  }
  auto data = PolyData::New();
  data->SetPoints(points);
  data->SetPolys(polys);
  return data;
}

Mesh ToMesh(vtkPolyData* data)
{
  Mesh mesh;
  mesh.Points.resize(data->GetNumberOfPoints());
  for (vtkIdType id = 0; id < data->GetNumberOfPoints(); ++id)
  {
    data->GetPoint(id, mesh.Points[id].data());
  }
  vtkIdType size = 0;
  const vtkIdType* ids = nullptr;
  for (data->GetPolys()->InitTraversal(); data->GetPolys()->GetNextCell(size, ids) != 0;)
  {
    EXPECT_EQ(size, 3);
    mesh.Faces.push_back(
      { static_cast<int>(ids[0]), static_cast<int>(ids[1]), static_cast<int>(ids[2]) });
  }
  return mesh;
}

Mesh Soup(const Mesh& mesh)
{
  Mesh soup = { {}, mesh.Faces };
  for (Face& face : soup.Faces)
  {
    for (int& id : face)
    {
      soup.Points.push_back(mesh.Points[id]);
      id = static_cast<int>(soup.Points.size()) - 1;
    }
  }
  return soup;
}

Mesh Labelled(vtkPolyData* data, const char* name, int label)
{
  vtkDataArray* labels = data->GetCellData()->GetArray(name);
  const vtkIdType first = data->GetNumberOfVerts() + data->GetNumberOfLines();
  return Selected(ToMesh(data), [&](int f) { return labels->GetTuple1(first + f) == label; });
}

std::vector<std::array<Point, 2>> BoundaryOf(const Mesh& mesh)
{
  std::map<std::array<Point, 2>, int> faces;
  for (const Face& face : mesh.Faces)
  {
    for (int i = 0; i < 3; ++i)
    {
      const auto [low, high] = std::minmax(mesh.Points[face[i]], mesh.Points[face[(i + 1) % 3]]);
      ++faces[{ low, high }];
    }
  }
  std::vector<std::array<Point, 2>> boundary;
  for (const auto& [edge, count] : faces)
  {
    if (count == 1)
    {
      boundary.push_back(edge);
    }
  }
  return boundary;
}

vtkDataArray* AddPointArray(
  vtkPolyData* data, const char* name, int type, const std::function<double(const Point&)>& value)
{
  return AddArray(data->GetPointData(), name, type, ToMesh(data).Points, value);
}

vtkDataArray* AddCellArray(
  vtkPolyData* data, const char* name, int type, const std::function<double(const Point&)>& value)
{
  const Mesh mesh = ToMesh(data);
  std::vector<Point> middles;
  middles.reserve(mesh.Faces.size());
  for (const Face& face : mesh.Faces)
  {
    middles.push_back(Middle(mesh, face));
  }
  return AddArray(data->GetCellData(), name, type, middles, value);
}

double Field(vtkDataObject* data, const char* name)
{
  return data->GetFieldData()->GetArray(name)->GetTuple1(0);
}

Remesher::Remesher()
{
  this->Filter->SetMaximumError(0.01);
  this->Filter->SetMinimumAngle(30);
  this->Filter->AddObserver(vtkCommand::WarningEvent, this, &Remesher::Catch);
  this->Filter->AddObserver(vtkCommand::ErrorEvent, this, &Remesher::Catch);
  this->Filter->GetExecutive()->AddObserver(vtkCommand::ErrorEvent, this, &Remesher::Catch);
}

void Remesher::Catch(vtkObject* /*sender*/, unsigned long event, void* text)
{
  (event == vtkCommand::ErrorEvent ? this->Errors : this->Warnings)
    .emplace_back(static_cast<const char*>(text));
}

vtkPolyData* Remesher::Run(vtkDataObject* input)
{
  this->Warnings.clear();
  this->Errors.clear();
  this->Filter->SetInputData(input);
  this->Filter->Modified();
  this->Filter->Update();
  return this->Filter->GetOutput();
}

Mesh Remesher::RunChecked(const Mesh& mesh)
{
  Mesh output = ToMesh(this->Run(ToPolyData(mesh)));
  this->ExpectPromise(mesh, output);
  return output;
}

void Remesher::ExpectPromise(const Mesh& input, const Mesh& output) const
{
  ASSERT_NE(this->Filter->GetStatus(), vtkBoundedRemeshFilter::Failed)
    << this->Filter->GetStatusMessage();
  const double tolerance =
    this->Filter->GetMaximumError() * (this->Filter->GetErrorIsAbsolute() ? 1 : Diagonal(input));
  EXPECT_NEAR(this->Filter->GetAbsoluteTolerance(), tolerance, 1e-12 * tolerance);
  EXPECT_LE(this->Filter->GetAchievedError(), this->Filter->GetAbsoluteTolerance());
  const Bracket distance = Hausdorff(input, output, 5e-4 * tolerance / Diagonal(input));
  EXPECT_LE(distance.Upper, tolerance);
  EXPECT_LE(distance.Lower, this->Filter->GetAchievedError() + 1e-6 * tolerance);
  const double angle = Measure(output).MinimumAngle;
  EXPECT_NEAR(this->Filter->GetAchievedMinimumAngle(), angle, 1e-4);
  if (this->Filter->GetStatus() == vtkBoundedRemeshFilter::AngleReached)
  {
    EXPECT_GE(angle, this->Filter->GetMinimumAngle() - 1e-9);
  }
  EXPECT_EQ(this->Errors.size(), 0U);
  EXPECT_LE(this->Warnings.size(), *this->Filter->GetStatusMessage() != '\0' ? 1U : 0U);
}

void Remesher::ExpectRefusal(vtkDataObject* input, const std::string& cause)
{
  this->Run(input);
  EXPECT_STREQ(this->Filter->GetStatusAsString(), "Failed");
  EXPECT_EQ(this->Filter->GetOutputDataObject(0)->GetNumberOfElements(vtkDataObject::POINT), 0);
  EXPECT_EQ(this->Warnings.size(), 0U);
  ASSERT_EQ(this->Errors.size(), 1U);
  EXPECT_NE(this->Errors[0].find(cause), std::string::npos) << this->Errors[0];
}

void ExpectSameTopology(const Mesh& input, const Mesh& output)
{
  const Figures before = Measure(input);
  const Figures after = Measure(output);
  EXPECT_EQ(after.EulerNumber, before.EulerNumber);
  EXPECT_EQ(after.Components, before.Components);
  EXPECT_EQ(after.BoundaryLoops, before.BoundaryLoops);
  EXPECT_EQ(after.NonManifoldEdges > 0, before.NonManifoldEdges > 0);
}

} // namespace boundedremesh::support
