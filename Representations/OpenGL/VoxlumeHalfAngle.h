// Shadows in OpenGL, by half-angle slicing (Kniss et al. 2002, section 5.4).
#ifndef VoxlumeHalfAngle_h
#define VoxlumeHalfAngle_h

#include "VoxlumeBackend.h"
#include "VoxlumeGLScene.h"
#include "vlm_half_angle.h"

#include <vtkOpenGLVertexArrayObject.h>

namespace voxlume {

class HalfAngle {
public:
  vlm_status Draw(const DrawRequest &request, const GLScene &resident, const Texture &picture,
                  DepthLimits &limits, Texture &canvas, vlm_job *job);

private:
  // The buffers of the eye, or of the light.
  struct Side {
    Texture Rays, Patches, Selected;
    std::array<Texture, 2> Accumulated; // diffusion goes back and forth between the two
    std::array<vtkNew<vtkOpenGLFramebufferObject>, 2> Targets;
    vtkNew<vtkOpenGLFramebufferObject> Selecting;
    int Current = 0, Width = 0, Height = 0;
    const vlm_coverage *Coverage = nullptr;
  };

  bool Allocate(Side &side, const vlm_frame &frame, int buffers, int slabs);
  vlm_status TableRays(Side &side, const vlm_frame &frame, DepthLimits &limits, Defines switches,
                       const Texture &picture, vlm_job *job);
  void Use(vtkOpenGLFramebufferObject *framebuffer, vtkShaderProgram *program);
  void DrawSlab(const Side &side, int slab, vtkShaderProgram *program);
  void SelectRays(Side &side, const DrawRequest &request, const vlm_slices &slices, int slab);
  void Diffuse(const vlm_frame &light, const vlm_slices &slices, int slice, int count);
  void Sweep(const DrawRequest &request, const vlm_slices &slices);

  vtkOpenGLRenderWindow *Window = nullptr;
  const GLScene *Resident = nullptr;
  Side Eye, Light;
  Programs Shaders;
  vtkShaderProgram *EyeSlice = nullptr, *LightSlice = nullptr, *Selection = nullptr;
  vtkOpenGLQuadHelper *Diffusion = nullptr;
  vtkNew<vtkOpenGLFramebufferObject> Scratch, Output;
  vtkNew<vtkOpenGLVertexArrayObject> NoAttributes;
};

} // namespace voxlume

#endif
