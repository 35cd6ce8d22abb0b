#include "VoxlumeBackends.h"

#include <algorithm>
#include <utility>

namespace voxlume {
namespace {

bool IsSoftware(const std::string &driver) {
  for (const char *name : {"llvmpipe", "softpipe", "SWR", "Software Rasterizer", "SwiftShader",
                           "Basic Render Driver", "Apple Software Renderer"})
    if (driver.find(name) != std::string::npos)
      return true;
  return false;
}

std::string DriverString(GLenum name) {
  const auto *text = reinterpret_cast<const char *>(glGetString(name));
  return text ? text : "unknown";
}

// Says why the plan cannot be carried out, or nothing if it can.
std::string ObstacleTo(const vlm_video_plan &plan, const vlm_scene &scene,
                       const vlm_video_limits &limits) {
  const int64_t longest = *std::max_element(scene.packed.size, scene.packed.size + 3);
  // Colours and auxiliary arrays have a texel for each voxel, and the distance map for each brick.
  const bool hasArrays = scene.packed.colors || scene.aux_arrays[0].levels;
  const int64_t limit = limits.longest_side * (hasArrays ? 1 : VLM_BRICK);
  if (longest > limit)
    return "an axis has " + std::to_string(longest) + " voxels and OpenGL's limit is " +
           std::to_string(limit);
  const std::string needs = "with this function the volume needs " +
                            std::to_string(vlm_divide_up(plan.bytes, 1 << 20)) + " MiB, ";
  if (limits.budget > 0 && static_cast<double>(plan.bytes) > limits.budget)
    return needs + "more than the video memory budget";
  if (plan.paged && plan.page_count > plan.most_pages)
    return needs + "more than OpenGL's largest texture";
  return "";
}

// The CPU wins if the displays differ, and Auto loses.
BackendKind RequestedKind(const Mixture &mixed) {
  static_assert(BackendKind::Auto < BackendKind::OpenGL && BackendKind::OpenGL < BackendKind::CPU,
                "");
  int kind = 0;
  for (const Mixture::Display &display : mixed.Displays)
    kind = std::max(kind, display.View.settings.backend);
  return static_cast<BackendKind>(kind);
}

} // namespace

vlm_status Backends::PlanLayers(const Mixture &mixed, std::string &obstacle, vlm_job *job) {
  for (int i = 0; i < mixed.Count() && obstacle.empty(); ++i) {
    const vlm_layer &layer = mixed.Layers[i];
    const vlm_settings &settings = layer.frame->settings;
    const auto sharing = static_cast<double>(mixed.Displays[layer.display].Source->Layers().size());
    const vlm_video_limits limits = {settings.video_memory_budget * (1 << 20) / sharing,
                                     Longest3DSide(), layer.frame->needs_normals};
    const std::array<double, 3> inputs = {static_cast<double>(mixed.Sources[i]->Version().Function),
                                          limits.budget, limits.shade ? 1.0 : 0.0};
    Planned &planned = this->Plans[mixed.Sources[i]->Id()];
    if (planned.Inputs != inputs) {
      planned.Inputs = {};
      vlm_video_plan_release(&planned.Plan);
      VLM_TRY(vlm_plan_video_memory(layer.scene, &limits, &planned.Plan, job));
      planned.Inputs = inputs;
    }
    obstacle = ObstacleTo(planned.Plan, *layer.scene, limits);
  }
  return VLM_OK;
}

vlm_status Backends::Choose(const Mixture &mixed, BackendKind requested, vlm_job *job) {
  this->Chosen = {requested, "it was asked for"};
  if (requested == BackendKind::CPU) {
    if (mixed.Displays.size() > 1)
      this->Chosen.Reason = "one of the displays that mix here asks for it";
    return VLM_OK;
  }
  const std::string driver = DriverString(GL_RENDERER);
  if (requested == BackendKind::Auto && IsSoftware(driver)) {
    this->Chosen = {BackendKind::CPU, "OpenGL runs in software here: " + driver};
    return VLM_OK;
  }
  if (mixed.Displays.front().Source->Team() &&
      vlm_count_projected(mixed.Layers.data(), mixed.Count()) > 0) {
    this->Chosen = {BackendKind::CPU, "ranks compare their projections in main memory"};
    return VLM_OK;
  }
  std::string obstacle;
  VLM_TRY(this->PlanLayers(mixed, obstacle, job));
  if (!obstacle.empty())
    this->Chosen = {BackendKind::CPU, obstacle};
  else if (requested != BackendKind::OpenGL)
    this->Chosen = {BackendKind::OpenGL, "the volume fits the GPU: " + driver};
  return VLM_OK;
}

vlm_status Backends::Load(vtkOpenGLRenderWindow *window, const Mixture &mixed, vlm_job *job) {
  const BackendKind requested = RequestedKind(mixed);
  std::vector<int64_t> attempt = {static_cast<int64_t>(requested)};
  for (const Layer *layer : mixed.Sources)
    attempt.insert(attempt.end(),
                   {layer->Id(), layer->Version().Volume, layer->Version().AuxArrays});
  if (std::exchange(this->Attempt, attempt) != attempt)
    this->Failure.clear();
  GLBackend::Plans plans;
  for (const Mixture::Display &display : mixed.Displays)
    for (const auto &layer : display.Source->Layers())
      plans[layer->Id()] = &this->Plans[layer->Id()].Plan;
  for (auto planned = this->Plans.begin(); planned != this->Plans.end();)
    planned = plans.count(planned->first) ? std::next(planned) : this->Plans.erase(planned);

  VLM_TRY(this->Choose(mixed, requested, job));
  if (this->Chosen.Kind == BackendKind::OpenGL && this->Failure.empty()) {
    if (!this->OpenGL) {
      this->OpenGL.reset(new GLBackend);
      for (const vlm_layer &layer : mixed.Layers)
        vlm_page_cache_release(&layer.scene->on_demand->pages);
    }
    Job upload;
    upload.threads = job->threads;
    if (this->OpenGL->Load(window, mixed, plans, &upload) == VLM_OK)
      return VLM_OK;
    this->Failure = upload.message;
  }
  this->Chosen.IsUnwanted = requested == BackendKind::OpenGL;
  if (this->Chosen.Kind == BackendKind::OpenGL)
    this->Chosen = {BackendKind::CPU, this->Failure, true};
  this->OpenGL.reset();
  this->CPU.InstructionSet =
      static_cast<vlm_instruction_set>(mixed.Displays.front().View.settings.instruction_set);
  return VLM_OK;
}

Backend &Backends::Current() {
  if (this->OpenGL)
    return *this->OpenGL;
  return this->CPU;
}

std::string DescribeDriver() {
  GLint units = 0;
  glGetIntegerv(GL_MAX_TEXTURE_IMAGE_UNITS, &units);
  return DriverString(GL_VENDOR) + ", " + DriverString(GL_RENDERER) + ", OpenGL " +
         DriverString(GL_VERSION) + ", " + std::to_string(units) +
         " texture units, 3D textures up to " + std::to_string(Longest3DSide());
}

} // namespace voxlume
