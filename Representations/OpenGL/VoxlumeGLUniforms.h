// Passes a frame to Ray.glsl and Shade.glsl, as switches and uniforms.
#ifndef VoxlumeGLUniforms_h
#define VoxlumeGLUniforms_h

#include "VoxlumeBackend.h"
#include "VoxlumePrograms.h"

namespace voxlume {

// If `limits` is null, the shader may call aimRay but not pixelRay.
void BindRays(const vlm_frame &frame, DepthLimits *limits, Uniforms &uniforms);

void AddLightSwitches(const vlm_frame &frame, Defines &switches);
void BindLight(const vlm_frame &frame, const Texture &picture, Uniforms &uniforms);

} // namespace voxlume

#endif
