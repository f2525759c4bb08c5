// SPDX-License-Identifier: BSD-3-Clause
// What VTK expects of a filter.

#include "Helpers.h"

#include <vtkDummyCommunicator.h>
#include <vtkDummyController.h>
#include <vtkErrorCode.h>
#include <vtkLookupTable.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkSphereSource.h>
#include <vtkTable.h>

namespace boundedremesh::support
{

namespace
{

TEST(Pipeline, StreamedPiecesMakeOneClosedSurface)
{
  vtkNew<vtkSphereSource> sphere;
  sphere->SetThetaResolution(16);
  sphere->Update();
  const Mesh whole = ToMesh(sphere->GetOutput());
  Remesher remesher;
  remesher->SetInputConnection(sphere->GetOutputPort());
  Mesh joined;
  for (int piece = 0; piece < 4; ++piece)
  {
    remesher->UpdatePiece(piece, 4, 0);
    joined = Joined(joined, ToMesh(remesher->GetOutput()));
  }
  EXPECT_DOUBLE_EQ(remesher->GetAbsoluteTolerance(), remesher->GetMaximumError() * Diagonal(whole));
  remesher.ExpectPromise(whole, joined);
  ExpectSameTopology(whole, joined);
}

TEST(Pipeline, TablesAndLookupTablesComeThrough)
{
  const PolyData sphere = ToPolyData(Sphere(3));
  vtkNew<vtkLookupTable> colours;
  vtkDataArray* heights =
    AddPointArray(sphere, "Height", VTK_DOUBLE, [](const Point& p) { return p[2]; });
  heights->SetLookupTable(colours);
  vtkNew<vtkTable> table;
  table->AddColumn(heights);
  vtkNew<vtkMultiBlockDataSet> input;
  input->SetBlock(0, table);
  input->SetBlock(1, sphere);
  Remesher remesher;
  remesher.Run(input);
  auto* output = vtkMultiBlockDataSet::SafeDownCast(remesher->GetOutputDataObject(0));
  auto* passed = vtkTable::SafeDownCast(output->GetBlock(0));
  ASSERT_NE(passed, nullptr);
  EXPECT_EQ(passed->GetNumberOfRows(), table->GetNumberOfRows());
  EXPECT_EQ(vtkPolyData::SafeDownCast(output->GetBlock(1))
              ->GetPointData()
              ->GetArray("Height")
              ->GetLookupTable(),
    colours.Get());
}

TEST(Pipeline, TheErrorCodeTellsWhetherTheLastRunFailed)
{
  Remesher remesher;
  remesher->SetRegionArrayName("Absent");
  remesher.ExpectRefusal(ToPolyData(Sphere(2)), "Absent");
  EXPECT_NE(remesher->GetErrorCode(), vtkErrorCode::NoError);
  remesher->SetRegionArrayName(nullptr);
  remesher.RunChecked(Sphere(2));
  EXPECT_EQ(remesher->GetErrorCode(), vtkErrorCode::NoError);
}

/// One of two ranks, whose messages all fail.
class BrokenCommunicator : public vtkDummyCommunicator
{
public:
  BrokenCommunicator()
  {
    this->InitializeObjectBase();
    this->MaximumNumberOfProcesses = this->NumberOfProcesses = 2;
  }

  int AllGatherVoidArray(
    const void* /*from*/, void* /*to*/, vtkIdType /*length*/, int /*type*/) override
  {
    return 0;
  }
};

TEST(Pipeline, ALostMessageIsAnError)
{
  vtkNew<vtkDummyController> controller;
  controller->SetCommunicator(vtk::TakeSmartPointer(new BrokenCommunicator));
  Remesher remesher;
  remesher->SetController(controller);
  remesher.ExpectRefusal(ToPolyData(Sphere(2)), "message between the ranks was lost");
}

} // namespace

} // namespace boundedremesh::support
