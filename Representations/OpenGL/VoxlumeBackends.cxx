#include "VoxlumeBackends.h"

#include "VoxlumeJob.h"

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

// `videoBudget` is in bytes, and 0 means no limit.
BackendChoice ChooseBackend(BackendKind requested, const vlm_scene &scene, double videoBudget) {
  if (requested == BackendKind::CPU)
    return {BackendKind::CPU, "it was asked for"};
  const std::string driver = DriverString(GL_RENDERER);
  if (requested == BackendKind::Auto && IsSoftware(driver))
    return {BackendKind::CPU, "OpenGL runs in software here: " + driver};

  const int64_t limit = Longest3DSide();
  const int64_t longest = *std::max_element(scene.packed.size, scene.packed.size + 3);
  if (longest > limit)
    return {BackendKind::CPU, "an axis has " + std::to_string(longest) +
                                  " voxels and OpenGL's limit is " + std::to_string(limit)};
  const int64_t bytes = vlm_scene_bytes(&scene);
  if (videoBudget > 0 && static_cast<double>(bytes) > videoBudget)
    return {BackendKind::CPU, "the volume needs " + std::to_string(vlm_divide_up(bytes, 1 << 20)) +
                                  " MiB, more than the video memory budget"};
  return {BackendKind::OpenGL, requested == BackendKind::Auto ? "the volume fits the GPU: " + driver
                                                              : "it was asked for"};
}

} // namespace

vlm_status Backends::Load(vtkOpenGLRenderWindow *window, Scene &scene, const vlm_settings &settings,
                          vlm_job *job) {
  const std::array<int, 3> attempt = {scene.Version().Volume, scene.Version().AuxArrays,
                                      settings.backend};
  if (std::exchange(this->Attempt, attempt) != attempt)
    this->Failure.clear();
  const auto requested = static_cast<BackendKind>(settings.backend);
  this->Chosen = ChooseBackend(requested, scene.Get(), settings.video_memory_budget * (1 << 20));
  if (this->Chosen.Kind == BackendKind::OpenGL && this->Failure.empty()) {
    if (!this->OpenGL)
      this->OpenGL.reset(new GLBackend);
    Job upload;
    if (this->OpenGL->Load(window, scene, &upload) == VLM_OK)
      return VLM_OK;
    this->Failure = upload.message;
  }
  this->Chosen.IsUnwanted = requested == BackendKind::OpenGL;
  if (this->Chosen.Kind == BackendKind::OpenGL)
    this->Chosen = {BackendKind::CPU, this->Failure, true};
  this->OpenGL.reset();
  this->CPU.InstructionSet = static_cast<vlm_instruction_set>(settings.instruction_set);
  return this->CPU.Load(window, scene, job);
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
