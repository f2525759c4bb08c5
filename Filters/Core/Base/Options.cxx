// SPDX-License-Identifier: BSD-3-Clause
#include "Base/Text.h"

#include <boundedremesh/Options.h>
#include <boundedremesh/Result.h>

#include <algorithm>
#include <cmath>

namespace boundedremesh
{

double OptionDescription::NumberIn(const Options& options) const
{
  return std::visit(
    [&](auto member)
    {
      if constexpr (std::is_class_v<std::decay_t<decltype(options.*member)>>)
      {
        return 0.0;
      }
      else
      {
        return static_cast<double>(options.*member);
      }
    },
    Member);
}

void OptionDescription::SetNumberIn(Options& options, double number) const
{
  std::visit(
    [&](auto member)
    {
      using Type = std::decay_t<decltype(options.*member)>;
      if constexpr (std::is_same_v<Type, double>)
      {
        options.*member = number;
      }
      else if constexpr (std::is_scalar_v<Type>)
      {
        using Limits = std::numeric_limits<std::conditional_t<std::is_enum_v<Type>, int, Type>>;
        options.*member = number < static_cast<double>(Limits::max())
          ? static_cast<Type>(std::max<double>(number, Limits::min()))
          : static_cast<Type>(Limits::max());
      }
    },
    Member);
}

std::vector<std::string> OptionDescription::NamesIn(const Options& options) const
{
  std::vector<std::string> names;
  std::visit(
    [&](auto member)
    {
      if constexpr (std::is_class_v<std::decay_t<decltype(options.*member)>>)
      {
        names = { options.*member }; // one name, or a list
      }
    },
    Member);
  std::vector<std::string> distinct;
  std::copy_if(names.begin(), names.end(), std::back_inserter(distinct),
    [&](const std::string& name)
    { return !name.empty() && std::count(distinct.begin(), distinct.end(), name) == 0; });
  return distinct;
}

std::string OptionDescription::TextIn(const Options& options) const
{
  std::string text = Domain.ArrayOf.empty() ? Text(NumberIn(options)) : "";
  for (const std::string& name : NamesIn(options))
  {
    text += (text.empty() ? "" : ", ") + name;
  }
  return text;
}

const OptionDescription& FindOption(const std::string& name)
{
  for (const OptionDescription& option : OptionTable())
  {
    if (option.Name == name)
    {
      return option;
    }
  }
  throw Refusal(Text("There is no option named \"", name, "\"."), name);
}

void CheckOptions(const Options& options)
{
  if (!std::isfinite(options.MaximumError) || options.MaximumError <= 0)
  {
    throw Refusal(Text("MaximumError is ", options.MaximumError, ". Set it to a positive number."),
      "MaximumError");
  }
  for (const OptionDescription& option : OptionTable())
  {
    const double value = option.NumberIn(options);
    const OptionDomain& domain = option.Domain;
    if (!(value >= domain.Low && value <= domain.High))
    {
      throw Refusal(Text(option.Name, " is ", value, ". Set it to ", domain.Low,
                      std::isfinite(domain.High) ? Text(" at least and ", domain.High, " at most.")
                                                 : " or more."),
        option.Name);
    }
  }
  const char* target = options.TargetEdgeLength > 0 ? "TargetEdgeLength" : "TargetNumberOfPoints";
  if (options.TargetNumberOfPoints > 0 && options.TargetEdgeLength > 0)
  {
    throw Refusal(
      "Both TargetNumberOfPoints and TargetEdgeLength are set. Set one of them to 0.", target);
  }
  if (options.Strategy == Strategy::Published &&
    (options.TargetNumberOfPoints > 0 || options.TargetEdgeLength > 0))
  {
    throw Refusal(Text("The Published strategy cannot aim for a ", target,
                    ". Set it to 0, or Strategy to Extended."),
      target);
  }
}

} // namespace boundedremesh
