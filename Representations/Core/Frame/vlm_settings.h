/* The display's numeric properties, with their defaults.
 *
 * A row gives the name of the setter without "Set", the field of vlm_settings, its type and its
 * default. From that come the representation's setter, the default in the proxy's XML, and a
 * uniform such as `settingAmbient` for any shader that declares it. The values are as the user gave
 * them, so whoever reads one must clamp it. Plugin/Proxies/VoxlumeRepresentation.xml.in says what
 * each means, and docs/extending.md shows how to add one. */
#ifndef VLM_SETTINGS_H
#define VLM_SETTINGS_H

#include "vlm_common.h"

#define VLM_SETTINGS(SINGLE, TRIPLE)                                                               \
  SINGLE(Classification, classification, int, 0)                                                   \
  SINGLE(SamplesPerVoxel, samples_per_voxel, double, 2)                                            \
  SINGLE(Interpolation, interpolation, int, 0)                                                     \
  SINGLE(Smoothing, smoothing, double, 0)                                                          \
  SINGLE(BlendMode, blend_mode, int, 0)                                                            \
  SINGLE(UnitDistance, unit_distance, double, 0)                                                   \
  SINGLE(OpacityMapUnitDistance, opacity_map_unit_distance, double, 1)                             \
  SINGLE(UseOpacityArray, use_opacity_array, bool, 0)                                              \
  SINGLE(OpacityArrayComponent, opacity_array_component, int, 0)                                   \
  SINGLE(Use2DMap, use_2d_map, bool, 0)                                                            \
  SINGLE(MapScalars, map_scalars, bool, 1)                                                         \
  SINGLE(SkipEmptySpace, skip_empty_space, bool, 1)                                                \
  SINGLE(TraversalProgress, traversal_progress, double, 0)                                         \
  SINGLE(ResampleBudget, resample_budget, double, 0)                                               \
  TRIPLE(ResampleDimensions, resample_dimensions, int, 0, 0, 0)                                    \
  SINGLE(Backend, backend, int, 0)                                                                 \
  SINGLE(InstructionSet, instruction_set, int, 0)                                                  \
  SINGLE(Threads, threads, int, 0)                                                                 \
  SINGLE(MemoryBudget, memory_budget, double, 0)                                                   \
  SINGLE(VideoMemoryBudget, video_memory_budget, double, 0)                                        \
  SINGLE(InteractiveFrameRate, interactive_frame_rate, double, 20)                                 \
  SINGLE(Shade, shade, bool, 1)                                                                    \
  SINGLE(Ambient, ambient, double, 0.25)                                                           \
  SINGLE(Diffuse, diffuse, double, 0.85)                                                           \
  SINGLE(Specular, specular, double, 0.25)                                                         \
  SINGLE(SpecularPower, specular_power, double, 40)                                                \
  SINGLE(LightKind, light_kind, int, 0)                                                            \
  SINGLE(LightFollowsCamera, light_follows_camera, bool, 1)                                        \
  TRIPLE(LightDirection, light_direction, double, 0.45, -0.55, -1)                                 \
  SINGLE(LightAutomaticPosition, light_automatic_position, bool, 1)                                \
  TRIPLE(LightPosition, light_position, double, 0, 0, 0)                                           \
  SINGLE(LightConeAngle, light_cone_angle, double, 13)                                             \
  TRIPLE(LightColor, light_color, double, 1, 1, 1)                                                 \
  SINGLE(Shadows, shadows, bool, 0)                                                                \
  SINGLE(ShadowStrength, shadow_strength, double, 0.85)                                            \
  SINGLE(ShadowSoftness, shadow_softness, double, 0)                                               \
  SINGLE(GeometryCastsShadows, geometry_casts_shadows, bool, 1)                                    \
  SINGLE(GeometryReceivesShadows, geometry_receives_shadows, bool, 0)                              \
  SINGLE(SkyLight, sky_light, double, 0)                                                           \
  SINGLE(SkyReach, sky_reach, double, 0)                                                           \
  TRIPLE(SkyUpperColor, sky_upper_color, double, 1, 1, 1)                                          \
  TRIPLE(SkyLowerColor, sky_lower_color, double, 1, 1, 1)                                          \
  TRIPLE(SkyUp, sky_up, double, 0, 0, 0)                                                           \
  SINGLE(Translucency, translucency, double, 0)                                                    \
  SINGLE(TranslucencyDepth, translucency_depth, double, 0)                                         \
  SINGLE(UseViewLights, use_view_lights, bool, 0)                                                  \
  SINGLE(Light2Intensity, light2_intensity, double, 0)                                             \
  TRIPLE(Light2Direction, light2_direction, double, -0.9, -0.1, -0.6)                              \
  SINGLE(Light2FollowsCamera, light2_follows_camera, bool, 1)                                      \
  TRIPLE(Light2Color, light2_color, double, 1, 1, 1)                                               \
  SINGLE(Light2Shadows, light2_shadows, bool, 0)                                                   \
  SINGLE(Light3Intensity, light3_intensity, double, 0)                                             \
  TRIPLE(Light3Direction, light3_direction, double, -0.6, -0.5, 1)                                 \
  SINGLE(Light3FollowsCamera, light3_follows_camera, bool, 1)                                      \
  TRIPLE(Light3Color, light3_color, double, 1, 1, 1)                                               \
  SINGLE(Light3Shadows, light3_shadows, bool, 0)                                                   \
  SINGLE(Light4Intensity, light4_intensity, double, 0)                                             \
  TRIPLE(Light4Direction, light4_direction, double, 0, 1, -0.4)                                    \
  SINGLE(Light4FollowsCamera, light4_follows_camera, bool, 1)                                      \
  TRIPLE(Light4Color, light4_color, double, 1, 1, 1)                                               \
  SINGLE(Light4Shadows, light4_shadows, bool, 0)                                                   \
  SINGLE(Silhouettes, silhouettes, double, 0)                                                      \
  SINGLE(SilhouetteWidth, silhouette_width, double, 1)                                             \
  SINGLE(RollOff, roll_off, bool, 0)                                                               \
  SINGLE(Dither, dither, bool, 0)                                                                  \
  SINGLE(Clip, clip, bool, 0)                                                                      \
  TRIPLE(ClipOrigin, clip_origin, double, 0, 0, 0)                                                 \
  TRIPLE(ClipNormal, clip_normal, double, 1, 0, 0)                                                 \
  SINGLE(SlabThickness, slab_thickness, double, 0)                                                 \
  SINGLE(SliceOpacity, slice_opacity, double, 0)                                                   \
  SINGLE(SliceTint, slice_tint, double, 0)                                                         \
  SINGLE(Crop, crop, bool, 0)                                                                      \
  TRIPLE(ProbePosition, probe_position, double, 0, 0, 0)                                           \
  SINGLE(ProbeFeature, probe_feature, int, 0)                                                      \
  SINGLE(ProbeLayer, probe_layer, int, 0)                                                          \
  SINGLE(ProbeOpacity, probe_opacity, double, 0.8)                                                 \
  SINGLE(ProbeSize, probe_size, double, 0.15)

VLM_BEGIN_C

typedef enum { VLM_LINEAR, VLM_NEAREST, VLM_CUBIC } vlm_interpolation;

/* NOLINTBEGIN(bugprone-macro-parentheses): these are a type and a name. */
#define VLM_SINGLE_FIELD(Name, field, type, value) type field;
#define VLM_TRIPLE_FIELD(Name, field, type, x, y, z) type field[3];
/* NOLINTEND(bugprone-macro-parentheses) */
#define VLM_SINGLE_DEFAULT(Name, field, type, value) (value),
#define VLM_TRIPLE_DEFAULT(Name, field, type, x, y, z) {(x), (y), (z)},

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the rows are in the order of topics. */
typedef struct {
  VLM_SETTINGS(VLM_SINGLE_FIELD, VLM_TRIPLE_FIELD)
} vlm_settings;

VLM_INLINE vlm_settings vlm_default_settings(void) {
  const vlm_settings settings = {VLM_SETTINGS(VLM_SINGLE_DEFAULT, VLM_TRIPLE_DEFAULT)};
  return settings;
}

VLM_END_C

#endif
