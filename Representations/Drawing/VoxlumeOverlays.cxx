#include "VoxlumeOverlays.h"

#include "vlm_clip_slice.h"

#include <algorithm>
#include <utility>

namespace voxlume {
namespace {

using Painter = std::function<vlm_status(const vlm_depth_limits *limits, uint8_t *rgba)>;

// A request like that for the media, for a whole picture that the CPU paints.
Compositor::Request Overlay(Compositor::Request request, const vlm_view &view,
                            const Painter &paint) {
  const Rectangle all = {0, 0, view.width, view.height};
  request.Filled = all;
  request.Draw = [all, paint](DepthLimits &limits, Texture &canvas) {
    std::vector<uint32_t> pixels(static_cast<size_t>(all[2]) * all[3]);
    VLM_TRY(paint(limits.InMemory(), reinterpret_cast<uint8_t *>(pixels.data())));
    canvas.Write(all, pixels.data(), all[2]);
    return VLM_OK;
  };
  return request;
}

vlm_status DrawSlice(const Mixture &mixed, int display, const vlm_depth_limits *limits,
                     uint8_t *rgba, vlm_job *job) {
  std::vector<vlm_layer> own;
  std::copy_if(mixed.Layers.begin(), mixed.Layers.end(), std::back_inserter(own),
               [display](const vlm_layer &layer) { return layer.display == display; });
  return vlm_draw_slice(own.data(), static_cast<int>(own.size()), limits,
                        mixed.Displays[display].View.settings.slice_opacity, rgba, job);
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
    const auto paint = [&mixed, display, job](const vlm_depth_limits *limits, uint8_t *rgba) {
      return DrawSlice(mixed, display, limits, rgba, job);
    };
    backToFront.insert(vlm_slice_faces_eye(layer.frame) ? backToFront.end() : backToFront.begin(),
                       Overlay(media, view, paint));
  }
  return backToFront;
}

Compositor::Request ShadowsOnGeometry(const Compositor::Request &media, const Mixture &mixed,
                                      int display, const SoftLight &light, vlm_job *job) {
  const auto paint = [&mixed, &light, display, job](const vlm_depth_limits *limits, uint8_t *rgba) {
    return light.DrawOnGeometry(mixed, display, limits, rgba, job);
  };
  return Overlay(media, mixed.Displays[display].View, paint);
}

} // namespace voxlume
