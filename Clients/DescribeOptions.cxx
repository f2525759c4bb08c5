// SPDX-License-Identifier: BSD-3-Clause
// Writes the library's options as JSON, from which the Python package and the panel take theirs.

#include <boundedremesh/Options.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>

namespace
{

template <typename T>
const char* TypeName(T boundedremesh::Options::* /*member*/)
{
  return std::is_same_v<T, bool>     ? "bool"
    : std::is_same_v<T, double>      ? "float"
    : std::is_same_v<T, std::string> ? "str"
    : std::is_class_v<T>             ? "list"
                                     : "int";
}

void Describe(std::ostream& json, const boundedremesh::OptionDescription& option)
{
  const boundedremesh::OptionDomain& domain = option.Domain;
  boundedremesh::Options largest;
  option.SetNumberIn(largest, std::min(domain.High, 1e299)); // where VTK's doubles end
  json << "{\"name\": " << std::quoted(option.Name) << ", \"kind\": "
       << std::quoted(std::visit([](auto member) { return TypeName(member); }, option.Member))
       << ", \"default\": " << option.NumberIn({}) << ", \"group\": " << std::quoted(option.Group)
       << ", \"advanced\": " << std::boolalpha << option.IsAdvanced << ", \"low\": " << domain.Low
       << ", \"high\": " << (std::isinf(domain.High) ? "null" : std::to_string(domain.High))
       << ", \"largest\": " << option.NumberIn(largest)
       << ", \"array_of\": " << std::quoted(domain.ArrayOf)
       << ", \"help\": " << std::quoted(option.Help) << ", \"choices\": [";
  for (const std::string& choice : domain.Choices)
  {
    json << std::quoted(choice) << (choice == domain.Choices.back() ? "" : ", ");
  }
  json << "]}";
}

} // namespace

int main(int /*argc*/, char** argv)
{
  std::ofstream json(argv[1]);
  const char* separator = "[";
  for (const boundedremesh::OptionDescription& option : boundedremesh::OptionTable())
  {
    Describe(json << separator << std::setprecision(15), option);
    separator = ",\n";
  }
  return json << "]" << std::endl ? 0 : 1;
}
