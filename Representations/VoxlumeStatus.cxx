#include "VoxlumeStatus.h"

#include "VoxlumeJson.h"
#include "vlm_instruction_set.h"

namespace voxlume {
namespace {

json_t *MaterialOf(const vlm_settings &settings, const vlm_packed &packed) {
  const double voxel = vlm_volume_voxel_size(&packed.fields[0].volume);
  const double meanSpacing =
      (std::abs(packed.spacing[0]) + std::abs(packed.spacing[1]) + std::abs(packed.spacing[2])) / 3;
  return json_pack("{sf sf sb sb sf sf sf sf}", "mean_spacing", meanSpacing, "unit_distance",
                   settings.unit_distance > 0 ? settings.unit_distance : voxel, "shade",
                   settings.shade, "shadows", settings.shadows, "ambient", settings.ambient,
                   "diffuse", settings.diffuse, "specular", settings.specular, "specular_power",
                   settings.specular_power);
}

} // namespace

std::string DescribeStatus(const Scene &scene, const vlm_settings &settings,
                           const FrameReport &last, const std::string &error) {
  json_t *status = json_object(), *axes = json_array();
  const auto set = [status](const char *key, json_t *value) {
    json_object_set_new(status, key, value);
  };
  const char *const backends[] = {"", "OpenGL", "CPU"};
  set("backend", json_string(backends[static_cast<int>(last.Backend.Kind)]));
  set("reason", JsonString(last.Backend.Reason));
  set("driver", JsonString(last.Driver));
  set("instruction_set", json_string(vlm_instruction_set_name(vlm_usable_instruction_set(
                             static_cast<vlm_instruction_set>(settings.instruction_set)))));
  set("threads", json_integer(settings.threads > 0 ? settings.threads : vlm_default_threads()));
  set("size", json_pack("[ii]", last.Width, last.Height));
  set("samples_per_voxel", json_real(last.SamplesPerVoxel));
  set("seconds", json_real(last.Seconds));
  if (scene.IsReady())
    for (const vlm_axis_scale &scale : scene.First().Get().packed.scales)
      json_array_append_new(axes, json_pack("[ff]", scale.low, scale.high));
  set("axis_ranges", axes);
  set("padding", json_boolean(scene.IsReady() && scene.First().Get().packed.fields[0].had_padding));
  set("material", scene.IsReady() ? MaterialOf(settings, scene.First().Get().packed) : json_null());
  const Resampler &mesh = scene.Mesh();
  const int64_t *samples = mesh.Grid().size;
  set("resampling", json_string(mesh.IsLoaded() ? mesh.Describe().c_str() : ""));
  set("resampled_size", mesh.IsLoaded() ? json_pack("[III]", json_int_t{samples[0]},
                                                    json_int_t{samples[1]}, json_int_t{samples[2]})
                                        : json_null());
  set("error", JsonString(error));
  int64_t cached = 0;
  for (const auto &layer : scene.Layers())
    cached += layer->Get().on_demand ? vlm_cached_bytes(&layer->Get().on_demand->pages) : 0;
  set("cached_bytes", json_integer(cached));
  set("layers", json_integer(static_cast<json_int_t>(scene.Layers().size())));
  set("mixed_with", json_integer(last.MixedWith));
  set("overlap", json_string(last.OverlapUnmixed
                                 ? "on several ranks, displays that overlap are drawn one over the "
                                   "other; to mix them, resample one onto the other and use layers"
                                 : ""));
  set("volumes_packed", json_integer(scene.Version().Volume));
  set("arrays_packed", json_integer(scene.Version().AuxArrays));
  set("functions_baked", json_integer(scene.Version().Function));
  set("volumes_uploaded", json_integer(last.VolumeUploads));
  return TakeText(status);
}

} // namespace voxlume
