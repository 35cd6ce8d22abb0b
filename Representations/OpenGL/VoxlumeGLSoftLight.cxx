#include "VoxlumeGLSoftLight.h"

namespace voxlume {

bool GLSoftLight::Update(vtkOpenGLRenderWindow *window, const vlm_soft_light *soft) {
  for (int i = 0; i < VLM_FIELDS; ++i) {
    const int64_t stamp = soft ? soft->fields[i].stamp : 0;
    if (stamp == this->Stamps[i])
      continue;
    if (!soft)
      this->Fields[i].Release();
    else if (!this->Fields[i].HoldVolume(window, RGBA8, Filter::Linear, soft->lattice.size,
                                         soft->fields[i].cells))
      return false;
    this->Stamps[i] = stamp;
  }
  return true;
}

void GLSoftLight::AddSwitches(const vlm_layer &layer, Defines &switches) {
  const auto has = [&](int field) { return layer.soft && layer.soft->fields[field].cells; };
  switches["SKY_FIELD"] = has(VLM_SKY_FIELD);
  switches["SHADOW_FIELD"] = has(VLM_SHADOW_FIELD);
  switches["BLEED_FIELD"] = has(VLM_BLEED_FIELD);
}

void GLSoftLight::Bind(const vlm_layer &layer, Uniforms &uniforms) const {
  const vlm_lighting &lighting = layer.frame->lighting;
  if (!lighting.rich)
    return;
  uniforms.Set("skyField", this->Fields[VLM_SKY_FIELD].Get());
  uniforms.Set("shadowField", this->Fields[VLM_SHADOW_FIELD].Get());
  uniforms.Set("bleedField", this->Fields[VLM_BLEED_FIELD].Get());
  if (layer.soft)
    uniforms.Set("cellFromPosition", layer.soft->cell_from_position[0], 4, 3);
  uniforms.Set("cellSide", {layer.soft ? layer.soft->unit_distances : 0});
  uniforms.Set("skyStrength", {lighting.sky_strength});
  uniforms.Set("skyUp", lighting.sky_up, 3);
  uniforms.Set("skyMean", lighting.sky_mean, 3);
  uniforms.Set("skyTilt", lighting.sky_tilt, 3);
  uniforms.Set("mapOffset", lighting.map_offset, 3);
  uniforms.Set("translucency", {lighting.translucency});
  uniforms.Set("silhouetteLook", {lighting.silhouettes, lighting.silhouette_width});
  uniforms.Set("lampPlaces", lighting.places[0], 4, lighting.further_count);
  uniforms.Set("lampColors", lighting.colors[0], 4, lighting.further_count);
  uniforms.Set("lampCones", lighting.cones[0], 4, lighting.further_count);
}

} // namespace voxlume
