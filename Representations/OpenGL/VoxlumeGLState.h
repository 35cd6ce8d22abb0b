// Sets the OpenGL state that a pass relies on, restores it afterwards, and checks for errors.
#ifndef VoxlumeGLState_h
#define VoxlumeGLState_h

#include "VoxlumeTexture.h"
#include "vlm_job.h"

#include <vtkNew.h>
#include <vtkOpenGLFramebufferObject.h>
#include <vtkOpenGLState.h>

namespace voxlume {

// Restores all state that our passes change. It turns off the depth and stencil tests and culling,
// but leaves blending as it is, since depth peeling sets that for us.
class ScopedState {
public:
  explicit ScopedState(vtkOpenGLState *state);
  ~ScopedState();
  ScopedState(const ScopedState &) = delete;
  ScopedState &operator=(const ScopedState &) = delete;

private:
  vtkOpenGLState *State;
  vtkOpenGLState::ScopedglEnableDisable Blend, DepthTest, StencilTest, Scissor, Cull;
  vtkOpenGLState::ScopedglBlendFuncSeparate BlendFunction;
  vtkOpenGLState::ScopedglColorMask ColorMask;
  vtkOpenGLState::ScopedglDepthMask DepthMask;
  vtkOpenGLState::ScopedglDepthFunc DepthFunction;
  vtkOpenGLState::ScopedglViewport Viewport;
  vtkOpenGLState::ScopedglScissor ScissorBox;
  vtkOpenGLState::ScopedglClearColor ClearColor;
  GLint ColorEquation = GL_FUNC_ADD, AlphaEquation = GL_FUNC_ADD;
  GLfloat PointSize = 1, ClearDepth = 1;
};

// While it lives, drawing and reading use `target`. Blending is off, and adds if it is turned on.
class ScopedTarget {
public:
  ScopedTarget(vtkOpenGLRenderWindow *window, vtkOpenGLFramebufferObject *framebuffer,
               const Texture &target, const Rectangle &viewport);
  ~ScopedTarget();
  ScopedTarget(const ScopedTarget &) = delete;
  ScopedTarget &operator=(const ScopedTarget &) = delete;

private:
  vtkOpenGLState *State;
  vtkOpenGLFramebufferObject *Framebuffer;
  ScopedState Saved;
};

// While it lives, only the first colour buffer is written. Passes such as ambient occlusion draw to
// several, and those that a shader does not write would get undefined values.
class ScopedFirstBuffer {
public:
  ScopedFirstBuffer();
  ~ScopedFirstBuffer();

private:
  GLboolean Mask[4] = {};
};

// Binds the framebuffer with `depth` as its only attachment. OpenGL 3.2 calls such a framebuffer
// incomplete unless its draw and read buffers are both turned off.
void AttachDepthAlone(vtkOpenGLRenderWindow *window, vtkOpenGLFramebufferObject *framebuffer,
                      const Texture &depth);

// The format of the depth buffer that is being drawn to. `Internal` is 0 if there is none.
Format DrawnDepthFormat();

// Returns the first error since the last call, and clears all of them.
GLenum TakeError();

// Fails if OpenGL has raised an error. `during` completes the message.
vlm_status CheckErrors(const char *during, vlm_job *job);

vlm_status FailGPU(vlm_job *job, const char *what);

} // namespace voxlume

#endif
