// SPDX-License-Identifier: BSD-3-Clause
#include "vtkBoundedRemeshFilter.h"

#include "Pipeline/Job.h"

#include <vtkDataObjectTree.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <chrono>
#include <cmath>
#include <iomanip>

namespace
{

namespace br = boundedremesh;

static_assert(vtkBoundedRemeshFilter::Failed == static_cast<int>(br::Status::Failed));
static_assert(vtkBoundedRemeshFilter::Extended == static_cast<int>(br::Strategy::Extended));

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

/// Checks for an abort at each call, but spares the observers, which may redraw a window, the calls
/// that follow closely and bring no news.
std::function<bool(double)> ProgressOf(vtkAlgorithm* algorithm)
{
  using Clock = std::chrono::steady_clock;
  return [algorithm, shown = 0.0, shownAt = Clock::now()](double progress) mutable
  {
    if (progress >= shown + 0.01 || Clock::now() - shownAt > std::chrono::milliseconds(50))
    {
      algorithm->UpdateProgress(progress);
      shown = progress;
      shownAt = Clock::now();
    }
    return !AbortRequested(algorithm, 0);
  };
}

br::Options OptionsOf(vtkBoundedRemeshFilter* filter)
{
  br::Options options;
  options.MinimumAngle = filter->GetMinimumAngle();
  options.MaximumNumberOfPoints = filter->GetMaximumNumberOfPoints();
  options.Method = static_cast<br::Strategy>(filter->GetStrategy());
  options.Paper.SamplesPerFace = filter->GetSamplesPerFace();
  options.Paper.FeatureSimilarity = filter->GetFeatureSimilarity();
  options.Paper.FeatureSensitivity = filter->GetFeatureSensitivity();
  options.Paper.RelocationFactor = filter->GetRelocationFactor();
  options.Paper.RelocationIterations = filter->GetRelocationIterations();
  options.Paper.MinimumAngleImprovement = filter->GetMinimumAngleImprovement();
  options.InitialSimplification = filter->GetInitialSimplification();
  options.FinalRelocation = filter->GetFinalRelocation();
  options.PreventSelfIntersections = filter->GetPreventSelfIntersections();
  options.FixBoundary = filter->GetBoundaryMode() == vtkBoundedRemeshFilter::Fixed;
  options.MaximumEdgeLength = filter->GetMaximumEdgeLength();
  options.TimeLimit = filter->GetTimeLimit();
  options.NumberOfThreads = filter->GetNumberOfThreads();
  options.Progress = ProgressOf(filter);
  return options;
}

br::filter::Request RequestOf(vtkBoundedRemeshFilter* filter)
{
  const auto name = [](const char* text) { return text != nullptr ? text : ""; };
  br::filter::Request request;
  request.Engine = OptionsOf(filter);
  request.MaximumError = filter->GetMaximumError();
  request.ErrorIsAbsolute = filter->GetErrorIsAbsolute();
  request.WeldTolerance = filter->GetWeldTolerance();
  if (filter->GetOutputPointsPrecision() != vtkAlgorithm::DEFAULT_PRECISION)
  {
    request.SinglePrecision = filter->GetOutputPointsPrecision() == vtkAlgorithm::SINGLE_PRECISION;
  }
  request.RegionArrayName = name(filter->GetRegionArrayName());
  request.FrozenArrayName = name(filter->GetFrozenArrayName());
  request.SizingArrayName = name(filter->GetSizingArrayName());
  request.GenerateQualityArrays = filter->GetGenerateQualityArrays();
  return request;
}

/// A script that runs on one rank of many must not wait for the others.
vtkMultiProcessController* ControllerForPieces(vtkInformation* outputInfo)
{
  vtkMultiProcessController* global = vtkMultiProcessController::GetGlobalController();
  const int pieces = outputInfo->Get(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES());
  return global != nullptr && global->GetNumberOfProcesses() == pieces ? global : nullptr;
}

std::string Summarize(const br::filter::Report& report)
{
  if (report.Outcome >= br::Status::Failed)
  {
    return "No output.";
  }
  return br::Text("Smallest angle ", std::floor(report.AchievedMinimumAngle * 100) / 100,
    " degrees. Error at most ", std::setprecision(3), report.AchievedError, ", of ",
    report.Tolerance, " allowed.");
}

} // namespace

vtkStandardNewMacro(vtkBoundedRemeshFilter);
vtkCxxSetObjectMacro(vtkBoundedRemeshFilter, Controller, vtkMultiProcessController);

vtkBoundedRemeshFilter::vtkBoundedRemeshFilter() = default;

vtkBoundedRemeshFilter::~vtkBoundedRemeshFilter()
{
  this->SetController(nullptr);
  this->SetRegionArrayName(nullptr);
  this->SetFrozenArrayName(nullptr);
  this->SetSizingArrayName(nullptr);
}

const char* vtkBoundedRemeshFilter::GetStatusAsString() const
{
  return br::filter::NameOf(static_cast<br::Status>(this->Status));
}

int vtkBoundedRemeshFilter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  // Naming the tree keeps the pipeline from running the filter block by block.
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObjectTree");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkPolyData");
  return 1;
}

int vtkBoundedRemeshFilter::FillOutputPortInformation(int /*port*/, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

vtkTypeBool vtkBoundedRemeshFilter::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  if (request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()) == 0)
  {
    return this->Superclass::ProcessRequest(request, inputVector, outputVector);
  }
  vtkDataObject* tree = vtkDataObjectTree::GetData(inputVector[0]);
  const auto fresh =
    vtk::TakeSmartPointer(tree != nullptr ? tree->NewInstance() : vtkPolyData::New());
  vtkDataObject* output = vtkDataObject::GetData(outputVector);
  if (output == nullptr || output->GetDataObjectType() != fresh->GetDataObjectType())
  {
    outputVector->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), fresh);
  }
  return 1;
}

int vtkBoundedRemeshFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkMultiProcessController* controller = this->Controller != nullptr
    ? this->Controller
    : ControllerForPieces(outputVector->GetInformationObject(0));
  const br::filter::Report report = br::filter::RunJob(vtkDataObject::GetData(inputVector[0]),
    vtkDataObject::GetData(outputVector), RequestOf(this), controller);

  this->AbsoluteTolerance = report.Tolerance;
  this->AchievedError = report.AchievedError;
  this->AchievedMinimumAngle = report.AchievedMinimumAngle;
  this->Status = std::min<int>(static_cast<int>(report.Outcome), Failed);
  this->StatusMessage = report.Message;
  this->Summary = Summarize(report);

  // All ranks have the same report, so the first speaks for them.
  const bool speaks = controller == nullptr || controller->GetLocalProcessId() == 0;
  if (speaks && report.Outcome == br::Status::Failed)
  {
    vtkErrorMacro(<< report.Message);
  }
  else if (speaks && report.Outcome != br::Status::Aborted && !report.Message.empty())
  {
    vtkWarningMacro(<< report.Message);
  }
  return 1; // zero would make the pipeline add a second error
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
