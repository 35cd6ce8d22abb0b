// Fits a back end's picture into ParaView's scene: behind opaque geometry, and between the layers
// of translucent geometry.
#ifndef VoxlumeCompositor_h
#define VoxlumeCompositor_h

#include "VoxlumeBackend.h"
#include "VoxlumeGLState.h"
#include "VoxlumePrograms.h"

#include <functional>

class vtkAbstractMapper;
class vtkOpenGLRenderPass;
class vtkProp;

namespace voxlume {

class Compositor {
public:
  using DrawLayer = std::function<vlm_status(DepthLimits &limits, Texture &layer)>;

  struct Request {
    vtkOpenGLRenderWindow *Window;
    Rectangle Viewport;
    bool HasGeometry;
    const vlm_frame *Frame;
    DrawLayer Draw;
  };

  vlm_status OverOpaqueGeometry(const Request &request, vlm_job *job);
  vlm_status WithinPeel(const Request &request, vtkOpenGLRenderPass *peeling,
                        vtkAbstractMapper *mapper, vtkProp *prop, vlm_job *job);

private:
  bool AllocateLayers(const Request &request, int count);
  void BindLayers(const Request &request, Uniforms &uniforms) const;
  vtkTextureObject *CopyDepth(const Request &request);

  std::array<Texture, 2> Layers;
  Texture PeelRanges, Depth;
  std::vector<float> DepthInMemory;
  vtkNew<vtkOpenGLFramebufferObject> DepthFramebuffer, Framebuffer;
  Programs Shaders;
};

} // namespace voxlume

#endif
