// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cleanup/Cleanup.h"
#include "Cleanup/Source.h"

namespace boundedremesh
{

/// The point arrays whose error is bounded: the preserved ones and the texture coordinates.
class BoundedArrays
{
public:
  /// Gives the largest of a number over all ranks.
  using Maximum = std::function<double(double)>;

  BoundedArrays() = default;

  /// Throws a `Refusal` for a preserved array that cannot be bounded. A texture that cannot is left
  /// out, with a warning. All ranks call it.
  BoundedArrays(const Source& source, const Options& options, const Maximum& maximum);

  bool IsEmpty() const { return Components.empty(); }

  /// Why the texture is not bounded, if this rank knows of a reason.
  const std::string& Warning() const { return TextureWarning; }

  bool Includes(const ArrayView& array) const;

  /// Whether the values at two places on the input are different.
  bool JumpBetween(const Sample& a, const Sample& b) const;

  /// The values on a clean surface. Twins have components of their own, and so has the block, so
  /// that values always jump at the border between two. All ranks call it.
  CornerFields On(const Source& source, const Provenance& provenance, const Maximum& maximum) const;

private:
  /// One that is not constant.
  struct Component
  {
    std::string Name; ///< empty for the texture
    int Index;
    double Low;
    double Unit;

    double At(const Sample& sample) const;
  };

  void Add(const Source& source, const std::string& name, double share, const Maximum& maximum);
  void WarnOfTexture(const std::string& fault);

  std::string TextureWarning;
  std::vector<std::string> Names;
  std::vector<Component> Components;
};

} // namespace boundedremesh
