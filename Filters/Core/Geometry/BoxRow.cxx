// SPDX-License-Identifier: BSD-3-Clause
#include "Geometry/BoxRow.h"

namespace boundedremesh
{

void BoxRow::Build(const std::vector<FloatBox>& boxes)
{
  // The best axis is the one along which the boxes are shortest for their spread.
  FloatBox all;
  Eigen::Array3f sizes = Eigen::Array3f::Constant(1e-30F);
  for (const FloatBox& box : boxes)
  {
    all.Extend(box);
    sizes += Eigen::Array3f(box.High.data()) - Eigen::Array3f(box.Low.data());
  }
  ((Eigen::Array3f(all.High.data()) - Eigen::Array3f(all.Low.data())) / sizes).maxCoeff(&Axis);

  Order.clear();
  for (const FloatBox& box : boxes)
  {
    Order.emplace_back(box.Low[Axis], Count(Order));
  }
  std::sort(Order.begin(), Order.end());
  Blocks.assign((boxes.size() + Width - 1) / Width, BoxBlock());
  Reaches.resize(Blocks.size());
  float reach = -std::numeric_limits<float>::infinity();
  for (int place = 0; place < Count(Order); ++place)
  {
    const FloatBox& box = boxes[Order[place].second];
    Blocks[place / Width].Set(place % Width, box);
    Reaches[place / Width] = reach = std::max(reach, box.High[Axis]);
  }
}

} // namespace boundedremesh
