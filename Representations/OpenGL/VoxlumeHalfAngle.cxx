#include "VoxlumeHalfAngle.h"

#include "VoxlumeGLUniforms.h"
#include "VoxlumeShaders.h"

#include <vtkOpenGLShaderCache.h>

namespace voxlume {
namespace {

constexpr float Dark = 0.001F;

using ScopedSlices = voxlume::Owned<vlm_slices, vlm_slices_release>;

bool HasPatches(const vlm_coverage &coverage, int slab) {
  return coverage.first[slab + 1] > coverage.first[slab];
}

double PixelsOf(const vlm_coverage &coverage, int slab) {
  return (coverage.first[slab + 1] - coverage.first[slab]) * std::pow(coverage.side, 2);
}

// Patches are drawn as points, whose size OpenGL may limit to as little as one pixel.
int LargestPoint() {
  GLfloat range[2] = {1, 1};
  glGetFloatv(GL_POINT_SIZE_RANGE, range);
  return static_cast<int>(range[1]);
}

} // namespace

bool HalfAngle::Allocate(Side &side, const vlm_frame &frame, int buffers, int slabs) {
  side.Width = frame.rays.width;
  side.Height = frame.rays.height;
  side.Current = 0;
  if (!side.Rays.Allocate(this->Window, RGBA32F, Filter::Nearest, side.Width, side.Height) ||
      !side.Selected.Allocate(this->Window, Depth32F, Filter::Nearest, side.Width, side.Height) ||
      !side.Patches.HoldList(this->Window, RG16UI, side.Coverage->patches,
                             side.Coverage->first[slabs], sizeof *side.Coverage->patches))
    return false;
  vtkOpenGLState *state = this->Window->GetState();
  AttachDepthAlone(this->Window, side.Selecting, side.Selected);
  for (int i = 0; i < buffers; ++i) {
    if (!side.Accumulated[i].Allocate(this->Window, RGBA16, Filter::Linear, side.Width,
                                      side.Height))
      return false;
    side.Targets[i]->SetContext(this->Window);
    side.Targets[i]->Bind();
    side.Targets[i]->AddColorAttachment(0, side.Accumulated[i].Get());
    side.Targets[i]->AddDepthAttachment(side.Selected.Get());
    side.Targets[i]->ActivateDrawBuffers(1);
    side.Targets[i]->ActivateReadBuffer(0);
    const float initial = &side == &this->Light ? 1 : 0;
    state->vtkglClearColor(initial, initial, initial, initial);
    state->vtkglClear(GL_COLOR_BUFFER_BIT);
  }
  return true;
}

vlm_status HalfAngle::TableRays(Side &side, const vlm_frame &frame, DepthLimits &limits,
                                Defines switches, const Texture &picture, vlm_job *job) {
  switches["FROM_LIGHT"] = &side == &this->Light;
  vtkOpenGLQuadHelper *quad = nullptr;
  VLM_TRY(this->Shaders.Ready(this->Window, FragmentSource(switches, glsl::SliceRays), "shadows",
                              quad, job));
  const ScopedTarget target(this->Window, this->Scratch, side.Rays,
                            {0, 0, side.Width, side.Height});
  Uniforms uniforms(quad->Program);
  BindRays(frame, &limits, uniforms);
  BindLight(frame, picture, uniforms);
  quad->Render();
  return VLM_OK;
}

void HalfAngle::Use(vtkOpenGLFramebufferObject *framebuffer, vtkShaderProgram *program) {
  framebuffer->Bind(GL_DRAW_FRAMEBUFFER);
  this->Window->GetShaderCache()->ReadyShaderProgram(program);
}

void HalfAngle::DrawSlab(const Side &side, int slab, vtkShaderProgram *program) {
  const int *first = side.Coverage->first + slab;
  // OpenGL may drop a point whose centre lies outside the viewport, so the viewport is rounded up
  // to whole patches.
  const int patch = side.Coverage->side,
            across = static_cast<int>(vlm_divide_up(side.Width, patch)),
            up = static_cast<int>(vlm_divide_up(side.Height, patch));
  this->Window->GetState()->vtkglViewport(0, 0, across * patch, up * patch);
  this->Window->GetState()->vtkglPointSize(static_cast<float>(patch));
  Uniforms uniforms(program);
  uniforms.Set("patches", side.Patches.Get());
  uniforms.Set("layoutOfPatches",
               {static_cast<float>(across), static_cast<float>(up), static_cast<float>(patch)});
  this->NoAttributes->Bind();
  glDrawArrays(GL_POINTS, first[0], first[1] - first[0]);
  this->NoAttributes->Release();
}

void HalfAngle::SelectRays(Side &side, const DrawRequest &request, const vlm_slices &slices,
                           int slab) {
  if (!HasPatches(*side.Coverage, slab))
    return;
  const bool fromEye = &side == &this->Eye;
  // An eye ray is finished once it is opaque, unless later slices go in front of it. A light ray is
  // finished once it is dark, unless diffusion can bring light in from the side.
  const bool canFinish = fromEye ? !slices.back_to_front : request.Light->diffusion == 0;
  const auto first = static_cast<float>(slab * VLM_SLAB);
  this->Use(side.Selecting, this->Selection);
  Uniforms uniforms(this->Selection);
  this->Resident->Bind(request.Source(), request.Frame(), uniforms);
  BindRays(fromEye ? request.Frame() : *request.Light, nullptr, uniforms);
  uniforms.Set("rayTable", side.Rays.Get());
  uniforms.Set("slicePlane", slices.plane, 4);
  uniforms.Set("slab", {first - static_cast<float>(fromEye ? 1 : 1 + VLM_SLICES_PER_DRAW),
                        first + static_cast<float>(VLM_SLAB)});
  uniforms.Set("lag", {fromEye ? 0 : VLM_SHADOW_LAG});
  uniforms.Set("progress", side.Accumulated[side.Current].Get());
  uniforms.Set("pick", {fromEye ? 0.0F : -1.0F, 0, 0, fromEye ? 1.0F : 0.0F});
  uniforms.Set("finishedAt", {!canFinish ? 2 : fromEye ? VLM_OPAQUE : -Dark});
  vtkOpenGLState *state = this->Window->GetState();
  state->vtkglDepthFunc(GL_ALWAYS);
  state->vtkglDepthMask(GL_TRUE);
  this->DrawSlab(side, slab, this->Selection);
  state->vtkglDepthMask(GL_FALSE);
  state->vtkglDepthFunc(GL_LESS);
}

void HalfAngle::Diffuse(const vlm_frame &light, const vlm_slices &slices, int slice, int count) {
  float tap[2];
  vlm_diffusion_tap(&light, &slices, slice, count, tap);
  vtkOpenGLState *state = this->Window->GetState();
  Side &side = this->Light;
  this->Use(side.Targets[1 - side.Current], this->Diffusion->Program);
  Uniforms uniforms(this->Diffusion->Program);
  uniforms.Set("lightBuffer", side.Accumulated[side.Current].Get());
  uniforms.Set("tap", tap, 2);
  const Rectangle lit = FilledPart(light);
  const int margin = side.Width / 24;
  state->vtkglViewport(lit[0] - margin, lit[1] - margin, lit[2] + 2 * margin, lit[3] + 2 * margin);
  state->vtkglDisable(GL_BLEND);
  state->vtkglDisable(GL_DEPTH_TEST);
  this->Diffusion->Render();
  state->vtkglEnable(GL_DEPTH_TEST);
  state->vtkglEnable(GL_BLEND);
  side.Current = 1 - side.Current;
}

void HalfAngle::Sweep(const DrawRequest &request, const vlm_slices &slices) {
  vtkOpenGLState *state = this->Window->GetState();
  const vlm_frame &light = *request.Light;
  state->vtkglEnable(GL_BLEND);
  state->vtkglEnable(GL_DEPTH_TEST);
  state->vtkglDepthFunc(GL_LESS);
  double samples = 0;
  for (int slice = 0; slice < slices.slab_count * VLM_SLAB; slice += VLM_SLICES_PER_DRAW) {
    const int slab = slice / VLM_SLAB;
    samples += (PixelsOf(slices.eye, slab) + PixelsOf(slices.light, slab)) *
               int{VLM_SLICES_PER_DRAW} * request.Source().baked.table_count;
    if (samples > MostSamplesAtOnce) {
      glFlush();
      samples = 0;
    }
    if (slice % VLM_SLAB == 0) {
      this->SelectRays(this->Eye, request, slices, slab);
      this->SelectRays(this->Light, request, slices, slab);
    }
    if (HasPatches(slices.light, slab)) {
      this->Use(this->Light.Targets[this->Light.Current], this->LightSlice);
      Uniforms(this->LightSlice).Set("slice", {static_cast<float>(slice)});
      state->vtkglBlendFunc(GL_DST_ALPHA, GL_ZERO);
      this->DrawSlab(this->Light, slab, this->LightSlice);
    }
    for (const bool frontToBack : {true, false}) {
      if (!HasPatches(slices.eye, slab) ||
          !(frontToBack ? slices.front_to_back : slices.back_to_front))
        continue;
      this->Use(this->Eye.Targets[0], this->EyeSlice);
      Uniforms uniforms(this->EyeSlice);
      uniforms.Set("slice", {static_cast<float>(slice)});
      uniforms.Set("order", {frontToBack ? 1.0F : -1.0F});
      uniforms.Set("lightBuffer", this->Light.Accumulated[this->Light.Current].Get());
      if (frontToBack)
        state->vtkglBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
      else
        state->vtkglBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
      this->DrawSlab(this->Eye, slab, this->EyeSlice);
    }
    if (light.diffusion > 0)
      this->Diffuse(light, slices, slice, VLM_SLICES_PER_DRAW);
  }
}

vlm_status HalfAngle::Draw(const DrawRequest &request, const GLScene &resident,
                           const Texture &picture, DepthLimits &limits, Texture &canvas,
                           vlm_job *job) {
  const vlm_scene &scene = request.Source();
  const vlm_frame &eye = request.Frame(), &light = *request.Light;
  this->Window = request.Window;
  this->Resident = &resident;
  ScopedSlices slices;
  VLM_TRY(vlm_plan_slices(&scene, &eye, &light, LargestPoint(), &slices, job));
  this->Eye.Coverage = &slices.eye;
  this->Light.Coverage = &slices.light;

  Defines switches = resident.Switches(scene, eye);
  AddLightSwitches(eye, switches);
  switches["HAS_DENSE_MATTER"] = light.has_dense_matter;
  const auto onPatches = [&](const char *shader, vtkShaderProgram *&program) {
    return ReadyProgram(this->Window, glsl::Patches, FragmentSource(switches, shader), "shadows",
                        program, job);
  };
  VLM_TRY(onPatches(glsl::EyeSlice, this->EyeSlice));
  switches["CUBIC"] = 0; // A shadow is too soft to show it.
  VLM_TRY(onPatches(glsl::LightSlice, this->LightSlice));
  VLM_TRY(onPatches(glsl::SelectRays, this->Selection));
  VLM_TRY(this->Shaders.Ready(this->Window, FragmentSource({}, glsl::Diffuse), "soft shadows",
                              this->Diffusion, job));

  if (!request.Blockers->OnGPU())
    return FailGPU(job, "the buffers for shadows");
  const ScopedTarget target(this->Window, this->Output, canvas, FilledPart(eye));
  if (!this->Allocate(this->Eye, eye, 1, slices.slab_count) ||
      !this->Allocate(this->Light, light, light.diffusion > 0 ? 2 : 1, slices.slab_count))
    return FailGPU(job, "the buffers for shadows");
  VLM_TRY(this->TableRays(this->Eye, eye, limits, switches, picture, job));
  VLM_TRY(this->TableRays(this->Light, light, *request.Blockers, switches, picture, job));

  Uniforms eyeUniforms(this->EyeSlice), lightUniforms(this->LightSlice);
  for (Side *side : {&this->Eye, &this->Light}) {
    const bool fromEye = side == &this->Eye;
    Uniforms &uniforms = fromEye ? eyeUniforms : lightUniforms;
    this->Window->GetShaderCache()->ReadyShaderProgram(fromEye ? this->EyeSlice : this->LightSlice);
    resident.Bind(scene, eye, uniforms);
    BindRays(fromEye ? eye : light, nullptr, uniforms);
    BindLight(eye, picture, uniforms);
    uniforms.Set("rayTable", side->Rays.Get());
    uniforms.Set("slicePlane", slices.plane, 4);
    float project[4][4];
    for (int i = 0; i < 16; ++i)
      project[i / 4][i % 4] =
          light.rays.project[i / 4][i % 4] / (i < 8 ? static_cast<float>(light.rays.width) : 1);
    uniforms.Set("lightProject", project[0], 4, 4);
    uniforms.Set("shadowStrength", {eye.shadow_strength});
  }
  this->Sweep(request, slices);

  this->Eye.Targets[0]->Bind(GL_READ_FRAMEBUFFER);
  this->Output->Bind(GL_DRAW_FRAMEBUFFER);
  glBlitFramebuffer(0, 0, eye.rays.width, eye.rays.height, 0, 0, eye.rays.width, eye.rays.height,
                    GL_COLOR_BUFFER_BIT, GL_NEAREST);
  return CheckErrors("shadows were drawn", job);
}

} // namespace voxlume
