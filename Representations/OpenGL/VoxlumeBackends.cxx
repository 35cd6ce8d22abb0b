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

} // namespace

vlm_status Backends::Choose(const Scene &scene, const vlm_settings &settings, vlm_job *job) {
  const auto requested = static_cast<BackendKind>(settings.backend);
  this->Chosen = {requested, "it was asked for"};
  if (requested == BackendKind::CPU)
    return VLM_OK;
  const std::string driver = DriverString(GL_RENDERER);
  if (requested == BackendKind::Auto && IsSoftware(driver)) {
    this->Chosen = {BackendKind::CPU, "OpenGL runs in software here: " + driver};
    return VLM_OK;
  }
  if (scene.Team() && settings.blend_mode != VLM_COMPOSITE) {
    this->Chosen = {BackendKind::CPU, "ranks compare their projections in main memory"};
    return VLM_OK;
  }
  const vlm_video_limits limits = {settings.video_memory_budget * (1 << 20), Longest3DSide(),
                                   settings.shade && settings.blend_mode == VLM_COMPOSITE};
  const std::array<double, 3> wanted = {static_cast<double>(scene.Version().Function),
                                        limits.budget, limits.shade ? 1.0 : 0.0};
  if (this->PlannedFor != wanted) {
    this->PlannedFor = {};
    vlm_video_plan_release(&this->Plan);
    VLM_TRY(vlm_plan_video_memory(&scene.Get(), &limits, &this->Plan, job));
    this->PlannedFor = wanted;
  }
  const std::string obstacle = ObstacleTo(this->Plan, scene.Get(), limits);
  if (!obstacle.empty())
    this->Chosen = {BackendKind::CPU, obstacle};
  else if (requested != BackendKind::OpenGL)
    this->Chosen = {BackendKind::OpenGL, "the volume fits the GPU: " + driver};
  return VLM_OK;
}

vlm_status Backends::Load(vtkOpenGLRenderWindow *window, const Scene &scene,
                          const vlm_settings &settings, vlm_job *job) {
  const std::array<int, 3> attempt = {scene.Version().Volume, scene.Version().AuxArrays,
                                      settings.backend};
  if (std::exchange(this->Attempt, attempt) != attempt)
    this->Failure.clear();
  VLM_TRY(this->Choose(scene, settings, job));
  if (this->Chosen.Kind == BackendKind::OpenGL && this->Failure.empty()) {
    if (!this->OpenGL) {
      this->OpenGL.reset(new GLBackend);
      vlm_page_cache_release(&scene.Get().on_demand->pages);
    }
    Job upload;
    upload.threads = job->threads;
    if (this->OpenGL->Load(window, scene, this->Plan, &upload) == VLM_OK)
      return VLM_OK;
    this->Failure = upload.message;
  }
  this->Chosen.IsUnwanted = static_cast<BackendKind>(settings.backend) == BackendKind::OpenGL;
  if (this->Chosen.Kind == BackendKind::OpenGL)
    this->Chosen = {BackendKind::CPU, this->Failure, true};
  this->OpenGL.reset();
  this->CPU.InstructionSet = static_cast<vlm_instruction_set>(settings.instruction_set);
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
