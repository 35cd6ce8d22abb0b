#include "VoxlumeGLState.h"

namespace voxlume {

ScopedState::ScopedState(vtkOpenGLState *state)
    : State(state), Blend(state, GL_BLEND), DepthTest(state, GL_DEPTH_TEST),
      StencilTest(state, GL_STENCIL_TEST), Scissor(state, GL_SCISSOR_TEST),
      Cull(state, GL_CULL_FACE), BlendFunction(state), ColorMask(state), DepthMask(state),
      DepthFunction(state), Viewport(state), ScissorBox(state), ClearColor(state) {
  glGetIntegerv(GL_BLEND_EQUATION_RGB, &this->ColorEquation);
  glGetIntegerv(GL_BLEND_EQUATION_ALPHA, &this->AlphaEquation);
  glGetFloatv(GL_POINT_SIZE, &this->PointSize);
  glGetFloatv(GL_DEPTH_CLEAR_VALUE, &this->ClearDepth);
  state->vtkglDisable(GL_DEPTH_TEST);
  state->vtkglDisable(GL_STENCIL_TEST);
  state->vtkglDisable(GL_CULL_FACE);
  state->vtkglDepthMask(GL_FALSE);
}

ScopedState::~ScopedState() {
  this->State->vtkglBlendEquationSeparate(this->ColorEquation, this->AlphaEquation);
  this->State->vtkglPointSize(this->PointSize);
  this->State->vtkglClearDepth(this->ClearDepth);
}

ScopedTarget::ScopedTarget(vtkOpenGLRenderWindow *window, vtkOpenGLFramebufferObject *framebuffer,
                           const Texture &target, const Rectangle &viewport)
    : State(window->GetState()), Framebuffer(framebuffer), Saved(window->GetState()) {
  this->State->PushFramebufferBindings();
  framebuffer->SetContext(window);
  framebuffer->Bind();
  framebuffer->AddColorAttachment(0, target.Get());
  framebuffer->ActivateDrawBuffers(1);
  framebuffer->ActivateReadBuffer(0);
  this->State->vtkglDisable(GL_BLEND);
  this->State->vtkglBlendEquation(GL_FUNC_ADD);
  this->State->vtkglColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  this->State->vtkglDisable(GL_SCISSOR_TEST);
  this->State->vtkglViewport(viewport[0], viewport[1], viewport[2], viewport[3]);
}

ScopedTarget::~ScopedTarget() {
  this->Framebuffer->RemoveColorAttachment(0);
  this->State->PopFramebufferBindings();
}

ScopedFirstBuffer::ScopedFirstBuffer() {
  glGetBooleanv(GL_COLOR_WRITEMASK, this->Mask);
  glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glColorMaski(0, this->Mask[0], this->Mask[1], this->Mask[2], this->Mask[3]);
}

ScopedFirstBuffer::~ScopedFirstBuffer() {
  glColorMask(this->Mask[0], this->Mask[1], this->Mask[2], this->Mask[3]);
}

void AttachDepthAlone(vtkOpenGLRenderWindow *window, vtkOpenGLFramebufferObject *framebuffer,
                      const Texture &depth) {
  framebuffer->SetContext(window);
  framebuffer->Bind();
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D,
                         depth.Get()->GetHandle(), 0);
  framebuffer->DeactivateDrawBuffers();
  framebuffer->DeactivateReadBuffer();
}

Format DrawnDepthFormat() {
  GLint framebuffer = 0;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
  const auto ask = [framebuffer](GLenum name) {
    GLint value = 0;
    glGetFramebufferAttachmentParameteriv(
        GL_DRAW_FRAMEBUFFER, framebuffer != 0 ? GL_DEPTH_ATTACHMENT : GL_DEPTH, name, &value);
    return value;
  };
  if (ask(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL_NONE)
    return {};
  const bool isFloat = ask(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT;
  if (ask(GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE) > 0)
    return isFloat ? Format{GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL,
                            GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 1}
                   : Format{GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 1};
  if (isFloat)
    return Depth32F;
  const GLint bits = ask(GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE);
  Format format = {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, 1};
  if (bits <= 24)
    format.Internal = bits <= 16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24;
  return format;
}

GLenum TakeError() {
  // There is one flag for each kind of error. A lost context may never stop reporting.
  constexpr int MostFlags = 16;
  const GLenum first = glGetError();
  GLenum next = first;
  for (int flag = 0; flag < MostFlags && next != GL_NO_ERROR; ++flag)
    next = glGetError();
  return first;
}

vlm_status CheckErrors(const char *during, vlm_job *job) {
  const GLenum error = TakeError();
  if (error == GL_NO_ERROR)
    return VLM_OK;
  if (error == GL_OUT_OF_MEMORY)
    return vlm_fail(job, VLM_NO_MEMORY, "OpenGL ran out of memory while %s", during);
  return vlm_fail(job, VLM_BAD_INPUT, "OpenGL raised error 0x%04x while %s", error, during);
}

vlm_status FailGPU(vlm_job *job, const char *what) {
  return vlm_fail(job, VLM_NO_MEMORY, "OpenGL could not provide %s", what);
}

} // namespace voxlume
