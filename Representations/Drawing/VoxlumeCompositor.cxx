#include "VoxlumeCompositor.h"

#include "VoxlumeShaders.h"

#include <vtkOpenGLRenderPass.h>

namespace voxlume {

bool Compositor::AllocateCanvases(const Request &request, int count) {
  bool fits = true;
  for (int i = 0; i < count; ++i)
    fits &= this->Canvases[i].Allocate(request.Window, RGBA8, Filter::Linear, request.Viewport[2],
                                       request.Viewport[3]);
  return fits;
}

void Compositor::BindCanvases(const Request &request, Uniforms &uniforms) const {
  const vlm_rays &rays = request.Frame->rays;
  const Rectangle &filled = request.Filled;
  uniforms.Set("coverHighlights", {request.Frame->divided ? 1.0F : 0.0F});
  uniforms.Set("firstCanvas", this->Canvases[0].Get());
  uniforms.Set("secondCanvas", this->Canvases[1].Get());
  uniforms.Set("canvasPerPixel",
               {static_cast<float>(rays.width) / static_cast<float>(request.Viewport[2]),
                static_cast<float>(rays.height) / static_cast<float>(request.Viewport[3])});
  uniforms.Set("canvasFilled", {static_cast<float>(filled[0]), static_cast<float>(filled[1]),
                                static_cast<float>(filled[0] + filled[2]),
                                static_cast<float>(filled[1] + filled[3])});
}

// A blit, unlike a copy, also works from a multisampled buffer. It needs the same format on both
// sides, and passes such as tone mapping draw to depth buffers of their own kind.
vtkTextureObject *Compositor::CopyDepth(const Request &request) {
  vtkOpenGLState *state = request.Window->GetState();
  const Rectangle &viewport = request.Viewport;
  const Format drawn = DrawnDepthFormat();
  const bool copies = request.HasGeometry && drawn.Internal != 0;
  if (!this->Depth.Allocate(request.Window, copies ? drawn : Depth32F, Filter::Nearest, viewport[2],
                            viewport[3]))
    return nullptr;

  const ScopedState saved(state);
  state->vtkglDisable(GL_SCISSOR_TEST);
  state->vtkglDepthMask(GL_TRUE);
  GLint scene = 0;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &scene);
  state->PushFramebufferBindings();
  AttachDepthAlone(request.Window, this->DepthFramebuffer, this->Depth);
  if (copies) {
    state->vtkglBindFramebuffer(GL_READ_FRAMEBUFFER, scene);
    glBlitFramebuffer(viewport[0], viewport[1], viewport[0] + viewport[2],
                      viewport[1] + viewport[3], 0, 0, viewport[2], viewport[3],
                      GL_DEPTH_BUFFER_BIT, GL_NEAREST);
  } else {
    state->vtkglClearDepth(1);
    state->vtkglClear(GL_DEPTH_BUFFER_BIT);
  }
  state->PopFramebufferBindings();
  return this->Depth.Get();
}

vlm_status Compositor::OverOpaqueGeometry(const Request &request, vlm_job *job) {
  if (!this->AllocateCanvases(request, 1))
    return FailGPU(job, "the memory for the picture");
  DepthLimits limits([&] { return this->CopyDepth(request); }, request.Viewport[2],
                     request.Viewport[3], this->DepthInMemory);
  limits.Unlimited = !request.HasGeometry;
  VLM_TRY(request.Draw(limits, this->Canvases[0]));

  const Rectangle &viewport = request.Viewport;
  const int size[2] = {request.Frame->rays.width, request.Frame->rays.height};
  const bool sameSize = size[0] == viewport[2] && size[1] == viewport[3];
  vtkOpenGLQuadHelper *quad = nullptr;
  VLM_TRY(this->Shaders.Ready(request.Window,
                              FragmentSource({{"PIXEL_FOR_PIXEL", sameSize}}, glsl::Composite),
                              "compositing", quad, job));
  vtkOpenGLState *state = request.Window->GetState();
  const ScopedState saved(state);
  const Rectangle &filled = request.Filled;
  Rectangle covered;
  for (int axis = 0; axis < 2; ++axis) {
    const int64_t pixels = viewport[2 + axis], first = filled[axis] * pixels / size[axis];
    covered[axis] = viewport[axis] + static_cast<int>(first);
    covered[2 + axis] = static_cast<int>(
        vlm_divide_up((filled[axis] + filled[2 + axis]) * pixels, size[axis]) - first);
  }
  state->vtkglViewport(covered[0], covered[1], covered[2], covered[3]);
  state->vtkglEnable(GL_BLEND);
  state->vtkglBlendEquation(GL_FUNC_ADD);
  state->vtkglBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  const ScopedFirstBuffer firstBuffer;
  Uniforms uniforms(quad->Program);
  this->BindCanvases(request, uniforms);
  uniforms.Set("viewportOrigin",
               {static_cast<float>(viewport[0]), static_cast<float>(viewport[1])});
  quad->Render();
  return VLM_OK;
}

vlm_status Compositor::WithinPeel(const Request &request, vtkOpenGLRenderPass *peeling,
                                  vtkAbstractMapper *mapper, vtkProp *prop, vlm_job *job) {
  const int width = request.Viewport[2], height = request.Viewport[3];
  if (!this->AllocateCanvases(request, 2) ||
      !this->PeelRanges.Allocate(request.Window, RGBA32F, Filter::Nearest, width, height))
    return FailGPU(job, "the memory for the picture");
  const auto drawPeel = [&](bool noteRanges) {
    std::string unused,
        source =
            FragmentSource({{"NOTE_RANGES", noteRanges}, {"PIXEL_FOR_PIXEL", false}}, glsl::Peel);
    peeling->PreReplaceShaderValues(unused, unused, source, mapper, prop);
    vtkOpenGLQuadHelper *quad = nullptr;
    VLM_TRY(this->Shaders.Ready(request.Window, source, "depth peeling", quad, job));
    const ScopedState saved(request.Window->GetState());
    peeling->SetShaderParameters(quad->Program, mapper, prop, quad->VAO);
    Uniforms uniforms(quad->Program);
    this->BindCanvases(request, uniforms);
    uniforms.Set("in_inverseWindowSize",
                 {1 / static_cast<float>(width), 1 / static_cast<float>(height)});
    quad->Render();
    return VLM_OK;
  };
  {
    const ScopedTarget target(request.Window, this->Framebuffer, this->PeelRanges,
                              {0, 0, width, height});
    request.Window->GetState()->vtkglClearColor(0, 0, 0, 0);
    request.Window->GetState()->vtkglClear(GL_COLOR_BUFFER_BIT);
    VLM_TRY(drawPeel(true));
  }
  DepthLimits limits([&] { return this->PeelRanges.Get(); }, width, height, this->DepthInMemory);
  for (int i = 0; i < 2; ++i) {
    limits.StartChannel = 2 * i;
    limits.EndChannel = 2 * i + 1;
    VLM_TRY(request.Draw(limits, this->Canvases[i]));
  }
  return drawPeel(false);
}

} // namespace voxlume
