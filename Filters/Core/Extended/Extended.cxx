// SPDX-License-Identifier: BSD-3-Clause
#include "Extended/Extended.h"

#include "Extended/Coarsening.h"
#include "Extended/Repair.h"

namespace boundedremesh
{

void RunExtended(Editor& editor)
{
  const Options& options = editor.Settings();
  const double target = std::sin(Radians(options.MinimumAngle)) + 1e-9;
  const double floor = std::min(target, std::sin(Radians(28)));
  Workshop workshop(editor);
  Thin(workshop, std::min(target, std::sin(Radians(22))));
  editor.KeepLandmarks();
  std::int64_t since = 0;
  for (const char* step = "ssrRCxCxC"; *step; ++step)
  {
    Aim aim;
    aim.Sine = target;
    aim.Onset = 0.5;
    aim.Margin = 0.08;
    aim.MostSteps = aim.LeastSteps = 2;
    const std::int64_t now = editor.Time();
    switch (*step)
    {
      case 's':
        Coarsen(workshop, floor, Reach::Site, 0);
        break;
      case 'r':
        Coarsen(workshop, floor, Reach::Ring, 0);
        break;
      case 'S':
        Coarsen(workshop, target, Reach::Site, 0);
        break;
      case 'C':
        Coarsen(workshop, target, Reach::Ring, since);
        since = now;
        break;
      case 'R':
        RaiseAngles(workshop, target);
        break;
      case 'Q':
        RaiseAngles(workshop, floor);
        break;
      case 'x':
        Relax(workshop, aim, Reach::Site, 0);
        break;
      case 'X':
        Relax(workshop, aim, Reach::Ring, 0);
        break;
    }
  }
}

} // namespace boundedremesh
