// Renders with GLSL.
#ifndef VoxlumeGLBackend_h
#define VoxlumeGLBackend_h

#include "VoxlumeBackend.h"
#include "VoxlumeGLScene.h"

namespace voxlume {

class GLBackend : public Backend {
public:
  vlm_status Load(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job) override;
  vlm_status Draw(vtkOpenGLRenderWindow *window, const Scene &scene, const vlm_frame &frame,
                  DepthLimits &limits, Texture &layer, vlm_job *job) override;

  int VolumeUploads() const { return this->Resident.VolumeUploads(); }

private:
  GLScene Resident;
  Texture Bounds;
  Programs Shaders;
  vtkNew<vtkOpenGLFramebufferObject> Framebuffer;
};

} // namespace voxlume

#endif
