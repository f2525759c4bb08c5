// SPDX-License-Identifier: BSD-3-Clause
#include "Input/Controls.h"

#include "Parallel/Team.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkVariant.h>

#include <cmath>
#include <map>

namespace boundedremesh::filter
{
namespace
{

/// A property that names an array.
struct Control
{
  const char* Property;
  std::string Name;
  bool OnPoints;

  const char* Kind() const { return this->OnPoints ? "point" : "cell"; }

  std::string Title(const Block& block) const
  {
    return Text("The ", this->Kind(), " array \"", this->Name, "\"", block.Where);
  }

  vtkAbstractArray* Find(const Block& block, bool onPoints) const
  {
    vtkFieldData* arrays =
      block.Data->GetAttributes(onPoints ? vtkDataObject::POINT : vtkDataObject::CELL);
    return this->Name.empty() ? nullptr : arrays->GetAbstractArray(this->Name.c_str());
  }

  /// The array, which has one component, or null.
  vtkAbstractArray* Values(const Block& block) const
  {
    vtkAbstractArray* array = this->Find(block, this->OnPoints);
    if (array != nullptr && array->GetNumberOfComponents() != 1)
    {
      throw Refusal(Text(this->Title(block), " has ", array->GetNumberOfComponents(),
        " components. Set ", this->Property, " to an array with one."));
    }
    return array;
  }

  vtkDataArray* Numbers(const Block& block) const
  {
    vtkAbstractArray* array = this->Values(block);
    if (array != nullptr && vtkDataArray::SafeDownCast(array) == nullptr)
    {
      throw Refusal(Text(this->Title(block), " does not hold numbers. Set ", this->Property,
        " to an array that does."));
    }
    return vtkDataArray::SafeDownCast(array);
  }
};

std::array<Control, 3> ControlsOf(const Request& request)
{
  return { Control{ "RegionArrayName", request.RegionArrayName, false },
    Control{ "FrozenArrayName", request.FrozenArrayName, false },
    Control{ "SizingArrayName", request.SizingArrayName, true } };
}

/// Reads labels as 64 bits each: a whole number itself, or the hash of a string.
class LabelReader
{
public:
  LabelReader(const Control& control, const Block& block)
    : Labels(control.Values(block))
    , Title(control.Title(block))
  {
  }

  std::uint64_t operator()(int cell) const
  {
    if (this->Labels == nullptr)
    {
      return 0;
    }
    const vtkVariant label = ValueAt(this->Labels, cell);
    if (!label.IsNumeric())
    {
      return std::hash<std::string>()(label.ToString());
    }
    const double value = label.ToDouble();
    if ((label.IsFloat() || label.IsDouble()) &&
      (value != std::floor(value) || std::abs(value) >= 0x1p63))
    {
      throw Refusal(Text(this->Title, " holds ", value, " at cell ", cell,
        ". Set RegionArrayName to an array of labels: whole numbers or strings."));
    }
    return static_cast<std::uint64_t>(label.ToTypeInt64());
  }

private:
  vtkAbstractArray* Labels;
  std::string Title;
};

RegionTable ReadRegions(const Source& source, const Control& control, Surface& soup)
{
  RegionTable table;
  const bool listed = source.OwnBlocks > 1 || !control.Name.empty();
  for (int b = 0; b < source.OwnBlocks; ++b)
  {
    const Block& block = source.Blocks[b];
    std::map<std::uint64_t, int> regions;
    const auto regionOf = [&](std::uint64_t label)
    {
      const auto [entry, isNew] = regions.try_emplace(label, Count(table.Keys));
      if (isNew)
      {
        table.Blocks.push_back(b);
        table.Keys.push_back(Scramble(Scramble(block.Key) ^ label));
      }
      return entry->second;
    };
    if (!listed)
    {
      regionOf(0);
      continue;
    }
    const LabelReader labelOf(control, block);
    for (int t = block.FirstTriangle; t < block.EndTriangle; ++t)
    {
      soup.Regions.push_back(regionOf(labelOf(source.Cells[t])));
    }
  }
  return table;
}

void ReadFrozen(const Source& source, const Control& control, Surface& soup)
{
  for (const Block& block : source.Blocks)
  {
    vtkDataArray* flags = control.Numbers(block);
    for (int t = block.FirstTriangle; flags != nullptr && t < block.EndTriangle; ++t)
    {
      soup.Frozen.resize(soup.Triangles.size(), 0);
      soup.Frozen[t] = flags->GetComponent(source.Cells[t], 0) != 0 ? 1 : 0;
    }
  }
}

void ReadSizing(const Source& source, const Control& control, Surface& soup)
{
  for (const Block& block : source.Blocks)
  {
    vtkDataArray* lengths = control.Numbers(block);
    for (vtkIdType id = 0; lengths != nullptr && id < block.Data->GetNumberOfPoints(); ++id)
    {
      const double length = lengths->GetComponent(id, 0);
      if (std::isnan(length) || length < 0)
      {
        throw Refusal(Text(control.Title(block), " holds ", length, " at point ", id,
          ". SizingArrayName needs positive lengths, or 0 for no limit."));
      }
      soup.Sizing.resize(soup.Points.size(), 0);
      soup.Sizing[block.FirstPoint + id] = std::isfinite(length) ? length : 0;
    }
  }
}

} // namespace

void CheckControlsExist(const Source& source, const Request& request, const Team& team)
{
  for (const Control& control : ControlsOf(request))
  {
    const auto anyHas = [&](bool onPoints)
    {
      return team.Any(std::any_of(source.Blocks.begin(), source.Blocks.end(),
        [&](const Block& block) { return control.Find(block, onPoints) != nullptr; }));
    };
    if (control.Name.empty() || anyHas(control.OnPoints) || !team.Any(!source.Triangles.empty()))
    {
      continue;
    }
    const char* converter =
      control.OnPoints ? "Cell Data to Point Data" : "Point Data to Cell Data";
    throw Refusal(Text(control.Property, " is \"", control.Name, "\", but the input has no ",
      control.Kind(), " array of that name. ",
      anyHas(!control.OnPoints) ? Text("Convert the one that it has with ", converter, ".")
                                : "Name another array, or none."));
  }
}

RegionTable ReadControls(const Source& source, const Request& request, Surface& soup)
{
  const auto [regions, frozen, sizing] = ControlsOf(request);
  ReadFrozen(source, frozen, soup);
  ReadSizing(source, sizing, soup);
  return ReadRegions(source, regions, soup);
}

} // namespace boundedremesh::filter
