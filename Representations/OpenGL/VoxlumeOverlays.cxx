#include "VoxlumeOverlays.h"

#include "vlm_clip_slice.h"

#include <algorithm>
#include <utility>

namespace voxlume {
namespace {

vlm_status DrawSlice(const Mixture &mixed, int display, DepthLimits &limits, Texture &canvas,
                     vlm_job *job) {
  std::vector<vlm_layer> own;
  std::copy_if(mixed.Layers.begin(), mixed.Layers.end(), std::back_inserter(own),
               [display](const vlm_layer &layer) { return layer.display == display; });
  const vlm_view &view = mixed.Displays[display].View;
  std::vector<uint32_t> pixels(static_cast<size_t>(view.width) * view.height);
  VLM_TRY(vlm_draw_slice(own.data(), static_cast<int>(own.size()), limits.InMemory(),
                         view.settings.slice_opacity, reinterpret_cast<uint8_t *>(pixels.data()),
                         job));
  canvas.Write({0, 0, view.width, view.height}, pixels.data(), view.width);
  return VLM_OK;
}

} // namespace

std::vector<Compositor::Request> WithSlices(const Compositor::Request &media, const Mixture &mixed,
                                            vlm_job *job) {
  std::vector<Compositor::Request> backToFront = {media};
  int display = -1;
  for (const vlm_layer &layer : mixed.Layers) {
    const vlm_view &view = mixed.Displays[layer.display].View;
    if (std::exchange(display, layer.display) == layer.display ||
        view.settings.slice_opacity <= 0 || view.clip_plane_count == 0)
      continue;
    Compositor::Request slice = media;
    slice.Filled = {0, 0, view.width, view.height};
    slice.Draw = [&mixed, display, job](DepthLimits &limits, Texture &canvas) {
      return DrawSlice(mixed, display, limits, canvas, job);
    };
    backToFront.insert(vlm_slice_faces_eye(layer.frame) ? backToFront.end() : backToFront.begin(),
                       slice);
  }
  return backToFront;
}

Compositor::Request ShadowsOnGeometry(const Compositor::Request &media, const Mixture &mixed,
                                      int display, const SoftLight &light, vlm_job *job) {
  const vlm_view &view = mixed.Displays[display].View;
  const Rectangle all = {0, 0, view.width, view.height};
  Compositor::Request shadows = media;
  shadows.Filled = all;
  shadows.Draw = [&mixed, &light, display, all, job](DepthLimits &limits, Texture &canvas) {
    std::vector<uint32_t> pixels(static_cast<size_t>(all[2]) * all[3]);
    VLM_TRY(light.DrawOnGeometry(mixed, display, limits.InMemory(),
                                 reinterpret_cast<uint8_t *>(pixels.data()), job));
    canvas.Write(all, pixels.data(), all[2]);
    return VLM_OK;
  };
  return shadows;
}

} // namespace voxlume
