// SPDX-License-Identifier: BSD-3-Clause
#include "Conversion/Arrays.h"

#include <vtkBitArray.h>
#include <vtkDataArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkVariant.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <sstream>
#include <vtkVariantCast.h>

namespace boundedremesh::filter
{
namespace
{

/// An object is named by its address.
std::string TextOf(const vtkVariant& value)
{
  std::ostringstream text;
  value.IsVTKObject() ? text << value.ToVTKObject() : text << value.ToString();
  return text.str();
}

/// A variant travels as a string: its type, then its text or its bytes.
std::string Encode(const vtkVariant& value)
{
  std::string text(1, static_cast<char>(value.GetType()));
  const auto append = [&](auto number)
  { text.append(reinterpret_cast<const char*>(&number), sizeof(number)); };
  switch (value.GetType())
  {
    vtkTemplateMacro(append(vtkVariantCast<VTK_TT>(value)));
    default:
      text += TextOf(value);
  }
  return text;
}

vtkVariant Decode(const std::string& text)
{
  const auto read = [&](auto number)
  {
    std::memcpy(&number, &text[1], sizeof(number));
    return vtkVariant(number);
  };
  switch (text[0])
  {
    vtkTemplateMacro(return read(VTK_TT()));
    default:
      return text[0] == VTK_VOID ? vtkVariant() : vtkVariant(text.substr(1));
  }
}

/// A variant that held an object has come back as the text that names the object.
void RestoreObjects(vtkAbstractArray* model, vtkAbstractArray* copy)
{
  std::map<std::string, vtkVariant> objects;
  for (vtkIdType i = 0; model->GetDataType() == VTK_VARIANT && i < model->GetNumberOfValues(); ++i)
  {
    if (const vtkVariant value = model->GetVariantValue(i); value.IsVTKObject())
    {
      objects[TextOf(value)] = value;
    }
  }
  for (vtkIdType i = 0; !objects.empty() && i < copy->GetNumberOfValues(); ++i)
  {
    if (const auto found = objects.find(copy->GetVariantValue(i).ToString());
        found != objects.end())
    {
      copy->SetVariantValue(i, found->second);
    }
  }
}

bool HoldsGhostFlags(vtkAbstractArray* array)
{
  return array->GetName() != nullptr &&
    std::strcmp(array->GetName(), vtkDataSetAttributes::GhostArrayName()) == 0;
}

ArrayRole RoleOf(vtkDataSetAttributes* arrays, vtkAbstractArray* array)
{
  for (const auto& [attribute, role] :
    { std::pair{ vtkDataSetAttributes::GLOBALIDS, ArrayRole::GlobalIds },
      { vtkDataSetAttributes::PEDIGREEIDS, ArrayRole::Labels },
      { vtkDataSetAttributes::TCOORDS, ArrayRole::TextureCoordinates },
      { vtkDataSetAttributes::NORMALS, ArrayRole::Normals } })
  {
    if (arrays->GetAbstractAttribute(attribute) == array)
    {
      return role;
    }
  }
  return ArrayRole::Plain;
}

} // namespace

template <typename T, typename Get>
ValuesView ArrayViewer::Keep(vtkIdType size, Get valueAt)
{
  auto& values = std::get<std::vector<T>>(this->Copies.emplace_back(std::vector<T>(size)));
  std::generate(
    values.begin(), values.end(), [&, i = vtkIdType{ 0 }]() mutable { return valueAt(i++); });
  return View(values);
}

ValuesView ArrayViewer::ValuesOf(vtkAbstractArray* array)
{
  const vtkIdType size = array->GetNumberOfValues();
  if (auto* bits = vtkBitArray::SafeDownCast(array))
  {
    return this->Keep<std::uint8_t>(size, [&](vtkIdType i) { return bits->GetValue(i); });
  }
  if (array->IsNumeric() != 0 && !array->HasStandardMemoryLayout())
  {
    this->FlatCopies.push_back(
      vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(array->GetDataType())));
    this->FlatCopies.back()->DeepCopy(array);
    array = this->FlatCopies.back();
  }
  switch (array->GetDataType())
  {
    vtkTemplateMacro(return View(static_cast<const VTK_TT*>(array->GetVoidPointer(0)), size));
    case VTK_VARIANT:
      return this->Keep<std::string>(
        size, [&](vtkIdType i) { return Encode(array->GetVariantValue(i)); });
    default:
      return this->Keep<std::string>(
        size, [&](vtkIdType i) { return array->GetVariantValue(i).ToString(); });
  }
}

std::vector<ArrayView> ArrayViewer::ArraysOf(vtkDataSetAttributes* arrays)
{
  std::vector<ArrayView> views;
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = arrays->GetAbstractArray(i);
    ArrayView view = { array->GetName() != nullptr ? array->GetName() : "", this->ValuesOf(array),
      array->GetNumberOfComponents(), RoleOf(arrays, array) };
    if (auto* flags = vtkUnsignedCharArray::SafeDownCast(array);
        flags != nullptr && HoldsGhostFlags(array))
    {
      constexpr int hidden = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL;
      view.Role = ArrayRole::Hidden;
      view.Data = this->Keep<std::uint8_t>(
        flags->GetNumberOfValues(), [&](vtkIdType k) { return flags->GetValue(k) & hidden; });
    }
    views.push_back(std::move(view));
  }
  return views;
}

void Fill(vtkAbstractArray* array, const Values& values, int components)
{
  const int type = array->GetDataType();
  array->SetNumberOfComponents(components);
  const auto fill = [&](const auto& from)
  {
    const auto size = static_cast<vtkIdType>(from.size());
    if (!array->SetNumberOfValues(size))
    {
      throw std::bad_alloc();
    }
    if constexpr (std::is_same_v<decltype(from[0]), const std::string&>)
    {
      for (vtkIdType i = 0; i < size; ++i)
      {
        array->SetVariantValue(i, type == VTK_VARIANT ? Decode(from[i]) : vtkVariant(from[i]));
      }
    }
    else if (auto* bits = vtkBitArray::SafeDownCast(array))
    {
      for (vtkIdType i = 0; i < size; ++i)
      {
        bits->SetValue(i, from[i] != 0);
      }
    }
    else
    {
      switch (type)
      {
        vtkTemplateMacro(
          std::copy(from.begin(), from.end(), static_cast<VTK_TT*>(array->GetVoidPointer(0))));
      }
    }
  };
  std::visit(fill, values);
}

void CopyArrays(
  const std::vector<Array>& arrays, vtkDataSetAttributes* models, vtkDataSetAttributes* target)
{
  for (int i = 0; i < models->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* model = models->GetAbstractArray(i);
    if (HoldsGhostFlags(model))
    {
      continue;
    }
    const auto copy = vtk::TakeSmartPointer(model->HasStandardMemoryLayout()
        ? model->NewInstance()
        : vtkAbstractArray::CreateArray(model->GetDataType()));
    Fill(copy, arrays[i].Data, arrays[i].Components);
    RestoreObjects(model, copy);
    copy->SetName(model->GetName());
    copy->CopyComponentNames(model);
    if (model->HasInformation())
    {
      copy->CopyInformation(model->GetInformation());
    }
    if (auto* numbers = vtkDataArray::SafeDownCast(model))
    {
      vtkDataArray::SafeDownCast(copy)->SetLookupTable(numbers->GetLookupTable());
    }
    copy->Modified();
    const int index = target->AddArray(copy);
    for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
    {
      if (models->GetAbstractAttribute(role) == model)
      {
        target->SetActiveAttribute(index, role);
      }
    }
  }
}

} // namespace boundedremesh::filter
