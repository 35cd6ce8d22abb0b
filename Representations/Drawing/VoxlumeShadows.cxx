#include "VoxlumeShadows.h"

#include "vlm_foreign_shadow.h"
#include "vlm_light_camera.h"
#include "vlm_light_pass.h"

#include <algorithm>

namespace voxlume {
namespace {

int SlicingSide(const vlm_view &view) {
  GLint limit = 0;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limit);
  return std::min(vlm_light_buffer_side(&view), limit);
}

} // namespace

vlm_status Shadows::Update(const Request &request, vlm_job *job) {
  const Mixture &mixed = request.Mixed;
  this->Frames.clear();
  this->Depths.reset();
  const bool wanted = std::any_of(mixed.Layers.begin(), mixed.Layers.end(), [&](const auto &layer) {
    return layer.display == request.Display && layer.frame->shadows;
  });
  if (!wanted || !request.Mapped) {
    vlm_light_map_release(&this->Map);
    this->MappedVersions.clear();
  }
  if (!wanted)
    return VLM_OK;
  const Mixture::Display &display = mixed.Displays[request.Display];
  const vlm_packed *packed = &display.Source->First().Get().packed;
  const int side =
      request.Mapped ? vlm_light_map_side(packed, &display.View) : SlicingSide(display.View);
  const vlm_view fromLight = vlm_view_from_light(packed, &display.View, side, false);
  VLM_TRY(this->AimAtMedia(request, fromLight, job));
  vtkRenderer *renderer = request.Renderer;
  const std::vector<vtkActor *> surfaces = display.View.settings.geometry_casts_shadows
                                               ? Blockers::Find(renderer)
                                               : std::vector<vtkActor *>();
  bool blocked = !surfaces.empty();
  VLM_TRY(vlm_anywhere(display.Source->Team(), &blocked, job));
  this->Depths.reset(
      new DepthLimits([this, renderer, surfaces,
                       fromLight] { return this->Geometry.Draw(renderer, surfaces, fromLight); },
                      side, side, this->Geometry.InMemory));
  this->Depths->Unlimited = !blocked;
  return request.Mapped ? this->UpdateMap(request, job) : VLM_OK;
}

vlm_status Shadows::AimAtMedia(const Request &request, const vlm_view &fromLight, vlm_job *job) {
  const Mixture &mixed = request.Mixed;
  this->CastersByDisplay.assign(mixed.Displays.size(), {});
  this->CasterVersions.clear();
  for (int i = 0; i < mixed.Count(); ++i) {
    const vlm_layer &layer = mixed.Layers[i];
    if (vlm_is_projected(&layer))
      continue;
    const vlm_view view = layer.display == request.Display
                              ? fromLight
                              : vlm_view_of_caster(&layer.scene->packed,
                                                   &mixed.Displays[layer.display].View, &fromLight);
    this->Frames.emplace_back();
    VLM_TRY(vlm_frame_prepare_beside(layer.scene, &view, layer.frame, &this->Frames.back(), job));
    this->CastersByDisplay[layer.display].push_back(
        {layer.scene, &this->Frames.back(), nullptr, layer.display, nullptr});
    this->CasterVersions.push_back(mixed.Sources[i]->Id());
    this->CasterVersions.push_back(mixed.Sources[i]->Version().Animation);
  }
  return VLM_OK;
}

vlm_status Shadows::UpdateMap(const Request &request, vlm_job *job) {
  const vlm_team *team = request.Mixed.Displays[request.Display].Source->Team();
  const vlm_depth_limits *blockers = this->Depths->InMemory();
  if (!blockers && !this->Depths->Unlimited)
    return FailGPU(job, "the buffers for shadows");
  std::vector<float> &depths = this->Geometry.InMemory;
  if (blockers)
    VLM_TRY(
        vlm_reduce(team, VLM_MIN_FLOAT, depths.data(), static_cast<int64_t>(depths.size()), job));
  bool stale = blockers || this->MappedVersions != this->CasterVersions ||
               !std::equal(this->Frames.begin(), this->Frames.end(), this->MappedFrames.begin(),
                           [](const vlm_frame &now, const vlm_frame &mapped) {
                             return vlm_same_shadows(&mapped, &now);
                           });
  VLM_TRY(vlm_anywhere(team, &stale, job));
  if (!stale)
    return VLM_OK;
  this->MappedVersions.clear();
  VLM_TRY(this->FillMap(request, blockers, job));
  this->MappedFrames.assign(this->Frames.begin(), this->Frames.end());
  if (!blockers)
    this->MappedVersions = this->CasterVersions;
  return VLM_OK;
}

vlm_status Shadows::FillMap(const Request &request, const vlm_depth_limits *blockers,
                            vlm_job *job) {
  const std::vector<vlm_layer> &own = this->CastersByDisplay[request.Display];
  const auto set = static_cast<vlm_instruction_set>(own.front().frame->settings.instruction_set);
  VLM_TRY(
      vlm_light_map_fill(own.data(), static_cast<int>(own.size()), blockers, set, &this->Map, job));
  Owned<vlm_light_map, vlm_light_map_release> foreign;
  for (const std::vector<vlm_layer> &others : this->CastersByDisplay) {
    if (&others == &own || others.empty())
      continue;
    VLM_TRY(vlm_light_map_fill(others.data(), static_cast<int>(others.size()), nullptr, set,
                               &foreign, job));
    VLM_TRY(vlm_darken(&this->Map, own.front().frame, &foreign, others.front().frame, job));
  }
  return VLM_OK;
}

void Shadows::LendMap(Mixture &mixed, int display) const {
  for (vlm_layer &layer : mixed.Layers)
    if (layer.display == display && layer.frame->shadows && this->Map.columns)
      layer.light_map = &this->Map;
}

void Shadows::LendSlicing(DrawRequest &drawing) {
  if (!this->Depths || this->Map.columns)
    return;
  drawing.Light = &this->Frames.front();
  drawing.Blockers = this->Depths.get();
}

} // namespace voxlume
