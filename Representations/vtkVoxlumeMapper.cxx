#include "vtkVoxlumeMapper.h"

#include "VoxlumeBlockers.h"
#include "VoxlumeCPUBackend.h"
#include "VoxlumeCompositor.h"
#include "VoxlumeGLBackend.h"
#include "VoxlumeJson.h"
#include "VoxlumeLight.h"
#include "vlm_light.h"
#include "vlm_order.h"

#include <vtkActor2D.h>
#include <vtkCamera.h>
#include <vtkDualDepthPeelingPass.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationObjectBaseVectorKey.h>
#include <vtkMath.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkPVLODVolume.h>
#include <vtkRenderer.h>
#include <vtkTimerLog.h>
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

// Whether anything can have written to the depth buffer. Reading it back costs milliseconds.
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

vlm_status DrawSlice(const voxlume::Scene &scene, const vlm_frame &frame, double opacity,
                     voxlume::DepthLimits &limits, voxlume::Texture &layer, vlm_job *job) {
  std::vector<uint32_t> pixels(static_cast<size_t>(frame.rays.width) * frame.rays.height);
  VLM_TRY(vlm_draw_slice(&scene.Get().packed, &frame, limits.InMemory(), opacity,
                         reinterpret_cast<uint8_t *>(pixels.data()), job));
  layer.Write(voxlume::FilledPart(frame), pixels.data(), frame.rays.width);
  return VLM_OK;
}

// The rest of an interactive frame goes to ParaView's own drawing and to compositing.
constexpr double ShareOfFrame = 0.6;

using ScopedFrame = voxlume::Owned<vlm_frame, vlm_frame_release>;

} // namespace

struct vtkVoxlumeMapper::Graphics {
  voxlume::Compositor Compositor;
  std::unique_ptr<voxlume::GLBackend> OpenGL;
  voxlume::CPUBackend CPU;
  voxlume::Blockers Blockers;
  int VolumeThatDidNotFit = -1;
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

std::string vtkVoxlumeMapper::Describe(const std::string &error) const {
  json_t *status = json_object(), *axes = json_array();
  const auto set = [status](const char *key, json_t *value) {
    json_object_set_new(status, key, value);
  };
  const char *const backends[] = {"", "OpenGL", "CPU"};
  set("backend", json_string(backends[static_cast<int>(this->Last.Backend.Kind)]));
  set("reason", json_string(this->Last.Backend.Reason.c_str()));
  set("instruction_set",
      json_string(vlm_instruction_set_name(vlm_usable_instruction_set(this->InstructionSet))));
  set("threads", json_integer(this->Threads > 0 ? this->Threads : vlm_default_threads()));
  set("size", json_pack("[ii]", this->Last.Width, this->Last.Height));
  set("samples_per_voxel", json_real(this->Last.SamplesPerVoxel));
  set("seconds", json_real(this->Last.Seconds));
  for (const vlm_axis_scale &scale : this->Scene.Get().packed.scales)
    if (this->Scene.IsReady())
      json_array_append_new(axes, json_pack("[ff]", scale.low, scale.high));
  set("axis_ranges", axes);
  set("error", voxlume::JsonString(error.empty() ? this->LastError : error));
  set("volumes_packed", json_integer(this->Scene.Version().Volume));
  set("arrays_packed", json_integer(this->Scene.Version().Channels));
  set("functions_baked", json_integer(this->Scene.Version().Function));
  set("volumes_uploaded", json_integer(this->Resources && this->Resources->OpenGL
                                           ? this->Resources->OpenGL->VolumeUploads()
                                           : 0));
  return voxlume::TakeText(status);
}

void vtkVoxlumeMapper::Render(vtkRenderer *renderer, vtkVolume *) {
  vtkPVLODVolume *volume = renderer->GetSelector() ? nullptr : VolumeForTurn(renderer, this);
  if (!volume)
    return;
  auto *mapper = vtkVoxlumeMapper::SafeDownCast(volume->GetMapper());
  voxlume::Job job;
  job.threads = mapper->Threads;
  const vlm_status status = mapper->Draw(renderer, volume, &job);
  if (mapper->LastError != job.message)
    voxlume::Report(mapper, status, job);
  mapper->LastError = job.message;
}

vlm_status vtkVoxlumeMapper::LoadBackend(vtkOpenGLRenderWindow *window, voxlume::Backend *&backend,
                                         vlm_job *job) {
  using voxlume::BackendKind;
  Graphics &graphics = *this->Resources;
  const int volume = this->Scene.Version().Volume + this->Scene.Version().Channels;
  voxlume::BackendChoice choice =
      voxlume::ChooseBackend(this->RequestedBackend, this->Scene.Get(), this->VideoBudget);
  if (choice.Kind == BackendKind::OpenGL && graphics.VolumeThatDidNotFit != volume) {
    if (!graphics.OpenGL)
      graphics.OpenGL.reset(new voxlume::GLBackend);
    voxlume::Job attempt;
    if (graphics.OpenGL->Load(window, this->Scene, &attempt) != VLM_OK)
      graphics.VolumeThatDidNotFit = volume;
  }
  if (choice.Kind == BackendKind::OpenGL && graphics.VolumeThatDidNotFit == volume)
    choice = {BackendKind::CPU, "the volume does not fit in video memory"};

  if (choice.Kind != this->Last.Backend.Kind)
    this->Pacer = {};
  if (choice.Kind == BackendKind::CPU && this->RequestedBackend == BackendKind::OpenGL &&
      choice.Reason != this->Last.Backend.Reason)
    vtkWarningMacro("Voxlume: rendering on the CPU instead of with OpenGL, because "
                    << choice.Reason);
  this->Last.Backend = choice;
  backend = graphics.OpenGL.get();
  if (choice.Kind == BackendKind::OpenGL)
    return VLM_OK;
  graphics.OpenGL.reset();
  graphics.CPU.InstructionSet = this->InstructionSet;
  backend = &graphics.CPU;
  return backend->Load(window, this->Scene, job);
}

vlm_view vtkVoxlumeMapper::ViewThrough(vtkCamera *camera, vtkVolume *volume, double aspect) const {
  vlm_view view = this->Scene.Subject(this->View).view;
  view.width = view.height = 1;
  view.world_from_data = CoreMatrix(volume->GetMatrix());
  view.view_from_world = CoreMatrix(camera->GetModelViewTransformMatrix());
  view.clip_from_view = CoreMatrix(camera->GetProjectionTransformMatrix(aspect, -1, 1));
  if (this->ViewLight)
    voxlume::FollowLight(this->ViewLight, view.lighting);
  return view;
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
  vlm_view view =
      this->ViewThrough(renderer->GetActiveCamera(), volume, renderer->GetTiledAspectRatio());
  view.width = viewport[2];
  view.height = viewport[3];
  voxlume::Backend *backend = nullptr;
  VLM_TRY(this->LoadBackend(window, backend, job));
  const bool interactive = IsInteractive(window) && this->InteractiveFrameRate > 0;
  if (interactive)
    vlm_pacer_adapt(&this->Pacer, ShareOfFrame / this->InteractiveFrameRate, &view);

  const double start = vtkTimerLog::GetUniversalTime();
  ScopedFrame frame;
  VLM_TRY(vlm_frame_prepare(&this->Scene.Get(), &view, &frame, job));
  ScopedFrame light;
  const vlm_view fromLight = vlm_view_from_light(&this->Scene.Get().packed, &view,
                                                 backend->LightSide(this->Scene, view), false);
  std::vector<vtkActor *> surfaces;
  if (frame.shadows)
    VLM_TRY(vlm_light_frame_prepare(&this->Scene.Get(), &fromLight, &frame, &light, job));
  if (frame.shadows && this->GeometryCastsShadows)
    surfaces = voxlume::Blockers::Find(renderer);
  voxlume::Blockers &geometry = this->Resources->Blockers;
  voxlume::DepthLimits blockers([&] { return geometry.Draw(renderer, surfaces, fromLight); },
                                fromLight.width, fromLight.height, geometry.InMemory);
  blockers.Unlimited = surfaces.empty();

  const voxlume::DrawRequest drawing = {window, this->Scene, frame,
                                        frame.shadows ? &light : nullptr, &blockers};
  const voxlume::Compositor::Request request = {
      window, viewport, HasGeometry(renderer), &frame,
      [&](voxlume::DepthLimits &limits, voxlume::Texture &layer) {
        return backend->Draw(drawing, limits, layer, job);
      }};
  std::vector<voxlume::Compositor::Request> backToFront = {request};
  vlm_frame wholePicture = frame;
  if (this->SliceOpacity > 0 && view.clip_plane_count > 0) {
    VLM_TRY(this->Scene.RestoreVoxels(job));
    const voxlume::Rectangle all = {0, 0, view.width, view.height};
    std::copy(all.begin(), all.end(), wholePicture.bounds.pixels);
    backToFront.insert(vlm_slice_faces_eye(&frame) ? backToFront.end() : backToFront.begin(),
                       {window, viewport, request.HasGeometry, &wholePicture,
                        [&](voxlume::DepthLimits &limits, voxlume::Texture &layer) {
                          return DrawSlice(this->Scene, wholePicture, this->SliceOpacity, limits,
                                           layer, job);
                        }});
  }
  for (const voxlume::Compositor::Request &part : backToFront) {
    if (vtkOpenGLRenderPass *peeling = ActivePeelingPass(volume))
      VLM_TRY(this->Resources->Compositor.WithinPeel(part, peeling, this, volume, job));
    else if (part.Frame->bounds.pixels[2] > 0)
      VLM_TRY(this->Resources->Compositor.OverOpaqueGeometry(part, job));
  }

  // A GPU's time is known only by waiting for it, which still frames are spared.
  const bool onGPU = this->Last.Backend.Kind == voxlume::BackendKind::OpenGL;
  if (onGPU && interactive)
    glFinish();
  this->Last.Width = view.width;
  this->Last.Height = view.height;
  this->Last.SamplesPerVoxel = view.samples_per_voxel;
  this->Last.Seconds = vtkTimerLog::GetUniversalTime() - start;
  if (!onGPU || interactive)
    vlm_pacer_record(&this->Pacer, &view, this->Last.Seconds);
  return VLM_OK;
}
