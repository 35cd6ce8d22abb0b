#include "VoxlumeRankOrder.h"

#include <vtkCamera.h>
#include <vtkRenderer.h>
#if __has_include(<vtkIceTCompositePass.h>)
#include <vtkCameraPass.h>
#include <vtkIceTCompositePass.h>
#include <vtkImageProcessingPass.h>
#include <vtkOrderedCompositingHelper.h>
#endif

#include <algorithm>

namespace voxlume {

#if __has_include(<vtkIceTCompositePass.h>)
namespace {

vtkOrderedCompositingHelper *RankSorter(vtkRenderer *renderer) {
  vtkRenderPass *pass = renderer->GetPass();
  if (auto *processing = vtkImageProcessingPass::SafeDownCast(pass))
    pass = processing->GetDelegatePass();
  auto *camera = vtkCameraPass::SafeDownCast(pass);
  auto *compositing =
      camera ? vtkIceTCompositePass::SafeDownCast(camera->GetDelegatePass()) : nullptr;
  return compositing ? compositing->GetOrderedCompositingHelper() : nullptr;
}

bool IsOblique(const vlm_view &view) {
  const vlm_matrix placement = vlm_matrix_product(&view.world_from_data, &view.data_from_index);
  int entries = 0;
  for (int i = 0; i < 9; ++i) {
    const int column = i / 3;
    const double length = std::abs(placement.m[0][column]) + std::abs(placement.m[1][column]) +
                          std::abs(placement.m[2][column]);
    entries += std::abs(placement.m[i % 3][column]) > 1e-9 * length ? 1 : 0;
  }
  return entries > 3;
}

} // namespace

vlm_status OrderObliqueRanks(vtkRenderer *renderer, const vlm_part &part, const vlm_view &view,
                             vlm_job *job) {
  if (!IsOblique(view))
    return VLM_OK;
  std::vector<int> order(vlm_ranks(part.team));
  VLM_TRY(vlm_order_ranks(&part, &view, order.data(), job));
  // The sorter accepts only boxes, so we give it a row of made-up boxes that leads away from the
  // camera in the order that we want.
  vtkCamera *camera = renderer->GetActiveCamera();
  const double *forward = camera->GetDirectionOfProjection();
  const auto axis = std::max_element(forward, forward + 3,
                                     [](double a, double b) { return std::abs(a) < std::abs(b); }) -
                    forward;
  const double step = std::copysign(camera->GetDistance(), forward[axis]);
  std::vector<vtkBoundingBox> boxes(order.size());
  for (size_t i = 0; i < 2 * order.size(); ++i) {
    double corner[3];
    camera->GetPosition(corner);
    const size_t place = i / 2, side = i % 2;
    for (int other = 0; other < 3; ++other)
      corner[other] += step * (other == axis ? static_cast<double>(order.size() - place + side)
                               : side        ? 1
                                             : -1);
    boxes[order[place]].AddPoint(corner);
  }
  if (vtkOrderedCompositingHelper *sorter = RankSorter(renderer))
    sorter->SetBoundingBoxes(boxes);
  return VLM_OK;
}
#else
vlm_status OrderObliqueRanks(vtkRenderer *, const vlm_part &, const vlm_view &, vlm_job *) {
  return VLM_OK;
}
#endif

} // namespace voxlume
