#include "VoxlumeBackendChoice.h"

#include "VoxlumeCompat.h"

#include <algorithm>

namespace voxlume {
namespace {

bool IsSoftware(const std::string &driver) {
  for (const char *name : {"llvmpipe", "softpipe", "SWR", "Software Rasterizer", "SwiftShader",
                           "Basic Render Driver", "Apple Software Renderer"})
    if (driver.find(name) != std::string::npos)
      return true;
  return false;
}

} // namespace

BackendChoice ChooseBackend(BackendKind requested, const vlm_scene &scene, double videoBudget) {
  if (requested == BackendKind::CPU)
    return {BackendKind::CPU, "it was asked for"};
  const auto *name = reinterpret_cast<const char *>(glGetString(GL_RENDERER));
  const std::string driver = name ? name : "unknown";
  if (requested == BackendKind::Auto && IsSoftware(driver))
    return {BackendKind::CPU, "OpenGL runs in software here: " + driver};

  GLint limit = 0;
  glGetIntegerv(GL_MAX_3D_TEXTURE_SIZE, &limit);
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

} // namespace voxlume
