// SPDX-License-Identifier: BSD-3-Clause
#include "vtkBoundedRemeshFilter.h"

#include "Conversion/Controller.h"
#include "Conversion/Input.h"
#include "Conversion/Output.h"

#include <vtkDataObjectTree.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace
{

namespace br = boundedremesh;

static_assert(vtkBoundedRemeshFilter::Failed == static_cast<int>(br::Status::Failed));
static_assert(vtkBoundedRemeshFilter::Fixed == static_cast<int>(br::Boundary::Fixed));
static_assert(vtkBoundedRemeshFilter::Union == static_cast<int>(br::PartMode::Union));
static_assert(vtkAlgorithm::DEFAULT_PRECISION == static_cast<int>(br::Precision::Default));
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

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// The controller of the ranks that share the surface, or null if this process has it alone. A
/// script that runs on one rank of many must not wait for the others.
vtkMultiProcessController* ControllerFor(
  vtkMultiProcessController* chosen, vtkInformation* outputInfo)
{
  vtkMultiProcessController* controller =
    chosen != nullptr ? chosen : vtkMultiProcessController::GetGlobalController();
  const int ranks = controller != nullptr ? controller->GetNumberOfProcesses() : 1;
  const bool isShared = ranks > 1 &&
    (chosen != nullptr || ranks == outputInfo->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()));
  return isShared ? controller : nullptr;
}

/// Whether a name ends as those do that ParaView gives to the components of an array.
bool NamesAComponent(const std::string& name)
{
  const std::size_t last = name.rfind('_');
  const std::string ending = last == std::string::npos ? "" : name.substr(last + 1);
  return ending == "Magnitude" ||
    (!ending.empty() && ending.find_first_not_of("XYZ0123456789") == std::string::npos);
}

/// With Auto Convert Properties, ParaView offers components of arrays, and point arrays for cell
/// arrays. It makes them for a filter that declares the arrays that it will read. An array that may
/// be of either kind is not declared needlessly, since ParaView would turn it into one kind.
void DeclareArrays(const br::Options& options, vtkAlgorithm* filter)
{
  filter->GetInformation()->Remove(vtkAlgorithm::INPUT_ARRAYS_TO_PROCESS());
  int count = 0;
  for (const br::OptionDescription& option : br::OptionTable())
  {
    const std::vector<std::string> names = option.NamesIn(options);
    for (const std::string& name : names)
    {
      if (option.Domain.ArrayOf == "point or cell" && !NamesAComponent(name))
      {
        continue;
      }
      vtkInformation* array = filter->GetInputArrayInformation(count++);
      array->Set(vtkAlgorithm::INPUT_PORT(), 0);
      array->Set(vtkAlgorithm::INPUT_CONNECTION(), 0);
      array->Set(vtkDataObject::FIELD_NAME(), name.c_str());
      array->Set(vtkDataObject::FIELD_ASSOCIATION(),
        option.Domain.ArrayOf == "cell" ? vtkDataObject::FIELD_ASSOCIATION_CELLS
                                        : vtkDataObject::FIELD_ASSOCIATION_POINTS);
    }
  }
}

/// Whether something is true on any rank.
bool IsTrueAnywhere(bool value, br::Communicator* ranks)
{
  if (ranks == nullptr)
  {
    return value;
  }
  const std::vector<br::Communicator::Bytes> all =
    ranks->AllGather(br::Communicator::Bytes(value ? 1 : 0));
  return std::any_of(all.begin(), all.end(), [](const auto& bytes) { return !bytes.empty(); });
}

/// Returns the result without its surfaces, which are in `output`.
br::Result RemeshDataObject(
  vtkDataObject* input, vtkDataObject* output, const br::Options& options, br::Context context)
{
  br::filter::ArrayViewer viewer;
  std::vector<br::SurfaceView> blocks;
  context.InputError = br::RefusalOf([&] { blocks = br::filter::ViewBlocks(input, viewer); });
  br::Result result = br::Remesh(blocks, options, context);
  const bool lacksMemory =
    br::RefusalOf([&] { br::filter::FillOutput(result, input, output); }).has_value();
  if (result.Outcome < br::Status::Failed && IsTrueAnywhere(lacksMemory, context.Ranks))
  {
    throw br::OutOfMemory();
  }
  result.Surfaces.clear();
  return result;
}

} // namespace

struct vtkBoundedRemeshFilter::Internals
{
  br::Options Options;
  br::Result Last; ///< without its surfaces
  std::string Remark;
  std::string Summary;

  std::string& Text(const char* option)
  {
    return this->Options.*std::get<std::string br::Options::*>(br::FindOption(option).Member);
  }
};

vtkStandardNewMacro(vtkBoundedRemeshFilter);
vtkCxxSetObjectMacro(vtkBoundedRemeshFilter, Controller, vtkMultiProcessController);

vtkBoundedRemeshFilter::vtkBoundedRemeshFilter()
  : State(std::make_unique<Internals>())
{
  this->State->Last.Outcome = br::Status::Failed;
}

vtkBoundedRemeshFilter::~vtkBoundedRemeshFilter()
{
  this->SetController(nullptr);
}

double vtkBoundedRemeshFilter::RangeEnd(const char* option, bool isHigh)
{
  const br::OptionDomain& domain = br::FindOption(option).Domain;
  return isHigh ? std::min(domain.High, VTK_DOUBLE_MAX) : domain.Low;
}

double vtkBoundedRemeshFilter::GetNumber(const char* option) const
{
  return br::FindOption(option).NumberIn(this->State->Options);
}

void vtkBoundedRemeshFilter::SetNumber(const char* option, double value, bool clamps)
{
  value = clamps ? std::clamp(value, RangeEnd(option, false), RangeEnd(option, true)) : value;
  if (value != this->GetNumber(option))
  {
    br::FindOption(option).SetNumberIn(this->State->Options, value);
    this->Modified();
  }
}

char* vtkBoundedRemeshFilter::GetText(const char* option)
{
  std::string& text = this->State->Text(option);
  return text.empty() ? nullptr : text.data();
}

void vtkBoundedRemeshFilter::SetText(const char* option, const char* value)
{
  const std::string text = value != nullptr ? value : "";
  if (std::exchange(this->State->Text(option), text) != text)
  {
    this->Modified();
  }
}

void vtkBoundedRemeshFilter::AddPreservedArrayName(const char* name)
{
  std::vector<std::string>& names = this->State->Options.PreservedArrayNames;
  if (name != nullptr && *name != 0 && std::count(names.begin(), names.end(), name) == 0)
  {
    names.emplace_back(name);
    DeclareArrays(this->State->Options, this);
    this->Modified();
  }
}

void vtkBoundedRemeshFilter::ClearPreservedArrayNames()
{
  if (!std::exchange(this->State->Options.PreservedArrayNames, {}).empty())
  {
    DeclareArrays(this->State->Options, this);
    this->Modified();
  }
}

int vtkBoundedRemeshFilter::GetNumberOfPreservedArrayNames() const
{
  return static_cast<int>(this->State->Options.PreservedArrayNames.size());
}

const char* vtkBoundedRemeshFilter::GetPreservedArrayName(int index) const
{
  return index >= 0 && index < this->GetNumberOfPreservedArrayNames()
    ? this->State->Options.PreservedArrayNames[index].c_str()
    : nullptr;
}

double vtkBoundedRemeshFilter::GetAchievedError()
{
  return this->State->Last.AchievedError;
}

double vtkBoundedRemeshFilter::GetAchievedMinimumAngle()
{
  return this->State->Last.AchievedMinimumAngle;
}

double vtkBoundedRemeshFilter::GetAreaChange() const
{
  return this->State->Last.AreaChange;
}

double vtkBoundedRemeshFilter::GetVolumeChange() const
{
  return this->State->Last.VolumeChange;
}

vtkIdType vtkBoundedRemeshFilter::GetOpenEdges() const
{
  return this->State->Last.Readiness.OpenEdges;
}

vtkIdType vtkBoundedRemeshFilter::GetNonManifoldEdges() const
{
  return this->State->Last.Readiness.NonManifoldEdges;
}

vtkIdType vtkBoundedRemeshFilter::GetComponents() const
{
  return this->State->Last.Readiness.Components;
}

vtkIdType vtkBoundedRemeshFilter::GetCrossingPairs() const
{
  return this->State->Last.Readiness.CrossingPairs;
}

double vtkBoundedRemeshFilter::GetAbsoluteTolerance()
{
  return this->State->Last.Tolerance;
}

int vtkBoundedRemeshFilter::GetStatus()
{
  return std::min<int>(static_cast<int>(this->State->Last.Outcome), Failed);
}

const char* vtkBoundedRemeshFilter::GetStatusAsString() const
{
  return br::NameOf(this->State->Last.Outcome);
}

const char* vtkBoundedRemeshFilter::GetStatusMessage() const
{
  return this->State->Last.Message.c_str();
}

const char* vtkBoundedRemeshFilter::GetRefusedProperty() const
{
  return this->State->Last.Error ? this->State->Last.Error->Option.c_str() : "";
}

const char* vtkBoundedRemeshFilter::GetRemark() const
{
  return this->State->Remark.c_str();
}

const char* vtkBoundedRemeshFilter::GetSummary() const
{
  return this->State->Summary.c_str();
}

int vtkBoundedRemeshFilter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  // Naming the tree keeps the pipeline from running the filter block by block. Other data is let
  // in, so that the refusal can name the remedy.
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObjectTree");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkPolyData");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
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
  DeclareArrays(this->State->Options, this);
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

// Pieces that are streamed one after another could not agree on their seams, nor on the tolerance.
// So the first piece gets the whole surface, and the others stay empty.
int vtkBoundedRemeshFilter::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  if (ControllerFor(this->Controller, outputVector->GetInformationObject(0)) == nullptr)
  {
    inputVector[0]->GetInformationObject(0)->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
    inputVector[0]->GetInformationObject(0)->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  }
  return this->Superclass::RequestUpdateExtent(request, inputVector, outputVector);
}

int vtkBoundedRemeshFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* outputInfo = outputVector->GetInformationObject(0);
  vtkDataObject* input = vtkDataObject::GetData(inputVector[0]);
  vtkDataObject* output = vtkDataObject::GetData(outputInfo);
  vtkMultiProcessController* controller = ControllerFor(this->Controller, outputInfo);
  if (controller == nullptr && outputInfo->Get(Pipeline::UPDATE_PIECE_NUMBER()) > 0)
  {
    return 1;
  }
  br::filter::ControllerCommunicator ranks(controller);
  br::Context context;
  context.Ranks = controller != nullptr ? &ranks : nullptr;
  context.CutPolygon = br::filter::CutAsVtkDoes;
  context.Progress = [this](double progress)
  {
    this->UpdateProgress(progress);
    return !AbortRequested(this, 0);
  };

  br::Result& report = this->State->Last;
  if (const auto error = br::RefusalOf(
        [&] { report = RemeshDataObject(input, output, this->State->Options, context); }))
  {
    report.Fail(error);
    br::RefusalOf([&] { br::filter::FillOutput(report, input, output); });
  }
  this->State->Remark = br::RemarkOn(report);
  this->State->Summary = br::Summarize(report);
  this->SetErrorCode(
    report.Outcome == br::Status::Failed ? vtkErrorCode::UserError : vtkErrorCode::NoError);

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
  for (const br::OptionDescription& option : br::OptionTable())
  {
    const std::string value = option.TextIn(this->State->Options);
    os << indent << option.Name << ": " << (value.empty() ? "(none)" : value) << "\n";
  }
  os << indent << "Controller: " << this->Controller << "\n";
  os << indent << "AbsoluteTolerance: " << this->GetAbsoluteTolerance() << "\n";
  os << indent << "AchievedError: " << this->GetAchievedError() << "\n";
  os << indent << "AchievedMinimumAngle: " << this->GetAchievedMinimumAngle() << "\n";
  os << indent << "AreaChange: " << this->GetAreaChange() << "\n";
  os << indent << "VolumeChange: " << this->GetVolumeChange() << "\n";
  os << indent << "OpenEdges: " << this->GetOpenEdges() << "\n";
  os << indent << "NonManifoldEdges: " << this->GetNonManifoldEdges() << "\n";
  os << indent << "Components: " << this->GetComponents() << "\n";
  os << indent << "CrossingPairs: " << this->GetCrossingPairs() << "\n";
  os << indent << "Status: " << this->GetStatusAsString() << "\n";
}
