#include "VoxlumeViewProps.h"

#include "vlm_draw_order.h"
#include "vtkVoxlumeMapper.h"

#include <vtkActor2D.h>
#include <vtkCamera.h>
#include <vtkDualDepthPeelingPass.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseVectorKey.h>
#include <vtkMath.h>
#include <vtkPVLODVolume.h>
#include <vtkPVRenderView.h>
#include <vtkPVVersion.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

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

bool IsRayTraced(vtkPVRenderView *view) {
#if PARAVIEW_VERSION_MAJOR * 100 + PARAVIEW_VERSION_MINOR >= 601
  if (view && view->GetEnableANARI())
    return true;
#endif
  return view && view->GetEnableOSPRay();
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
    if (other == mapper)
      turn = static_cast<int>(volumes.size());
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

} // namespace voxlume
