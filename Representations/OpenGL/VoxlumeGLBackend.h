// Renders with GLSL.
#ifndef VoxlumeGLBackend_h
#define VoxlumeGLBackend_h

#include "VoxlumeBackend.h"
#include "VoxlumeGLSoftLight.h"
#include "VoxlumeHalfAngle.h"

namespace voxlume {

class GLBackend : public Backend {
public:
  using Plans = std::map<int64_t, const vlm_video_plan *>; // by the layers' ids

  // Uploads the layers that are drawn. Hidden ones keep what they have, and all others lose it.
  // Fails with VLM_NO_MEMORY if they do not fit.
  vlm_status Load(vtkOpenGLRenderWindow *window, const Mixture &mixed, const Plans &plans,
                  vlm_job *job);
  vlm_status Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                  vlm_job *job) override;

  int VolumeUploads() const;

private:
  struct DisplayTextures {
    Texture Picture, LightMap;
    GLSoftLight Soft;
  };

  GLScene &ResidentOf(const Mixture &mixed, int layer);
  vlm_status UploadFrames(const DrawRequest &request, vlm_job *job);
  Defines SwitchesOf(const Mixture &mixed, int layer);
  void BindDisplay(const vlm_layer &layer, DepthLimits &limits, Uniforms &uniforms) const;
  // These two draw to the bound target.
  vlm_status CastRays(const DrawRequest &request, int layer, DepthLimits &limits, vlm_job *job);
  vlm_status MixLayers(const DrawRequest &request, const std::vector<int> &layers,
                       DepthLimits &limits, vlm_job *job);

  GLTables Tables;
  std::map<int64_t, GLScene> Residents;
  std::deque<DisplayTextures> OfDisplays;
  std::unique_ptr<HalfAngle> Shadows;
  Texture Bounds;
  Programs Shaders;
  vtkNew<vtkOpenGLFramebufferObject> Framebuffer;
};

} // namespace voxlume

#endif
