#include "vtkVoxlumeMapper.h"

#include "VoxlumeCompositor.h"
#include "VoxlumeGLBackend.h"

#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkImageData.h>
#include <vtkDualDepthPeelingPass.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseVectorKey.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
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
    if (auto *pass = vtkDualDepthPeelingPass::SafeDownCast(keys->Get(vtkOpenGLRenderPass::RenderPasses(), i)))
      return pass;
  return nullptr;
}

// ParaView asks for 0.002 frames a second in a still render and 5 in an interactive one.
bool IsInteractive(vtkRenderWindow *window) { return window->GetDesiredUpdateRate() >= 1; }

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

void vtkVoxlumeMapper::ReleaseGraphicsResources(vtkWindow *) { this->Resources.reset(); }

int vtkVoxlumeMapper::VolumeUploads() const { return this->Resources ? this->Resources->OpenGL.VolumeUploads() : 0; }

void vtkVoxlumeMapper::ShowScene() {
  vtkBoundingBox box;
  for (int corner = 0; this->Scene.IsReady() && corner < 8; ++corner) {
    double index[3];
    for (int axis = 0; axis < 3; ++axis)
      index[axis] = (corner >> axis & 1) * static_cast<double>(this->Scene.Get().packed.size[axis]) - 0.5;
    const vlm_vec3 point = vlm_transform_point(&this->Scene.DataFromIndex(), vlm_vec_from(index));
    box.AddPoint(point.x, point.y, point.z);
  }
  box.GetBounds(this->Bounds);
}

void vtkVoxlumeMapper::Render(vtkRenderer *renderer, vtkVolume *volume) {
  if (!this->Scene.IsReady() || renderer->GetSelector())
    return;
  voxlume::Job job;
  const vlm_status status = this->Draw(renderer, volume, &job);
  if (this->LastError != job.message)
    voxlume::Report(this, status, job);
  this->LastError = job.message;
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
  view.clip_from_view = CoreMatrix(renderer->GetActiveCamera()->GetProjectionTransformMatrix(renderer->GetTiledAspectRatio(), -1, 1));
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
  return frame.bounds.pixels[2] > 0 ? this->Resources->Compositor.OverOpaqueGeometry(request, job) : VLM_OK;
}
