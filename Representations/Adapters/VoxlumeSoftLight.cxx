#include "VoxlumeSoftLight.h"

#include "vlm_received_shadows.h"
#include "vlm_soft_light_pass.h"

#include <algorithm>
#include <utility>

namespace voxlume {
namespace {

const vlm_layer *FirstMedium(const Mixture &mixed, int display) {
  for (const vlm_layer &layer : mixed.Layers)
    if (layer.display == display && !vlm_is_projected(&layer))
      return &layer;
  return nullptr;
}

std::vector<double> InputsOfMatter(const Mixture &mixed) {
  std::vector<double> inputs;
  const auto add = [&](const auto *numbers, int count) {
    inputs.insert(inputs.end(), numbers, numbers + count);
  };
  for (int i = 0; i < mixed.Count(); ++i) {
    const vlm_frame &frame = *mixed.Layers[i].frame;
    const vlm_view &view = mixed.Displays[mixed.Layers[i].display].View;
    inputs.insert(inputs.end(),
                  {static_cast<double>(mixed.Sources[i]->Id()),
                   static_cast<double>(mixed.Sources[i]->Version().Animation),
                   view.settings.unit_distance, frame.interpolation == VLM_NEAREST ? 1.0 : 0.0});
    for (int row = 0; row < 3; ++row)
      add(frame.world_from_index.m[row], 4);
    for (int plane = 0; plane < frame.plane_count; ++plane)
      add(frame.planes[plane], 4);
    add(frame.first_clip_plane, 4);
    for (int row = 0; frame.cut.depths && row < 4; ++row)
      add(frame.cut.project[row], 4);
  }
  return inputs;
}

} // namespace

vlm_status SoftLight::Update(const Mixture &mixed, int display, bool hurried, bool hasGeometry,
                             vlm_job *job) {
  const vlm_settings &settings = mixed.Displays[display].View.settings;
  const vlm_layer *own = vlm_wants_soft_light(&settings) ? FirstMedium(mixed, display) : nullptr;
  this->Darkens = own && settings.geometry_receives_shadows;
  if (this->Darkens) {
    VLM_TRY(vlm_anywhere(own->scene->packed.part.team, &hasGeometry, job));
    this->Darkens = hasGeometry;
  }
  const bool surrounds = this->Darkens && settings.sky_light > 0;
  if (!surrounds)
    vlm_soft_light_release(&this->Wide);
  if (!own) {
    vlm_soft_light_release(&this->Near);
    return VLM_OK;
  }
  const std::vector<double> inputs = InputsOfMatter(mixed);
  vlm_soft_request request = {
      mixed.Layers.data(), mixed.Count(), own, std::exchange(this->Inputs, {}) != inputs, hurried,
      this->Darkens,       false};
  VLM_TRY(vlm_update_soft_light(&request, &this->Near, job));
  request.wide = true;
  if (surrounds)
    VLM_TRY(vlm_update_soft_light(&request, &this->Wide, job));
  this->Inputs = inputs;
  return VLM_OK;
}

void SoftLight::Lend(Mixture &mixed, int display) const {
  for (vlm_layer &layer : mixed.Layers)
    if (layer.display == display && this->Near.matter.counts)
      layer.soft = &this->Near;
}

vlm_status SoftLight::DrawOnGeometry(const Mixture &mixed, int display,
                                     const vlm_depth_limits *limits, uint8_t *rgba,
                                     vlm_job *job) const {
  const vlm_layer *own = FirstMedium(mixed, display);
  return own ? vlm_draw_received_shadows(own->frame, &this->Near, &this->Wide, limits, rgba, job)
             : VLM_OK;
}

} // namespace voxlume
