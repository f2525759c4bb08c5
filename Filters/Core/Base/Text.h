// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <locale>
#include <sstream>
#include <string>

namespace boundedremesh
{

/// Joins anything printable into a message that does not depend on the locale.
template <typename... Parts>
std::string Text(const Parts&... parts)
{
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  (stream << ... << parts);
  return stream.str();
}

} // namespace boundedremesh
