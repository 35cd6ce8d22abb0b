#include "vtkVoxlumeMapper.h"

#include "VoxlumeBackends.h"
#include "VoxlumeCompositor.h"
#include "VoxlumeLight.h"
#include "VoxlumeOverlays.h"
#include "VoxlumeRankOrder.h"
#include "VoxlumeRanks.h"
#include "VoxlumeSelection.h"
#include "VoxlumeShadows.h"
#include "VoxlumeViewProps.h"

#include <vtkCamera.h>
#include <vtkHardwareSelector.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkRenderer.h>
#include <vtkTimerLog.h>
#include <vtkVolume.h>

#include <algorithm>

namespace {

vlm_matrix CoreMatrix(vtkMatrix4x4 *matrix) {
  vlm_matrix result;
  vtkMatrix4x4::DeepCopy(result.m[0], matrix);
  return result;
}

// The fraction of an interactive frame's time that the volume may take. The rest goes to ParaView's
// own drawing and to compositing.
constexpr double FractionOfFrame = 0.6;

} // namespace

struct vtkVoxlumeMapper::Graphics {
  voxlume::Compositor Compositor;
  voxlume::Backends Backends;
  voxlume::Selection Selection;
  std::deque<voxlume::Shadows> Shadows;      // for each display of the mixture
  std::deque<voxlume::SoftLight> SoftLights; // likewise
  // What the ranks have agreed on. The mixture holds their cut-aways.
  voxlume::Mixture Shared;
  voxlume::Owned<vlm_projections, vlm_projections_release> Projections;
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
  this->Last.VolumeUploads = 0;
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
  return voxlume::DescribeStatus(this->Scene, this->Settings(), this->Last,
                                 error.empty() ? this->LastError : error);
}

void vtkVoxlumeMapper::Render(vtkRenderer *renderer, vtkVolume *ownVolume) {
  vtkHardwareSelector *selector = renderer->GetSelector();
  const std::vector<vtkVolume *> volumes =
      selector ? std::vector<vtkVolume *>{ownVolume} : voxlume::VolumesForTurn(renderer, this);
  if (volumes.empty())
    return;
  vtkVoxlumeMapper *mapper = voxlume::MapperOf(volumes.front());
  voxlume::Job job;
  job.threads = mapper->Settings().threads;
  if (mapper->Scene.Team() && !mapper->Agreed.Valid)
    return;
  const vlm_status status = selector ? mapper->DrawForSelection(renderer, ownVolume, &job)
                                     : mapper->Draw(renderer, volumes, &job);
  mapper->ReportOnce(status, job, true);
}

void vtkVoxlumeMapper::ReportOnce(vlm_status status, const vlm_job &job, bool here) {
  if (here && this->LastError != job.message)
    voxlume::Report(this, status, job);
  this->LastError = job.message;
}

vlm_status vtkVoxlumeMapper::LoadBackend(const voxlume::Mixture &mixed, vlm_job *job) {
  voxlume::Backends &backends = this->Resources->Backends;
  const vlm_status status = backends.Load(this->Window, mixed, job);
  const voxlume::BackendChoice &choice = backends.Choice();
  if (choice.Kind != this->Last.Backend.Kind)
    this->Pacer = {};
  if (choice.IsUnwanted && choice.Reason != this->Last.Backend.Reason)
    vtkWarningMacro("Voxlume: rendering on the CPU instead of with OpenGL, because "
                    << choice.Reason);
  this->Last.Backend = choice;
  return status;
}

// Half-angle slices serve one plainly lit layer on one GPU. All else takes light maps.
vlm_status vtkVoxlumeMapper::UpdateShadows(vtkRenderer *renderer, const voxlume::Mixture &mixed,
                                           vlm_job *job) {
  const bool sliced = this->IsOnGPU() && !this->Scene.Team() && mixed.Count() == 1 &&
                      !mixed.Layers.front().frame->very_flat &&
                      !mixed.Layers.front().frame->lighting.rich &&
                      !mixed.Layers.front().frame->settings.dither;
  std::deque<voxlume::Shadows> &shadows = this->Resources->Shadows;
  shadows.resize(mixed.Displays.size());
  for (size_t display = 0; display < shadows.size(); ++display)
    VLM_TRY(shadows[display].Update({renderer, mixed, static_cast<int>(display), !sliced}, job));
  return VLM_OK;
}

vlm_status vtkVoxlumeMapper::UpdateSoftLight(vtkRenderer *renderer, const voxlume::Mixture &mixed,
                                             vlm_job *job) {
  std::deque<voxlume::SoftLight> &lights = this->Resources->SoftLights;
  lights.resize(mixed.Displays.size());
  const double start = vtkTimerLog::GetUniversalTime();
  // Each display's lattice holds the matter of all, so the first that darkens geometry does it all.
  bool hasUndarkenedGeometry = voxlume::HasGeometry(renderer);
  for (size_t display = 0; display < lights.size(); ++display) {
    VLM_TRY(lights[display].Update(mixed, static_cast<int>(display), this->IsPaced(renderer),
                                   hasUndarkenedGeometry, job));
    hasUndarkenedGeometry &= !lights[display].DarkensGeometry();
  }
  this->SoftLightSeconds = this->IsPaced(renderer) ? vtkTimerLog::GetUniversalTime() - start : 0;
  return VLM_OK;
}

vlm_view vtkVoxlumeMapper::ViewThrough(vtkCamera *camera, vtkVolume *volume, double aspect) const {
  vlm_view view = this->Scene.Complete(this->View);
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
  if (view.settings.use_view_lights)
    voxlume::FollowLights(renderer, view);
  return view;
}

bool vtkVoxlumeMapper::IsPaced(vtkRenderer *renderer) const {
  return voxlume::IsInteractive(renderer->GetRenderWindow()) &&
         this->Settings().interactive_frame_rate > 0;
}

// Ranks must agree on the pace, so they leave their own times for soft light out of it.
double vtkVoxlumeMapper::SecondsForDrawing() const {
  const double seconds = FractionOfFrame / this->Settings().interactive_frame_rate;
  return this->Scene.Team() ? seconds : std::max(seconds - this->SoftLightSeconds, seconds / 3);
}

void vtkVoxlumeMapper::Confer(vtkRenderer *renderer, vtkVolume *volume) {
  const vlm_team *team = this->Scene.Team();
  if (!team || !this->Scene.IsReady())
    return;
  voxlume::Job job;
  job.threads = this->Settings().threads;
  const vlm_status status = vlm_agree(team, this->PlanTogether(renderer, volume, &job), &job);
  this->Agreed.Valid = status == VLM_OK;
  this->Last.OverlapUnmixed = voxlume::OverlapsAnother(renderer, volume);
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
  VLM_TRY(voxlume::OrderObliqueRanks(renderer, this->Scene.First().Get().packed.part, view, job));
  const int fullWidth = view.width;
  vlm_pacer slowest = this->Pacer;
  VLM_TRY(vlm_reduce(this->Scene.Team(), VLM_MAX_DOUBLE, &slowest.seconds_per_work, 1, job));
  if (this->IsPaced(renderer))
    vlm_pacer_adapt(&slowest, this->SecondsForDrawing(), &view);

  Graphics &graphics = *this->Resources;
  voxlume::Mixture &shared = graphics.Shared;
  const auto &layers = this->Scene.Layers();
  const bool needsFrames =
      view.settings.shadows || vlm_wants_soft_light(&view.settings) ||
      std::any_of(layers.begin(), layers.end(), [](const auto &layer) {
        return layer->Get().effects.cut_away || layer->Get().blend_mode != VLM_COMPOSITE;
      });
  std::vector<voxlume::Mixture::Display> displays;
  if (needsFrames)
    displays.push_back({&this->Scene, view});
  VLM_TRY(shared.Prepare(displays, nullptr, job));
  if (vlm_count_projected(shared.Layers.data(), shared.Count()) > 0)
    VLM_TRY(
        vlm_agree_on_projections(shared.Layers.data(), shared.Count(),
                                 static_cast<vlm_instruction_set>(view.settings.instruction_set),
                                 &graphics.Projections, job));
  else
    vlm_projections_release(&graphics.Projections);
  VLM_TRY(this->UpdateShadows(renderer, shared, job));
  const double seconds = vtkTimerLog::GetUniversalTime() - start;
  VLM_TRY(this->UpdateSoftLight(renderer, shared, job));
  this->Agreed = {true, view.settings.interpolation, view.settings.samples_per_voxel,
                  static_cast<double>(view.width) / std::max(fullWidth, 1), seconds};
  return VLM_OK;
}

vlm_status vtkVoxlumeMapper::PrepareMixture(vtkRenderer *renderer,
                                            const std::vector<vtkVolume *> &volumes,
                                            voxlume::Mixture &mixed, vlm_job *job) {
  int viewport[4];
  const vlm_view full = this->ViewOf(renderer, volumes.front(), viewport);
  vlm_view paced = full;
  if (this->Scene.Team()) {
    paced.settings.interpolation = this->Agreed.Interpolation;
    paced.settings.samples_per_voxel = this->Agreed.SamplesPerVoxel;
    paced.width = std::max(static_cast<int>(std::lround(full.width * this->Agreed.Scale)), 1);
    paced.height = static_cast<int>(std::ceil(full.height * this->Agreed.Scale));
  } else if (this->IsPaced(renderer)) {
    vlm_pacer_adapt(&this->Pacer, this->SecondsForDrawing(), &paced);
  }
  std::vector<voxlume::Mixture::Display> displays = {{&this->Scene, paced}};
  for (size_t i = 1; i < volumes.size(); ++i) {
    const vtkVoxlumeMapper *other = voxlume::MapperOf(volumes[i]);
    displays.push_back({&other->Scene, other->ViewOf(renderer, volumes[i], viewport)});
    vlm_follow_pace(&full, &paced, &displays.back().View);
  }
  return mixed.Prepare(displays, this->Scene.Team() ? &this->Resources->Shared : nullptr, job);
}

vlm_status vtkVoxlumeMapper::DrawOnCanvas(vtkRenderer *renderer, voxlume::Mixture &mixed,
                                          const int filled[4], voxlume::DepthLimits &limits,
                                          voxlume::Texture &canvas, vlm_job *job) {
  Graphics &graphics = *this->Resources;
  const auto draw = [&](vlm_job *attempt) {
    voxlume::DrawRequest drawing = {
        this->Window, mixed,   {filled[0], filled[1], filled[2], filled[3]},
        nullptr,      nullptr, this->Scene.Team() ? &graphics.Projections : nullptr};
    for (size_t display = 0; display < graphics.Shadows.size(); ++display) {
      graphics.Shadows[display].LendMap(mixed, static_cast<int>(display));
      graphics.Shadows[display].LendSlicing(drawing);
      graphics.SoftLights[display].Lend(mixed, static_cast<int>(display));
    }
    return graphics.Backends.Current().Draw(drawing, limits, canvas, attempt);
  };
  if (!this->IsOnGPU())
    return draw(job);
  voxlume::Job attempt;
  if (draw(&attempt) == VLM_OK)
    return VLM_OK;
  graphics.Backends.OpenGLFailed(attempt.message);
  voxlume::TakeError();
  VLM_TRY(this->LoadBackend(mixed, job));
  if (!this->Scene.Team())
    VLM_TRY(this->UpdateShadows(renderer, mixed, job));
  return draw(job);
}

vlm_status vtkVoxlumeMapper::Draw(vtkRenderer *renderer, const std::vector<vtkVolume *> &volumes,
                                  vlm_job *job) {
  vtkOpenGLRenderWindow *window = nullptr;
  VLM_TRY(this->AttachTo(renderer, window, job));
  Graphics &graphics = *this->Resources;
  voxlume::Rectangle viewport, filled;
  renderer->GetTiledSizeAndOrigin(&viewport[2], &viewport[3], &viewport[0], &viewport[1]);
  if (viewport[2] < 1 || viewport[3] < 1)
    return VLM_OK;

  double start = vtkTimerLog::GetUniversalTime() - (this->Scene.Team() ? this->Agreed.Seconds : 0);
  voxlume::Mixture mixed;
  VLM_TRY(this->PrepareMixture(renderer, volumes, mixed, job));
  if (mixed.Count() == 0)
    return VLM_OK;
  // An upload or new soft light says nothing about the time of the next frame.
  start -= vtkTimerLog::GetUniversalTime();
  VLM_TRY(this->LoadBackend(mixed, job));
  if (!this->Scene.Team())
    VLM_TRY(this->UpdateSoftLight(renderer, mixed, job));
  start += vtkTimerLog::GetUniversalTime();
  // On several ranks, PlanTogether has done this.
  if (!this->Scene.Team())
    VLM_TRY(this->UpdateShadows(renderer, mixed, job));

  vlm_filled_rectangle(mixed.Layers.data(), mixed.Count(), filled.data());
  const voxlume::Compositor::Request media = {
      window,
      viewport,
      voxlume::HasGeometry(renderer),
      mixed.Layers.front().frame,
      filled,
      [&](voxlume::DepthLimits &limits, voxlume::Texture &canvas) {
        return this->DrawOnCanvas(renderer, mixed, filled.data(), limits, canvas, job);
      }};
  vtkOpenGLRenderPass *peeling = voxlume::ActivePeelingPass(volumes.front());
  const auto &lights = graphics.SoftLights;
  const auto caster = std::find_if(lights.begin(), lights.end(),
                                   [](const auto &light) { return light.DarkensGeometry(); });
  if (caster != lights.end() && !peeling)
    VLM_TRY(graphics.Compositor.OverOpaqueGeometry(
        voxlume::ShadowsOnGeometry(media, mixed, static_cast<int>(caster - lights.begin()), *caster,
                                   job),
        job));
  for (const voxlume::Compositor::Request &part : voxlume::WithSlices(media, mixed, job)) {
    if (peeling)
      VLM_TRY(graphics.Compositor.WithinPeel(part, peeling, this, volumes.front(), job));
    else if (part.Filled[2] > 0)
      VLM_TRY(graphics.Compositor.OverOpaqueGeometry(part, job));
  }

  // Timing the GPU means waiting for it, so only interactive frames are timed there.
  const bool interactive = this->IsPaced(renderer);
  if (this->IsOnGPU() && interactive)
    glFinish();
  const vlm_view &view = mixed.Displays.front().View;
  this->Last.Width = view.width;
  this->Last.Height = view.height;
  this->Last.SamplesPerVoxel = view.settings.samples_per_voxel;
  this->Last.Seconds = vtkTimerLog::GetUniversalTime() - start;
  this->Last.VolumeUploads = graphics.Backends.VolumeUploads();
  this->Last.MixedWith = static_cast<int>(volumes.size()) - 1;
  if (!this->IsOnGPU() || interactive)
    vlm_pacer_record(&this->Pacer, &view, this->Last.Seconds);
  for (size_t i = 1; i < volumes.size(); ++i) {
    vtkVoxlumeMapper *other = voxlume::MapperOf(volumes[i]);
    other->ReleaseGraphicsResources(nullptr);
    other->Last = this->Last;
  }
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
    voxlume::Mixture mixed;
    VLM_TRY(mixed.Prepare({{&this->Scene, view}}, this->Scene.Team() ? &graphics.Shared : nullptr,
                          job));
    VLM_TRY(graphics.Selection.Prepare(window, mixed, this->Data, job));
  }
  return graphics.Selection.Draw(window, viewport, selector, job);
}
