// Renders with GLSL.
#ifndef VoxlumeGLBackend_h
#define VoxlumeGLBackend_h

#include "VoxlumeBackend.h"
#include "VoxlumeHalfAngle.h"

namespace voxlume {

class GLBackend : public Backend {
public:
  // Fails with VLM_NO_MEMORY if the scene does not fit.
  vlm_status Load(vtkOpenGLRenderWindow *window, const Scene &scene, const vlm_video_plan &plan,
                  vlm_job *job);
  vlm_status Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                  vlm_job *job) override;

  int VolumeUploads() const { return this->Resident.VolumeUploads(); }

private:
  vlm_status CastRays(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                      vlm_job *job);

  GLScene Resident;
  std::unique_ptr<HalfAngle> Shadows;
  Texture Bounds, Picture, LightMap;
  Programs Shaders;
  vtkNew<vtkOpenGLFramebufferObject> Framebuffer;
};

} // namespace voxlume

#endif
