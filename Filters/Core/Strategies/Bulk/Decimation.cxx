// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Bulk/Decimation.h"

#include "Strategies/Bulk/Decimator.h"

namespace boundedremesh
{

void Decimate(Editor& editor, double floorSine)
{
  constexpr double worthwhile = 0.3; // the share of the vertices that a pass must take
  const Mesh& mesh = editor.Current();
  std::vector<Decimator> decimators(editor.Threads().Size(), Decimator(editor.Sizes(), floorSine));
  for (int pass = 0, before = Count(mesh.VertexTable()) * 2;
       mesh.VertexCount() < (1 - worthwhile) * before; ++pass)
  {
    before = mesh.VertexCount();
    Partition cells = CutIntoCells(editor, std::vector<float>(mesh.VertexTable().size(), 1),
      std::clamp(before / 9, 170, 1400), pass);
    JoinHollowCells(mesh, cells);
    EditCells(editor, cells, [&](int worker) -> CellMethod& { return decimators[worker]; }, {});
    if (editor.Progress().ShouldStop())
    {
      break;
    }
    editor.Compact();
  }
}

} // namespace boundedremesh
