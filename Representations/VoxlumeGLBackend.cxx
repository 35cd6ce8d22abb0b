#include "VoxlumeGLBackend.h"

#include "VoxlumeShaders.h"

namespace voxlume {
namespace {

// The uniforms of Ray.glsl.
void BindRays(const vlm_frame &frame, DepthLimits &limits, Uniforms &uniforms) {
  uniforms.Set("rayOrigin", frame.rays.origin[0], 3, 3);
  uniforms.Set("rayDirection", frame.rays.direction[0], 3, 3);
  uniforms.Set("farDepth", {frame.rays.far_depth});
  uniforms.Set("depthFromZ", frame.depth_from_z, 4);
  uniforms.Set("metric", frame.metric[0], 3, 3);
  uniforms.Set("voxelStep", {frame.voxel_step});
  uniforms.Set("longestStep", {frame.longest_step});
  uniforms.Set("planeCount", frame.plane_count);
  uniforms.Set("planes", frame.planes[0], 4, frame.plane_count);
  uniforms.Set("planeNormals", frame.plane_normals[0], 3, frame.plane_count);

  float pickStart[4] = {}, pickEnd[4] = {};
  if (limits.StartChannel >= 0)
    pickStart[limits.StartChannel] = 1;
  pickEnd[limits.EndChannel] = 1;
  uniforms.Set("depthLimits", limits.OnGPU());
  uniforms.Set("pickStart", pickStart, 4);
  uniforms.Set("pickEnd", pickEnd, 4);
  uniforms.Set("limitsPerPixel",
               {static_cast<float>(limits.Width) / static_cast<float>(frame.rays.width),
                static_cast<float>(limits.Height) / static_cast<float>(frame.rays.height)});
}

// The uniforms of Shade.glsl.
void BindLight(const vlm_frame &frame, Uniforms &uniforms) {
  uniforms.Set("toLight", frame.to_light, 3);
  uniforms.Set("normalScale", frame.normal_scale, 3);
  uniforms.Set("material", {frame.ambient, frame.diffuse, frame.specular, frame.specular_power});
}

} // namespace

vlm_status GLBackend::Load(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job) {
  return this->Resident.Update(window, scene, job);
}

vlm_status GLBackend::Draw(vtkOpenGLRenderWindow *window, const Scene &scene,
                           const vlm_frame &frame, DepthLimits &limits, Texture &layer,
                           vlm_job *job) {
  if (!this->Bounds.Allocate(window, RG32F, Filter::Nearest, frame.bounds.size[0],
                             frame.bounds.size[1]))
    return FailGPU(job, "the memory for the picture");
  this->Bounds.WriteAll(frame.bounds.depths);

  limits.OnGPU(); // It reads the scene's framebuffer, which is about to be unbound.
  Defines switches = GLScene::Switches(scene.Get());
  switches["SHADE"] = frame.shade;
  vtkOpenGLQuadHelper *quad =
      this->Shaders.Ready(window, FragmentSource(switches, {glsl::Ray, glsl::Volume, glsl::Classify,
                                                            glsl::Shade, glsl::RayCast}));
  if (!quad)
    return FailGPU(job, "the ray casting shader");
  const ScopedTarget target(window, this->Framebuffer, layer, FilledPart(frame));
  Uniforms uniforms(quad->Program);
  this->Resident.Bind(scene.Get(), uniforms);
  BindRays(frame, limits, uniforms);
  BindLight(frame, uniforms);
  uniforms.Set("rayBounds", this->Bounds.Get());
  quad->Render();
  return VLM_OK;
}

} // namespace voxlume
