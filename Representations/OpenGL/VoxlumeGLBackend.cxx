#include "VoxlumeGLBackend.h"

#include "VoxlumeGLUniforms.h"
#include "VoxlumeShaders.h"

namespace voxlume {

vlm_status GLBackend::Load(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job) {
  return this->Resident.Update(window, scene, job);
}

vlm_status GLBackend::Draw(const DrawRequest &request, DepthLimits &limits, Texture &layer,
                           vlm_job *job) {
  const vlm_picture &picture = request.Frame.picture;
  if (picture.rgba &&
      !this->Picture.Allocate(request.Window, RGBA8, Filter::Linear, picture.width, picture.height))
    return FailGPU(job, "the memory for the light's picture");
  if (picture.rgba)
    this->Picture.WriteAll(picture.rgba);
  VLM_TRY(this->Resident.UploadCutAway(request.Window, request.Frame.cut, job));
  limits.OnGPU(); // It reads the scene's framebuffer, which is about to be unbound.
  if (!request.Light) {
    this->Shadows.reset();
    return this->CastRays(request, limits, layer, job);
  }
  if (!this->Shadows)
    this->Shadows.reset(new HalfAngle);
  return this->Shadows->Draw(request, this->Resident, this->Picture, limits, layer, job);
}

vlm_status GLBackend::CastRays(const DrawRequest &request, DepthLimits &limits, Texture &layer,
                               vlm_job *job) {
  const vlm_frame &frame = request.Frame;
  if (!this->Bounds.Allocate(request.Window, RG32F, Filter::Nearest, frame.bounds.size[0],
                             frame.bounds.size[1]))
    return FailGPU(job, "the memory for the picture");
  this->Bounds.WriteAll(frame.bounds.depths);

  const vlm_light_map *map = request.LightMap;
  const int64_t mapSize[3] = {map ? map->size[2] : 0, map ? map->size[0] : 0,
                              map ? map->size[1] : 0};
  if (!this->LightMap.HoldVolume(request.Window, R8, Filter::Linear, mapSize,
                                 map ? map->columns : nullptr))
    return FailGPU(job, "the memory for shadows");

  Defines switches = GLScene::Switches(request.Source.Get(), frame);
  AddLightSwitches(frame, switches);
  switches["DIVIDED"] = frame.divided;
  switches["LIGHT_MAP"] = map != nullptr;
  vtkOpenGLQuadHelper *quad =
      this->Shaders.Ready(request.Window, FragmentSource(switches, glsl::RayCast));
  if (!quad)
    return FailGPU(job, "the ray casting shader");
  const ScopedTarget target(request.Window, this->Framebuffer, layer, FilledPart(frame));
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
  quad->Render();
  return VLM_OK;
}

} // namespace voxlume
