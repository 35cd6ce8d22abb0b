#include "vtkVoxlumeMapper.h"

#include "VoxlumeBackends.h"
#include "VoxlumeCompositor.h"
#include "VoxlumeJson.h"
#include "VoxlumeLight.h"
#include "VoxlumeRankOrder.h"
#include "VoxlumeRanks.h"
#include "VoxlumeSelection.h"
#include "VoxlumeShadows.h"
#include "VoxlumeViewProps.h"
#include "vlm_clip_slice.h"

#include <vtkCamera.h>
#include <vtkHardwareSelector.h>
#include <vtkImageData.h>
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

vlm_status DrawSlice(const voxlume::Scene &scene, const vlm_frame &frame, double opacity,
                     voxlume::DepthLimits &limits, voxlume::Texture &canvas, vlm_job *job) {
  std::vector<uint32_t> pixels(static_cast<size_t>(frame.rays.width) * frame.rays.height);
  VLM_TRY(vlm_draw_slice(&scene.Get(), &frame, limits.InMemory(), opacity,
                         reinterpret_cast<uint8_t *>(pixels.data()), job));
  canvas.Write(voxlume::FilledPart(frame), pixels.data(), frame.rays.width);
  return VLM_OK;
}

json_t *MaterialOf(const vlm_settings &settings, const vlm_packed &packed) {
  const double voxel =
      std::cbrt(std::abs(packed.spacing[0] * packed.spacing[1] * packed.spacing[2]));
  const double meanSpacing =
      (std::abs(packed.spacing[0]) + std::abs(packed.spacing[1]) + std::abs(packed.spacing[2])) / 3;
  return json_pack("{sf sf sb sb sf sf sf sf}", "mean_spacing", meanSpacing, "unit_distance",
                   settings.unit_distance > 0 ? settings.unit_distance : voxel, "shade",
                   settings.shade, "shadows", settings.shadows, "ambient", settings.ambient,
                   "diffuse", settings.diffuse, "specular", settings.specular, "specular_power",
                   settings.specular_power);
}

// The fraction of an interactive frame's time that the volume may take. The rest goes to ParaView's
// own drawing and to compositing.
constexpr double FractionOfFrame = 0.6;

using ScopedFrame = voxlume::Owned<vlm_frame, vlm_frame_release>;

} // namespace

struct vtkVoxlumeMapper::Graphics {
  voxlume::Compositor Compositor;
  voxlume::Backends Backends;
  voxlume::Selection Selection;
  voxlume::Shadows Shadows;
  ScopedFrame Shared; // holds the cut-away that the ranks have agreed on
  voxlume::Owned<vlm_ray_projection, vlm_ray_projection_release> Projection; // on ranks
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

vtkVoxlumeMapper::~vtkVoxlumeMapper() {
  this->vtkVoxlumeMapper::ReleaseGraphicsResources(nullptr);
}

// Another view's context may be current, and the names of our objects mean other objects there.
void vtkVoxlumeMapper::ReleaseGraphicsResources(vtkWindow *) {
  vtkOpenGLRenderWindow *window = this->Resources ? this->Window.Get() : nullptr;
  if (window)
    window->PushContext();
  this->Resources.reset();
  if (window)
    window->PopContext();
  this->Agreed.Valid = false;
}

vlm_status vtkVoxlumeMapper::AttachTo(vtkRenderer *renderer, vtkOpenGLRenderWindow *&window,
                                      vlm_job *job) {
  window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!window)
    return voxlume::FailGPU(job, "a window");
  if (window != this->Window)
    this->ReleaseGraphicsResources(nullptr);
  this->Window = window;
  if (!this->Resources) {
    this->Resources.reset(new Graphics);
    this->Last.Driver = voxlume::DescribeDriver();
  }
  // Errors from before are not ours, and must not send the volume to the CPU.
  voxlume::TakeError();
  return VLM_OK;
}

std::string vtkVoxlumeMapper::Describe(const std::string &error) const {
  json_t *status = json_object(), *axes = json_array();
  const auto set = [status](const char *key, json_t *value) {
    json_object_set_new(status, key, value);
  };
  const char *const backends[] = {"", "OpenGL", "CPU"};
  set("backend", json_string(backends[static_cast<int>(this->Last.Backend.Kind)]));
  set("reason", voxlume::JsonString(this->Last.Backend.Reason));
  set("driver", voxlume::JsonString(this->Last.Driver));
  set("instruction_set",
      json_string(vlm_instruction_set_name(vlm_usable_instruction_set(this->InstructionSet()))));
  set("threads", json_integer(this->Settings().threads > 0 ? this->Settings().threads
                                                           : vlm_default_threads()));
  set("size", json_pack("[ii]", this->Last.Width, this->Last.Height));
  set("samples_per_voxel", json_real(this->Last.SamplesPerVoxel));
  set("seconds", json_real(this->Last.Seconds));
  for (const vlm_axis_scale &scale : this->Scene.Get().packed.scales)
    if (this->Scene.IsReady())
      json_array_append_new(axes, json_pack("[ff]", scale.low, scale.high));
  set("axis_ranges", axes);
  set("material",
      this->Scene.IsReady() ? MaterialOf(this->Settings(), this->Scene.Get().packed) : json_null());
  const voxlume::Resampler &mesh = this->Scene.Mesh();
  const int64_t *samples = mesh.Grid().size;
  set("resampling", json_string(mesh.IsLoaded() ? mesh.Describe().c_str() : ""));
  set("resampled_size", mesh.IsLoaded() ? json_pack("[III]", json_int_t{samples[0]},
                                                    json_int_t{samples[1]}, json_int_t{samples[2]})
                                        : json_null());
  set("error", voxlume::JsonString(error.empty() ? this->LastError : error));
  const vlm_on_demand *onDemand = this->Scene.Get().on_demand;
  set("cached_bytes", json_integer(onDemand ? vlm_cached_bytes(&onDemand->pages) : 0));
  set("volumes_packed", json_integer(this->Scene.Version().Volume));
  set("arrays_packed", json_integer(this->Scene.Version().AuxArrays));
  set("functions_baked", json_integer(this->Scene.Version().Function));
  set("volumes_uploaded",
      json_integer(this->Resources ? this->Resources->Backends.VolumeUploads() : 0));
  return voxlume::TakeText(status);
}

void vtkVoxlumeMapper::Render(vtkRenderer *renderer, vtkVolume *ownVolume) {
  vtkHardwareSelector *selector = renderer->GetSelector();
  vtkVolume *volume = selector ? ownVolume : voxlume::VolumeForTurn(renderer, this);
  if (!volume)
    return;
  auto *mapper = vtkVoxlumeMapper::SafeDownCast(volume->GetMapper());
  voxlume::Job job;
  job.threads = mapper->Settings().threads;
  if (mapper->Scene.Team() && !mapper->Agreed.Valid)
    return;
  const vlm_status status = selector ? mapper->DrawForSelection(renderer, volume, &job)
                                     : mapper->Draw(renderer, volume, &job);
  mapper->ReportOnce(status, job, true);
}

void vtkVoxlumeMapper::ReportOnce(vlm_status status, const vlm_job &job, bool here) {
  if (here && this->LastError != job.message)
    voxlume::Report(this, status, job);
  this->LastError = job.message;
}

vlm_status vtkVoxlumeMapper::LoadBackend(vtkOpenGLRenderWindow *window, vlm_job *job) {
  voxlume::Backends &backends = this->Resources->Backends;
  const vlm_status status = backends.Load(window, this->Scene, this->Settings(), job);
  const voxlume::BackendChoice &choice = backends.Choice();
  if (choice.Kind != this->Last.Backend.Kind)
    this->Pacer = {};
  if (choice.IsUnwanted && choice.Reason != this->Last.Backend.Reason)
    vtkWarningMacro("Voxlume: rendering on the CPU instead of with OpenGL, because "
                    << choice.Reason);
  this->Last.Backend = choice;
  return status;
}

// On several ranks, PlanTogether has done this.
vlm_status vtkVoxlumeMapper::UpdateShadows(vtkRenderer *renderer, const vlm_view &view,
                                           const vlm_frame &frame, vlm_job *job) {
  if (this->Scene.Team())
    return VLM_OK;
  const bool mapped = !this->IsOnGPU() || frame.very_flat;
  return this->Resources->Shadows.Update({renderer, this->Scene, view, frame,
                                          this->Settings().geometry_casts_shadows, mapped,
                                          this->InstructionSet()},
                                         job);
}

vlm_view vtkVoxlumeMapper::ViewThrough(vtkCamera *camera, vtkVolume *volume, double aspect) const {
  vlm_view view = this->Scene.Subject(this->View).view;
  view.width = view.height = 1;
  view.world_from_data = CoreMatrix(volume->GetMatrix());
  view.view_from_world = CoreMatrix(camera->GetModelViewTransformMatrix());
  view.clip_from_view = CoreMatrix(camera->GetProjectionTransformMatrix(aspect, -1, 1));
  if (this->ViewLight)
    voxlume::FollowLight(this->ViewLight, view.settings);
  return view;
}

vlm_view vtkVoxlumeMapper::ViewOf(vtkRenderer *renderer, vtkVolume *volume, int viewport[4]) const {
  renderer->GetTiledSizeAndOrigin(&viewport[2], &viewport[3], &viewport[0], &viewport[1]);
  vlm_view view =
      this->ViewThrough(renderer->GetActiveCamera(), volume, renderer->GetTiledAspectRatio());
  view.width = viewport[2];
  view.height = viewport[3];
  return view;
}

bool vtkVoxlumeMapper::IsPaced(vtkRenderer *renderer) const {
  return voxlume::IsInteractive(renderer->GetRenderWindow()) &&
         this->Settings().interactive_frame_rate > 0;
}

void vtkVoxlumeMapper::Confer(vtkRenderer *renderer, vtkVolume *volume) {
  const vlm_team *team = this->Scene.Team();
  if (!team || !this->Scene.IsReady())
    return;
  voxlume::Job job;
  job.threads = this->Settings().threads;
  const vlm_status status = vlm_agree(team, this->PlanTogether(renderer, volume, &job), &job);
  this->Agreed.Valid = status == VLM_OK;
  if (status != VLM_OK)
    this->ReportOnce(status, job, team->rank == 0);
}

vlm_status vtkVoxlumeMapper::PlanTogether(vtkRenderer *renderer, vtkVolume *volume, vlm_job *job) {
  vtkOpenGLRenderWindow *window = nullptr;
  VLM_TRY(this->AttachTo(renderer, window, job));
  const double start = vtkTimerLog::GetUniversalTime();
  int viewport[4];
  vlm_view view = this->ViewOf(renderer, volume, viewport);
  VLM_TRY(vlm_broadcast_camera(this->Scene.Team(), &view, job));
  VLM_TRY(voxlume::OrderObliqueRanks(renderer, this->Scene.Get().packed.part, view, job));
  const int fullWidth = view.width;
  vlm_pacer slowest = this->Pacer;
  VLM_TRY(vlm_reduce(this->Scene.Team(), VLM_MAX_DOUBLE, &slowest.seconds_per_work, 1, job));
  if (this->IsPaced(renderer))
    vlm_pacer_adapt(&slowest, FractionOfFrame / this->Settings().interactive_frame_rate, &view);

  Graphics &graphics = *this->Resources;
  vlm_frame_release(&graphics.Shared);
  const bool projects = view.settings.blend_mode != VLM_COMPOSITE;
  if (view.settings.shadows || this->Scene.Get().effects.cut_away || projects)
    VLM_TRY(vlm_frame_prepare(&this->Scene.Get(), &view, &graphics.Shared, job));
  if (projects)
    VLM_TRY(vlm_project_rays(&this->Scene.Get(), &graphics.Shared, nullptr, this->InstructionSet(),
                             &graphics.Projection, job));
  else
    vlm_ray_projection_release(&graphics.Projection);
  VLM_TRY(graphics.Shadows.Update({renderer, this->Scene, view, graphics.Shared,
                                   this->Settings().geometry_casts_shadows, true,
                                   this->InstructionSet()},
                                  job));
  this->Agreed = {true, view.settings.interpolation, view.settings.samples_per_voxel,
                  static_cast<double>(view.width) / std::max(fullWidth, 1),
                  vtkTimerLog::GetUniversalTime() - start};
  return VLM_OK;
}

vlm_status vtkVoxlumeMapper::Draw(vtkRenderer *renderer, vtkVolume *volume, vlm_job *job) {
  vtkOpenGLRenderWindow *window = nullptr;
  VLM_TRY(this->AttachTo(renderer, window, job));
  Graphics &graphics = *this->Resources;

  voxlume::Rectangle viewport;
  vlm_view view = this->ViewOf(renderer, volume, viewport.data());
  if (viewport[2] < 1 || viewport[3] < 1)
    return VLM_OK;
  VLM_TRY(this->LoadBackend(window, job));
  const bool interactive = this->IsPaced(renderer);

  double start = vtkTimerLog::GetUniversalTime();
  ScopedFrame frame;
  if (this->Scene.Team()) {
    start -= this->Agreed.Seconds;
    view.settings.interpolation = this->Agreed.Interpolation;
    view.settings.samples_per_voxel = this->Agreed.SamplesPerVoxel;
    view.width = std::max(static_cast<int>(std::lround(view.width * this->Agreed.Scale)), 1);
    view.height = static_cast<int>(std::ceil(view.height * this->Agreed.Scale));
    VLM_TRY(vlm_frame_prepare_beside(&this->Scene.Get(), &view, &graphics.Shared, &frame, job));
  } else {
    if (interactive)
      vlm_pacer_adapt(&this->Pacer, FractionOfFrame / this->Settings().interactive_frame_rate,
                      &view);
    VLM_TRY(vlm_frame_prepare(&this->Scene.Get(), &view, &frame, job));
  }
  VLM_TRY(this->UpdateShadows(renderer, view, frame, job));

  const auto drawCanvas = [&](voxlume::DepthLimits &limits, voxlume::Texture &canvas,
                              vlm_job *attempt) {
    voxlume::DrawRequest drawing = {window,
                                    this->Scene,
                                    frame,
                                    nullptr,
                                    nullptr,
                                    nullptr,
                                    this->Scene.Team() ? &graphics.Projection : nullptr};
    graphics.Shadows.Lend(drawing);
    return graphics.Backends.Current().Draw(drawing, limits, canvas, attempt);
  };
  const auto drawOrFallBack = [&](voxlume::DepthLimits &limits, voxlume::Texture &canvas) {
    if (this->IsOnGPU()) {
      voxlume::Job attempt;
      if (drawCanvas(limits, canvas, &attempt) == VLM_OK)
        return VLM_OK;
      graphics.Backends.OpenGLFailed(attempt.message);
      voxlume::TakeError();
      VLM_TRY(this->LoadBackend(window, job));
      VLM_TRY(this->UpdateShadows(renderer, view, frame, job));
    }
    return drawCanvas(limits, canvas, job);
  };
  const voxlume::Compositor::Request request = {window, viewport, voxlume::HasGeometry(renderer),
                                                &frame, drawOrFallBack};
  std::vector<voxlume::Compositor::Request> backToFront = {request};
  vlm_frame wholePicture = frame;
  if (this->Settings().slice_opacity > 0 && view.clip_plane_count > 0) {
    const voxlume::Rectangle all = {0, 0, view.width, view.height};
    std::copy(all.begin(), all.end(), wholePicture.bounds.pixels);
    backToFront.insert(vlm_slice_faces_eye(&frame) ? backToFront.end() : backToFront.begin(),
                       {window, viewport, request.HasGeometry, &wholePicture,
                        [&](voxlume::DepthLimits &limits, voxlume::Texture &canvas) {
                          return DrawSlice(this->Scene, wholePicture,
                                           this->Settings().slice_opacity, limits, canvas, job);
                        }});
  }
  for (const voxlume::Compositor::Request &part : backToFront) {
    if (vtkOpenGLRenderPass *peeling = voxlume::ActivePeelingPass(volume))
      VLM_TRY(graphics.Compositor.WithinPeel(part, peeling, this, volume, job));
    else if (part.Frame->bounds.pixels[2] > 0)
      VLM_TRY(graphics.Compositor.OverOpaqueGeometry(part, job));
  }

  // Timing the GPU means waiting for it, so only interactive frames are timed there.
  if (this->IsOnGPU() && interactive)
    glFinish();
  this->Last.Width = view.width;
  this->Last.Height = view.height;
  this->Last.SamplesPerVoxel = view.settings.samples_per_voxel;
  this->Last.Seconds = vtkTimerLog::GetUniversalTime() - start;
  if (!this->IsOnGPU() || interactive)
    vlm_pacer_record(&this->Pacer, &view, this->Last.Seconds);
  return VLM_OK;
}

// ParaView picks by cells. The first pass finds what each pixel shows, and the others reuse that.
vlm_status vtkVoxlumeMapper::DrawForSelection(vtkRenderer *renderer, vtkVolume *volume,
                                              vlm_job *job) {
  vtkHardwareSelector *selector = renderer->GetSelector();
  if (!this->Scene.IsReady() ||
      selector->GetFieldAssociation() != vtkDataObject::FIELD_ASSOCIATION_CELLS)
    return VLM_OK;
  vtkOpenGLRenderWindow *window = nullptr;
  VLM_TRY(this->AttachTo(renderer, window, job));
  Graphics &graphics = *this->Resources;
  voxlume::Rectangle viewport;
  const vlm_view view = this->ViewOf(renderer, volume, viewport.data());
  if (selector->GetCurrentPass() == vtkHardwareSelector::ACTOR_PASS) {
    ScopedFrame frame;
    VLM_TRY(this->Scene.Team()
                ? vlm_frame_prepare_beside(&this->Scene.Get(), &view, &graphics.Shared, &frame, job)
                : vlm_frame_prepare(&this->Scene.Get(), &view, &frame, job));
    VLM_TRY(graphics.Selection.Prepare(window, this->Scene, frame, this->Data, job));
  }
  return graphics.Selection.Draw(window, viewport, selector, job);
}
