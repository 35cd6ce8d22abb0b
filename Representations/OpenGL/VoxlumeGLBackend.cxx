#include "VoxlumeGLBackend.h"

#include "VoxlumeGLUniforms.h"
#include "VoxlumeShaders.h"

#include <algorithm>

namespace voxlume {

vlm_status GLBackend::Load(vtkOpenGLRenderWindow *window, const Scene &scene,
                           const vlm_video_plan &plan, vlm_job *job) {
  return this->Resident.Update(window, scene, plan, job);
}

vlm_status GLBackend::Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                           vlm_job *job) {
  const vlm_picture &picture = request.Frame.picture;
  if (picture.rgba && !(this->Picture.Allocate(request.Window, RGBA8, Filter::Linear, picture.width,
                                               picture.height) &&
                        this->Picture.WriteAll(picture.rgba)))
    return FailGPU(job, "the memory for the light's picture");
  VLM_TRY(this->Resident.UploadCutAway(request.Window, request.Frame.cut, job));
  // This reads the scene's framebuffer, which is about to be unbound.
  if (!limits.OnGPU())
    return FailGPU(job, "the memory for the scene's depths");
  if (!request.Light) {
    this->Shadows.reset();
    return this->CastRays(request, limits, canvas, job);
  }
  if (!this->Shadows)
    this->Shadows.reset(new HalfAngle);
  return this->Shadows->Draw(request, this->Resident, this->Picture, limits, canvas, job);
}

vlm_status GLBackend::CastRays(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                               vlm_job *job) {
  const vlm_frame &frame = request.Frame;
  if (!this->Bounds.Allocate(request.Window, RG32F, Filter::Nearest, frame.bounds.size[0],
                             frame.bounds.size[1]) ||
      !this->Bounds.WriteAll(frame.bounds.depths))
    return FailGPU(job, "the memory for the picture");

  const vlm_light_map *map = request.LightMap;
  const int64_t mapSize[3] = {map ? map->size[2] : 0, map ? map->size[0] : 0,
                              map ? map->size[1] : 0};
  if (!this->LightMap.HoldVolume(request.Window, R8, Filter::Linear, mapSize,
                                 map ? map->columns : nullptr))
    return FailGPU(job, "the memory for shadows");

  Defines switches = this->Resident.Switches(request.Source.Get(), frame);
  AddLightSwitches(frame, switches);
  switches["DIVIDED"] = frame.divided;
  switches["LIGHT_MAP"] = map != nullptr;
  const bool projects = request.Source.Get().blend_mode != VLM_COMPOSITE;
  vtkOpenGLQuadHelper *quad = nullptr;
  VLM_TRY(this->Shaders.Ready(request.Window,
                              FragmentSource(switches, projects ? glsl::Project : glsl::RayCast),
                              "ray casting", quad, job));
  const ScopedTarget target(request.Window, this->Framebuffer, canvas, FilledPart(frame));
  Uniforms uniforms(quad->Program);
  this->Resident.Bind(request.Source.Get(), frame, uniforms);
  BindRays(frame, &limits, uniforms);
  BindLight(frame, this->Picture, uniforms);
  uniforms.Set("rayBounds", this->Bounds.Get());
  if (map) {
    uniforms.Set("lightMap", this->LightMap.Get());
    uniforms.Set("mapProject", map->project[0], 4, 4);
    uniforms.Set("shadowStrength", {frame.shadow_strength});
  }
  const Rectangle all = FilledPart(frame);
  const double samplesInRow =
      all[2] * vlm_most_steps(&frame) * request.Source.Get().baked.table_count;
  const int rows = static_cast<int>(vlm_clamp(MostSamplesAtOnce / samplesInRow, 1, all[3]));
  for (int row = 0; row < all[3]; row += std::max(rows, 1)) {
    if (row > 0)
      glFlush();
    request.Window->GetState()->vtkglViewport(all[0], all[1] + row, all[2],
                                              std::min(rows, all[3] - row));
    quad->Render();
    // At once, since some builds of VTK take the error flags in their own calls.
    VLM_TRY(CheckErrors("rays were cast", job));
  }
  return VLM_OK;
}

} // namespace voxlume
