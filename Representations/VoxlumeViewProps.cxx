#include "VoxlumeViewProps.h"

#include "vlm_draw_order.h"
#include "vtkVoxlumeMapper.h"

#include <vtkActor2D.h>
#include <vtkCamera.h>
#include <vtkDualDepthPeelingPass.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseVectorKey.h>
#include <vtkMath.h>
#include <vtkMatrix4x4.h>
#include <vtkPVLODVolume.h>
#include <vtkPVRenderView.h>
#include <vtkPVVersion.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include <algorithm>
#include <numeric>

namespace voxlume {
namespace {

using Box = std::array<double, 6>;

auto AsArrays(std::vector<Box> &boxes) {
  return reinterpret_cast<double(*)[6]>(boxes.data());
}

std::vector<vtkVolume *> ShownVolumes(vtkRenderer *renderer) {
  std::vector<vtkVolume *> volumes;
  vtkCollectionSimpleIterator iterator;
  renderer->GetViewProps()->InitTraversal(iterator);
  while (vtkProp *prop = renderer->GetViewProps()->GetNextProp(iterator)) {
    auto *volume = vtkPVLODVolume::SafeDownCast(prop);
    if (volume && MapperOf(volume) && MapperOf(volume)->Scene.IsReady() && volume->GetVisibility())
      volumes.push_back(volume);
  }
  return volumes;
}

// In the world, and over all ranks.
Box WholeBounds(vtkVolume *volume) {
  const Layer &layer = MapperOf(volume)->Scene.First();
  const vlm_part &part = layer.Get().packed.part;
  vtkBoundingBox bounds;
  for (int corner = 0; corner < 8; ++corner) {
    double point[4] = {0, 0, 0, 1};
    for (int axis = 0; axis < 3; ++axis)
      point[axis] =
          static_cast<double>((corner >> axis & 1) * (part.whole[axis] - 1) - part.first[axis]);
    vtkMatrix4x4::MultiplyPoint(layer.DataFromIndex().m[0], point, point);
    volume->GetMatrix()->MultiplyPoint(point, point);
    bounds.AddPoint(point);
  }
  Box box;
  bounds.GetBounds(box.data());
  return box;
}

} // namespace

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

vtkVoxlumeMapper *MapperOf(vtkVolume *volume) {
  return vtkVoxlumeMapper::SafeDownCast(volume->GetMapper());
}

std::vector<vtkVolume *> VolumesForTurn(vtkRenderer *renderer, const vtkVoxlumeMapper *mapper) {
  std::vector<vtkVolume *> volumes;
  std::vector<Box> boxes;
  int turn = -1;
  for (vtkVolume *volume : ShownVolumes(renderer)) {
    // The renderer's culling zeroes the multiplier of what is out of sight.
    if (volume->GetRenderTimeMultiplier() == 0)
      continue;
    if (MapperOf(volume) == mapper)
      turn = static_cast<int>(volumes.size());
    volumes.push_back(volume);
    boxes.emplace_back();
    std::copy_n(volume->GetBounds(), 6, boxes.back().begin());
  }
  if (turn < 0)
    return {};
  const bool mayMix = !mapper->Scene.Team();
  // A peel takes each volume's picture in the order of loading, so only a mixture comes out right.
  if (mayMix && ActivePeelingPass(volumes[turn]))
    return turn == 0 ? volumes : std::vector<vtkVolume *>();
  std::vector<int> groups(volumes.size());
  std::iota(groups.begin(), groups.end(), 0);
  int count = static_cast<int>(volumes.size());
  if (mayMix)
    count = vlm_merge_overlapping(AsArrays(boxes), count, groups.data());

  vtkCamera *camera = renderer->GetActiveCamera();
  double eye[4] = {0, 0, 0, camera->GetParallelProjection() ? 0.0 : 1.0};
  std::copy_n(camera->GetParallelProjection() ? camera->GetViewPlaneNormal()
                                              : camera->GetPosition(),
              3, eye);
  std::vector<int> order(count);
  vlm_order_back_to_front(AsArrays(boxes), count, eye, order.data());
  std::vector<vtkVolume *> group;
  for (size_t i = 0; turn < count && i < volumes.size(); ++i)
    if (groups[i] == order[turn])
      group.push_back(volumes[i]);
  return group;
}

bool OverlapsAnother(vtkRenderer *renderer, vtkVolume *volume) {
  for (vtkVolume *other : ShownVolumes(renderer)) {
    std::vector<Box> pair = {WholeBounds(volume), WholeBounds(other)};
    int groups[2];
    if (other != volume && vlm_merge_overlapping(AsArrays(pair), 2, groups) == 1)
      return true;
  }
  return false;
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
