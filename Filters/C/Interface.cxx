// SPDX-License-Identifier: BSD-3-Clause
#include "C/Host.h"
#include "C/Request.h"

namespace br = boundedremesh;

/// A result as a list of arrays.
struct BrResult
{
  explicit BrResult(br::Result result)
  {
    const auto report = [&](const char* name, auto value) {
      Add(BrReport, 0, { name, std::vector{ std::move(value) } });
    };
    report("StatusMessage", result.Message);
    report("RefusedProperty", result.Error ? result.Error->Option : "");
    report("Summary", br::Summarize(result));
    report("Remark", br::RemarkOn(result));
    report("Readiness", result.Readiness.Verdict);
    report("IsReady", static_cast<std::uint8_t>(result.Readiness.IsReady));
    report("AbsoluteTolerance", result.Tolerance);
    report("SinglePrecision", static_cast<std::uint8_t>(result.SinglePrecision));
    report("Aborted", static_cast<std::uint8_t>(result.Outcome == br::Status::Aborted));
    AddAll(BrField, 0, br::FieldsOf(result));
    int block = 0;
    for (br::OutputSurface& surface : result.Surfaces)
    {
      AddSurface(block++, std::move(surface));
    }
  }

  std::vector<BrArray> Listed;

private:
  void AddSurface(int block, br::OutputSurface surface)
  {
    Add(BrMesh, block, { "Points", std::move(surface.Points), 3 });
    Add(BrMesh, block, { "Vertices", std::move(surface.Vertices.Points) });
    Add(BrMesh, block, { "Vertices.Offsets", std::move(surface.Vertices.Offsets) });
    Add(BrMesh, block, { "Lines", std::move(surface.Lines.Points) });
    Add(BrMesh, block, { "Lines.Offsets", std::move(surface.Lines.Offsets) });
    Add(BrMesh, block, { "Polygons", std::move(surface.Triangles), 3 });
    Add(BrMesh, block, { "CellOrigins", std::move(surface.CellOrigins) });
    AddAll(BrPointData, block, std::move(surface.PointData));
    AddAll(BrCellData, block, std::move(surface.CellData));
    AddAll(BrPointQuality, block, std::move(surface.PointQuality));
    AddAll(BrCellQuality, block, std::move(surface.CellQuality));
  }

  void AddAll(BrSection section, int block, std::vector<br::Array> arrays)
  {
    for (br::Array& array : arrays)
    {
      Add(section, block, std::move(array));
    }
  }

  void Add(BrSection section, int block, br::Array array)
  {
    const br::Array& kept = Kept.emplace_back(std::move(array));
    std::visit(
      [&](const auto& values)
      {
        Listed.push_back({ kept.Name.c_str(), this->AddressOf(values), values.size(),
          static_cast<std::int32_t>(kept.Data.index()), kept.Components, section, block,
          static_cast<std::int32_t>(kept.Role) });
      },
      kept.Data);
  }

  template <typename T>
  const void* AddressOf(const std::vector<T>& numbers)
  {
    return numbers.data();
  }

  const void* AddressOf(const std::vector<std::string>& strings)
  {
    std::vector<BrText>& texts = Texts.emplace_back(strings.size());
    std::transform(strings.begin(), strings.end(), texts.begin(),
      [](const std::string& text) {
        return BrText{ text.c_str(), text.size() };
      });
    return texts.data();
  }

  std::deque<br::Array> Kept;
  std::deque<std::vector<BrText>> Texts;
};

namespace
{

br::Result Serve(const BrArray* arrays, std::size_t count, const BrHost* functions)
{
  br::c::Host host(functions);
  br::Context context = host.MakeContext();
  br::c::Request request;
  // A rank whose request is bad must still meet the others.
  for (std::size_t i = 0; i < count && !context.InputError; ++i)
  {
    context.InputError = br::RefusalOf([&] { request.Add(arrays[i]); });
  }
  return br::Remesh(request.Blocks, request.Settings, context);
}

} // namespace

int BrVersion()
{
  return BOUNDEDREMESH_C_VERSION;
}

BrResult* BrRemesh(const BrArray* arrays, size_t count, const BrHost* host)
{
  try
  {
    br::Result result;
    if (const auto refusal = br::RefusalOf([&] { result = Serve(arrays, count, host); }))
    {
      result.Fail(refusal);
    }
    return new BrResult(std::move(result));
  }
  catch (const std::bad_alloc&)
  {
    return nullptr;
  }
}

const BrArray* BrArraysOf(const BrResult* result, size_t* count)
{
  *count = result->Listed.size();
  return result->Listed.data();
}

void BrFree(BrResult* result)
{
  delete result;
}
