// Fits a back end's picture into ParaView's scene: behind opaque geometry, and between the peels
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
  using DrawCanvas = std::function<vlm_status(DepthLimits &limits, Texture &canvas)>;

  struct Request {
    vtkOpenGLRenderWindow *Window;
    Rectangle Viewport;
    bool HasGeometry;
    const vlm_frame *Frame;
    Rectangle Filled; // of the frame's pixels
    DrawCanvas Draw;
  };

  vlm_status OverOpaqueGeometry(const Request &request, vlm_job *job);
  vlm_status WithinPeel(const Request &request, vtkOpenGLRenderPass *peeling,
                        vtkAbstractMapper *mapper, vtkProp *prop, vlm_job *job);

private:
  bool AllocateCanvases(const Request &request, int count);
  void BindCanvases(const Request &request, Uniforms &uniforms) const;
  vtkTextureObject *CopyDepth(const Request &request);

  std::array<Texture, 2> Canvases;
  Texture PeelRanges, Depth;
  std::vector<float> DepthInMemory;
  vtkNew<vtkOpenGLFramebufferObject> DepthFramebuffer, Framebuffer;
  Programs Shaders;
};

} // namespace voxlume

#endif
