// SPDX-License-Identifier: BSD-3-Clause
#include "vtkBoundedRemeshFilter.h"

#include "Remesh.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkMultiProcessController.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

#include <array>
#include <type_traits>

namespace
{

/// Only some versions of VTK have CheckAbort, and the version number does not tell which.
template <typename Algorithm>
auto AbortRequested(Algorithm* algorithm, int /*preferred*/) -> decltype(algorithm->CheckAbort())
{
  return algorithm->CheckAbort();
}

template <typename Algorithm>
bool AbortRequested(Algorithm* algorithm, long /*fallback*/)
{
  return algorithm->GetAbortExecute() != 0;
}

template <typename Array, typename Value>
void AddField(vtkDataObject* output, const char* name, Value value)
{
  vtkNew<Array> array;
  array->SetName(name);
  array->InsertNextValue(value);
  output->GetFieldData()->AddArray(array);
}

} // namespace

vtkStandardNewMacro(vtkBoundedRemeshFilter);
vtkCxxSetObjectMacro(vtkBoundedRemeshFilter, Controller, vtkMultiProcessController);

vtkBoundedRemeshFilter::vtkBoundedRemeshFilter()
{
  this->SetController(vtkMultiProcessController::GetGlobalController());
}

vtkBoundedRemeshFilter::~vtkBoundedRemeshFilter()
{
  this->SetController(nullptr);
  this->SetRegionArrayName(nullptr);
  this->SetFrozenArrayName(nullptr);
  this->SetSizingArrayName(nullptr);
}

const char* vtkBoundedRemeshFilter::GetStatusAsString() const
{
  constexpr std::array<const char*, 5> names = { "AngleReached", "PointLimitReached",
    "TimeLimitReached", "Stalled", "Failed" };
  return names[this->Status];
}

bool vtkBoundedRemeshFilter::Proceed(double progress)
{
  this->UpdateProgress(progress);
  return !AbortRequested(this, 0);
}

int vtkBoundedRemeshFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  namespace br = boundedremesh;
  vtkPolyData* input = vtkPolyData::GetData(inputVector[0]);
  vtkPolyData* output = vtkPolyData::GetData(outputVector);

  br::Surface surface;
  surface.Points.resize(input->GetNumberOfPoints());
  for (int p = 0; p < br::Count(surface.Points); ++p)
  {
    input->GetPoint(p, surface.Points[p].data());
  }
  br::Box bounds;
  vtkIdType size = 0;
  const vtkIdType* ids = nullptr;
  for (input->GetPolys()->InitTraversal(); input->GetPolys()->GetNextCell(size, ids);)
  {
    for (vtkIdType i = 0; i < size; ++i)
    {
      bounds.extend(surface.Points[ids[i]]);
      if (i >= 2)
      {
        surface.Triangles.push_back(
          { static_cast<int>(ids[0]), static_cast<int>(ids[i - 1]), static_cast<int>(ids[i]) });
      }
    }
  }

  br::Options options;
  options.Tolerance = this->MaximumError * (this->ErrorIsAbsolute ? 1 : bounds.diagonal().norm());
  options.MinimumAngle = this->MinimumAngle;
  options.MaximumNumberOfPoints = this->MaximumNumberOfPoints;
  options.Method = static_cast<br::Strategy>(this->Strategy);
  options.TimeLimit = this->TimeLimit;
  options.NumberOfThreads = this->NumberOfThreads;
  options.Progress = [this](double progress) { return this->Proceed(progress); };
  const br::Result result = br::Remesh(surface, options);

  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (const br::Vec3& point : result.Points)
  {
    points->InsertNextPoint(point.data());
  }
  vtkNew<vtkCellArray> polys;
  for (const br::Triangle& triangle : result.Triangles)
  {
    polys->InsertNextCell({ triangle[0], triangle[1], triangle[2] });
  }
  output->SetPoints(points);
  output->SetPolys(polys);

  this->AbsoluteTolerance = options.Tolerance;
  this->AchievedError = result.AchievedError;
  this->AchievedMinimumAngle = result.AchievedMinimumAngle;
  this->Status = result.Outcome == br::Status::Aborted ? Failed : static_cast<int>(result.Outcome);
  this->StatusMessage = result.Message;
  AddField<vtkDoubleArray>(output, "AchievedError", this->AchievedError);
  AddField<vtkDoubleArray>(output, "AchievedMinimumAngle", this->AchievedMinimumAngle);
  AddField<vtkStringArray>(output, "Status", this->GetStatusAsString());
  if (result.Outcome == br::Status::Failed)
  {
    vtkErrorMacro(<< this->StatusMessage);
  }
  else if (!this->StatusMessage.empty())
  {
    vtkWarningMacro(<< this->StatusMessage);
  }
  return 1;
}

void vtkBoundedRemeshFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "MaximumError: " << this->MaximumError << "\n";
  os << indent << "ErrorIsAbsolute: " << this->ErrorIsAbsolute << "\n";
  os << indent << "MinimumAngle: " << this->MinimumAngle << "\n";
  os << indent << "MaximumNumberOfPoints: " << this->MaximumNumberOfPoints << "\n";
  os << indent << "Strategy: " << this->Strategy << "\n";
  os << indent << "InitialSimplification: " << this->InitialSimplification << "\n";
  os << indent << "FinalRelocation: " << this->FinalRelocation << "\n";
  os << indent << "SamplesPerFace: " << this->SamplesPerFace << "\n";
  os << indent << "FeatureSimilarity: " << this->FeatureSimilarity << "\n";
  os << indent << "FeatureSensitivity: " << this->FeatureSensitivity << "\n";
  os << indent << "RelocationFactor: " << this->RelocationFactor << "\n";
  os << indent << "RelocationIterations: " << this->RelocationIterations << "\n";
  os << indent << "MinimumAngleImprovement: " << this->MinimumAngleImprovement << "\n";
  os << indent << "OutputPointsPrecision: " << this->OutputPointsPrecision << "\n";
  os << indent << "PreventSelfIntersections: " << this->PreventSelfIntersections << "\n";
  os << indent << "WeldTolerance: " << this->WeldTolerance << "\n";
  os << indent << "BoundaryMode: " << this->BoundaryMode << "\n";
  os << indent << "RegionArrayName: " << (this->RegionArrayName ? this->RegionArrayName : "(none)")
     << "\n";
  os << indent << "FrozenArrayName: " << (this->FrozenArrayName ? this->FrozenArrayName : "(none)")
     << "\n";
  os << indent << "MaximumEdgeLength: " << this->MaximumEdgeLength << "\n";
  os << indent << "SizingArrayName: " << (this->SizingArrayName ? this->SizingArrayName : "(none)")
     << "\n";
  os << indent << "TimeLimit: " << this->TimeLimit << "\n";
  os << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n";
  os << indent << "GenerateQualityArrays: " << this->GenerateQualityArrays << "\n";
  os << indent << "Controller: " << this->Controller << "\n";
  os << indent << "AbsoluteTolerance: " << this->AbsoluteTolerance << "\n";
  os << indent << "AchievedError: " << this->AchievedError << "\n";
  os << indent << "AchievedMinimumAngle: " << this->AchievedMinimumAngle << "\n";
  os << indent << "Status: " << this->GetStatusAsString() << "\n";
}
