// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Preparation.h"

#include "Base/Text.h"
#include "Preparation/Handover.h"

namespace boundedremesh
{
namespace preparation
{
namespace
{

std::string DescribeLostParts(const Workpiece& work, const std::vector<Part>& parts)
{
  std::vector<bool> isLeft(parts.size() + 1, false);
  for (const FaceState& face : work.Faces)
  {
    isLeft[std::min(face.Behind, Count(parts))] = isLeft[std::min(face.Front, Count(parts))] = true;
  }
  std::vector<int> lost;
  for (int part = 0; part < Count(parts); ++part)
  {
    lost.insert(lost.end(), isLeft[part] ? 0 : 1, parts[part].Number);
  }
  if (lost.empty())
  {
    return {};
  }
  return Text("Nothing is left of part ", *std::min_element(lost.begin(), lost.end()),
    lost.size() > 1 ? Text(" and ", lost.size() - 1, " more") : "",
    ": smaller parts fill it, to within the contact distance. If they should not, lower "
    "ContactDistance or MaximumError.");
}

} // namespace
} // namespace preparation

bool NeedsPreparation(const Options& options)
{
  return options.PartMode != PartMode::Separate;
}

Options SettingsForPreparation(Options options, const Box& bounds, double tolerance)
{
  options.PreventSelfIntersections = true;
  if (256 * std::numeric_limits<float>::epsilon() * LargestCoordinate(bounds) >= tolerance)
  {
    if (options.OutputPointsPrecision == Precision::Single)
    {
      throw Refusal("Single precision is too coarse for joining parts at these coordinates. Set "
                    "OutputPointsPrecision to double, or raise MaximumError.",
        "OutputPointsPrecision");
    }
    options.OutputPointsPrecision = Precision::Double;
  }
  return options;
}

Prepared Prepare(
  Surface& surface, Provenance& provenance, const PreparationOptions& options, Workers& workers)
{
  preparation::Workpiece work = preparation::TakeUp(surface, provenance, options);

  const std::vector<preparation::Part> parts = FindParts(work, options.Parts.Numbers, workers);
  const preparation::Workpiece uncut = work;
  MakeConforming(work, parts, preparation::ContactShare(options.Settings), workers);
  std::string warning;
  if (options.Settings.PartMode == PartMode::Union)
  {
    work.DropFaces([&](int face) { return work.Faces[face].Front != preparation::NoPart; });
  }
  else
  {
    warning = preparation::DescribeLostParts(work, parts);
  }

  Prepared prepared = HandOver(work, uncut, parts, options, surface, provenance, workers);
  prepared.Warning = std::move(warning);
  return prepared;
}

} // namespace boundedremesh
