#include "VoxlumeGLUniforms.h"

namespace voxlume {
namespace {

// Passes each setting as a float or a vec3, if the shader declares a uniform of its name.
void BindSettings(const vlm_settings &settings, Uniforms &uniforms) {
  const auto single = [&](const char *name, double value) {
    uniforms.Set(name, {static_cast<float>(value)});
  };
  const auto triple = [&](const char *name, double x, double y, double z) {
    uniforms.Set(name, {static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)});
  };
#define BIND_SINGLE(Name, field, ...) single("setting" #Name, settings.field);
#define BIND_TRIPLE(Name, field, ...)                                                              \
  triple("setting" #Name, settings.field[0], settings.field[1], settings.field[2]);
  VLM_SETTINGS(BIND_SINGLE, BIND_TRIPLE)
}

} // namespace

void BindRays(const vlm_frame &frame, DepthLimits *limits, Uniforms &uniforms) {
  BindSettings(frame.settings, uniforms);
  uniforms.Set("rayOrigin", frame.rays.origin[0], 3, 3);
  uniforms.Set("rayDirection", frame.rays.direction[0], 3, 3);
  uniforms.Set("farDepth", {frame.rays.far_depth});
  uniforms.Set("depthFromZ", frame.depth_from_z, 4);
  uniforms.Set("metric", frame.metric[0], 3, 3);
  uniforms.Set("voxelStep", {frame.voxel_step});
  uniforms.Set("samplesPerPlane", {frame.samples_per_plane});
  uniforms.Set("longestStep", {frame.longest_step});
  uniforms.Set("seams", frame.seams[0], 3, 2);
  uniforms.Set("planeCount", frame.plane_count);
  uniforms.Set("planes", frame.planes[0], 4, frame.plane_count);
  uniforms.Set("planeNormals", frame.plane_normals[0], 3, frame.plane_count);
  uniforms.Set("boundingSphere", frame.bounding_sphere, 4);
  uniforms.Set("depthLimits", limits ? limits->OnGPU() : nullptr);
  if (!limits)
    return;
  float pickStart[4] = {}, pickEnd[4] = {};
  if (limits->StartChannel >= 0)
    pickStart[limits->StartChannel] = 1;
  pickEnd[limits->EndChannel] = 1;
  uniforms.Set("pickStart", pickStart, 4);
  uniforms.Set("pickEnd", pickEnd, 4);
  uniforms.Set("limitsPerPixel",
               {static_cast<float>(limits->Width) / static_cast<float>(frame.rays.width),
                static_cast<float>(limits->Height) / static_cast<float>(frame.rays.height)});
}

void AddLightSwitches(const vlm_frame &frame, Defines &switches) {
  switches["SHADE"] = frame.settings.shade;
  switches["PLAIN_LIGHT"] = frame.plain_light;
  switches["RICH_LIGHT"] = frame.lighting.rich;
  switches["FURTHER_LAMPS"] = frame.lighting.further_count;
  switches["SILHOUETTES"] = frame.lighting.silhouettes > 0;
  switches["ROLL_OFF"] = frame.settings.roll_off;
  switches["SKY_FIELD"] = switches["SHADOW_FIELD"] = switches["BLEED_FIELD"] = 0;
  switches["POSITIONAL"] = frame.positional;
  switches["SPOT"] = frame.spot;
  switches["PICTURE"] = frame.picture.rgba != nullptr;
}

void BindLight(const vlm_frame &frame, const Texture &picture, Uniforms &uniforms) {
  uniforms.Set("toLight", frame.to_light, 3);
  uniforms.Set("lightPosition", frame.light_position, 3);
  uniforms.Set("lightColor", frame.light_color, 3);
  uniforms.Set("patternProject", frame.pattern_project[0], 4, 4);
  uniforms.Set("lightPicture", picture.Get());
  uniforms.Set("normalScale", frame.normal_scale, 3);
  uniforms.Set("specularPower", {frame.specular_power});
}

} // namespace voxlume
