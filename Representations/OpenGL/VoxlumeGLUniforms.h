// A frame as the switches and uniforms of Ray.glsl and Shade.glsl.
#ifndef VoxlumeGLUniforms_h
#define VoxlumeGLUniforms_h

#include "VoxlumeBackend.h"

namespace voxlume {

// Without `limits`, only what aimRay needs.
void BindRays(const vlm_frame &frame, DepthLimits *limits, Uniforms &uniforms);

void AddLightSwitches(const vlm_frame &frame, Defines &switches);
void BindLight(const vlm_frame &frame, const Texture &picture, Uniforms &uniforms);

} // namespace voxlume

#endif
