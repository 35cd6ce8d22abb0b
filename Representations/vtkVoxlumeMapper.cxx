#include "vtkVoxlumeMapper.h"

#include "VoxlumeCompositor.h"
#include "VoxlumeGLBackend.h"
#include "vlm_order.h"

#include <vtkCamera.h>
#include <vtkDualDepthPeelingPass.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseVectorKey.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkPVLODVolume.h>
#include <vtkRenderer.h>
#include <vtkVolume.h>

namespace {

vlm_matrix CoreMatrix(vtkMatrix4x4 *matrix) {
  vlm_matrix result;
  vtkMatrix4x4::DeepCopy(result.m[0], matrix);
  return result;
}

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

// ParaView draws volumes in the order of loading. To draw from back to front instead, each mapper
// lends its turn to the volume that belongs there. Returns null for a mapper with no turn.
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

struct ScopedFrame : vlm_frame {
  ScopedFrame() : vlm_frame() {}
  ~ScopedFrame() { vlm_frame_release(this); }
};

} // namespace

struct vtkVoxlumeMapper::Graphics {
  voxlume::Compositor Compositor;
  voxlume::GLBackend OpenGL;
};

vtkStandardNewMacro(vtkVoxlumeMapper);

// vtkPVLODVolume and vtkVolume skip a mapper without input scalars. The real input is the scene,
// so they get a stand-in.
vtkVoxlumeMapper::vtkVoxlumeMapper() {
  vtkNew<vtkImageData> standIn;
  standIn->SetDimensions(1, 1, 1);
  standIn->AllocateScalars(VTK_UNSIGNED_CHAR, 1);
  this->vtkVolumeMapper::SetInputData(standIn);
}

vtkVoxlumeMapper::~vtkVoxlumeMapper() = default;

void vtkVoxlumeMapper::ReleaseGraphicsResources(vtkWindow *) {
  this->Resources.reset();
}

int vtkVoxlumeMapper::VolumeUploads() const {
  return this->Resources ? this->Resources->OpenGL.VolumeUploads() : 0;
}

void vtkVoxlumeMapper::Render(vtkRenderer *renderer, vtkVolume *) {
  vtkPVLODVolume *volume = renderer->GetSelector() ? nullptr : VolumeForTurn(renderer, this);
  if (!volume)
    return;
  auto *mapper = vtkVoxlumeMapper::SafeDownCast(volume->GetMapper());
  voxlume::Job job;
  const vlm_status status = mapper->Draw(renderer, volume, &job);
  if (mapper->LastError != job.message)
    voxlume::Report(mapper, status, job);
  mapper->LastError = job.message;
}

vlm_status vtkVoxlumeMapper::Draw(vtkRenderer *renderer, vtkVolume *volume, vlm_job *job) {
  auto *window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!window)
    return voxlume::FailGPU(job, "a window");
  if (!this->Resources)
    this->Resources.reset(new Graphics);

  voxlume::Rectangle viewport;
  renderer->GetTiledSizeAndOrigin(&viewport[2], &viewport[3], &viewport[0], &viewport[1]);
  if (viewport[2] < 1 || viewport[3] < 1)
    return VLM_OK;
  vlm_view view = this->View;
  view.width = viewport[2];
  view.height = viewport[3];
  view.cell_data = this->Scene.IsCellData();
  view.data_from_index = this->Scene.DataFromIndex();
  view.world_from_data = CoreMatrix(volume->GetMatrix());
  view.view_from_world = CoreMatrix(renderer->GetActiveCamera()->GetModelViewTransformMatrix());
  view.clip_from_view = CoreMatrix(renderer->GetActiveCamera()->GetProjectionTransformMatrix(
      renderer->GetTiledAspectRatio(), -1, 1));
  if (IsInteractive(window))
    view.samples_per_voxel /= 2;

  ScopedFrame frame;
  VLM_TRY(vlm_frame_prepare(&this->Scene.Get(), &view, &frame, job));
  const voxlume::Compositor::Request request = {
      window, viewport, &frame, [&](voxlume::DepthLimits &limits, voxlume::Texture &layer) {
        return this->Resources->OpenGL.Draw(window, this->Scene, frame, limits, layer, job);
      }};
  if (vtkOpenGLRenderPass *peeling = ActivePeelingPass(volume))
    return this->Resources->Compositor.WithinPeel(request, peeling, this, volume, job);
  return frame.bounds.pixels[2] > 0 ? this->Resources->Compositor.OverOpaqueGeometry(request, job)
                                    : VLM_OK;
}
