#include "VoxlumeStage.h"

#include "vtkVoxlumeMapper.h"

#include <vtkActor2D.h>
#include <vtkCamera.h>
#include <vtkDualDepthPeelingPass.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseVectorKey.h>
#include <vtkMath.h>
#include <vtkPVLODVolume.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#if __has_include(<vtkIceTCompositePass.h>)
#include <vtkCameraPass.h>
#include <vtkIceTCompositePass.h>
#include <vtkImageProcessingPass.h>
#include <vtkOrderedCompositingHelper.h>
#endif

#include <algorithm>

namespace voxlume {

vtkOpenGLRenderPass *ActivePeelingPass(vtkVolume *volume) {
  vtkInformation *keys = volume->GetPropertyKeys();
  for (int i = 0; keys && i < keys->Length(vtkOpenGLRenderPass::RenderPasses()); ++i)
    if (auto *pass = vtkDualDepthPeelingPass::SafeDownCast(
            keys->Get(vtkOpenGLRenderPass::RenderPasses(), i)))
      return pass;
  return nullptr;
}

// ParaView asks for 0.002 frames a second in a still render and 5 in an interactive one.
bool IsInteractive(vtkRenderWindow *window) {
  return window->GetDesiredUpdateRate() >= 1;
}

vtkPVLODVolume *VolumeForTurn(vtkRenderer *renderer, const vtkVoxlumeMapper *mapper) {
  std::vector<vtkPVLODVolume *> volumes;
  std::vector<double> boxes;
  int turn = -1;
  vtkCollectionSimpleIterator iterator;
  renderer->GetViewProps()->InitTraversal(iterator);
  while (vtkProp *prop = renderer->GetViewProps()->GetNextProp(iterator)) {
    auto *volume = vtkPVLODVolume::SafeDownCast(prop);
    auto *other = volume ? vtkVoxlumeMapper::SafeDownCast(volume->GetMapper()) : nullptr;
    // The renderer's culling zeroes the multiplier of what is out of sight.
    if (!other || !other->Scene.IsReady() || !volume->GetVisibility() ||
        volume->GetRenderTimeMultiplier() == 0)
      continue;
    turn = other == mapper ? static_cast<int>(volumes.size()) : turn;
    volumes.push_back(volume);
    const double *bounds = volume->GetBounds();
    boxes.insert(boxes.end(), bounds, bounds + 6);
  }
  vtkCamera *camera = renderer->GetActiveCamera();
  double eye[4] = {0, 0, 0, camera->GetParallelProjection() ? 0.0 : 1.0};
  std::copy_n(camera->GetParallelProjection() ? camera->GetViewPlaneNormal()
                                              : camera->GetPosition(),
              3, eye);
  std::vector<int> order(volumes.size());
  vlm_order_back_to_front(reinterpret_cast<const double(*)[6]>(boxes.data()),
                          static_cast<int>(order.size()), eye, order.data());
  return turn < 0 ? nullptr : volumes[order[turn]];
}

bool HasGeometry(vtkRenderer *renderer) {
  vtkCollectionSimpleIterator iterator;
  renderer->GetViewProps()->InitTraversal(iterator);
  while (vtkProp *prop = renderer->GetViewProps()->GetNextProp(iterator)) {
    if (!prop->GetVisibility() || vtkVolume::SafeDownCast(prop) || vtkActor2D::SafeDownCast(prop))
      continue;
    const double *bounds = prop->GetBounds();
    if (!bounds || vtkMath::AreBoundsInitialized(bounds))
      return true;
  }
  return renderer->GetPreserveDepthBuffer() != 0;
}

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
  // The sorter takes only boxes, so it gets a row of them that leads away from the camera.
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
