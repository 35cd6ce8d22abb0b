#include "VoxlumeGLBackend.h"

#include "VoxlumeGLUniforms.h"
#include "VoxlumeMixSource.h"
#include "VoxlumeShaders.h"

#include <algorithm>
#include <cstdlib>

namespace voxlume {
namespace {

vlm_status UploadBounds(vtkOpenGLRenderWindow *window, const vlm_ray_bounds &bounds,
                        Texture &texture, vlm_job *job) {
  if (texture.Allocate(window, RG32F, Filter::Nearest, bounds.size[0], bounds.size[1]) &&
      texture.WriteAll(bounds.depths))
    return VLM_OK;
  return FailGPU(job, "the memory for the picture");
}

vlm_status DrawInBands(vtkOpenGLRenderWindow *window, vtkOpenGLQuadHelper *quad,
                       const int rectangle[4], double samplesInRay, vlm_job *job) {
  const int rows = static_cast<int>(
      vlm_clamp(MostSamplesAtOnce / (rectangle[2] * samplesInRay), 1, std::max(rectangle[3], 1)));
  for (int row = 0; row < rectangle[3]; row += rows) {
    if (row > 0)
      glFlush();
    window->GetState()->vtkglViewport(rectangle[0], rectangle[1] + row, rectangle[2],
                                      std::min(rows, rectangle[3] - row));
    quad->Render();
    // At once, since some builds of VTK take the error flags in their own calls.
    VLM_TRY(CheckErrors("rays were cast", job));
  }
  return VLM_OK;
}

double SamplesInRay(const vlm_layer &layer) {
  return vlm_most_steps(layer.frame) * layer.scene->baked.table_count;
}

} // namespace

vlm_status GLBackend::Load(vtkOpenGLRenderWindow *window, const Mixture &mixed, const Plans &plans,
                           vlm_job *job) {
  for (auto resident = this->Residents.begin(); resident != this->Residents.end();)
    resident = plans.count(resident->first) ? std::next(resident) : this->Residents.erase(resident);
  for (const Layer *layer : mixed.Sources) {
    GLScene &resident = this->Residents.emplace(layer->Id(), this->Tables).first->second;
    VLM_TRY(resident.Update(window, *layer, *plans.at(layer->Id()), job));
  }
  return this->Tables.Update(window, mixed.Sources)
             ? VLM_OK
             : FailGPU(job, "the memory for the lookup tables");
}

int GLBackend::VolumeUploads() const {
  int uploads = 0;
  for (const auto &resident : this->Residents)
    uploads += resident.second.VolumeUploads();
  return uploads;
}

GLScene &GLBackend::ResidentOf(const Mixture &mixed, int layer) {
  return this->Residents.at(mixed.Sources[layer]->Id());
}

vlm_status GLBackend::UploadFrames(const DrawRequest &request, vlm_job *job) {
  const Mixture &mixed = request.Mixed;
  std::vector<const vlm_light_map *> maps(mixed.Displays.size());
  std::vector<const vlm_soft_light *> soft(maps.size());
  for (int i = 0; i < mixed.Count(); ++i) {
    const vlm_layer &layer = mixed.Layers[i];
    VLM_TRY(this->ResidentOf(mixed, i).UploadCutAway(request.Window, layer.frame->cut, job));
    soft[layer.display] = layer.soft;
    if (layer.light_map)
      maps[layer.display] = layer.light_map;
  }
  this->OfDisplays.resize(maps.size());
  for (size_t display = 0; display < maps.size(); ++display) {
    DisplayTextures &textures = this->OfDisplays[display];
    const vlm_picture &picture = mixed.Displays[display].View.light_picture;
    if (picture.rgba && !(textures.Picture.Allocate(request.Window, RGBA8, Filter::Linear,
                                                    picture.width, picture.height) &&
                          textures.Picture.WriteAll(picture.rgba)))
      return FailGPU(job, "the memory for the light's picture");
    const vlm_light_map *map = maps[display];
    const int64_t size[3] = {map ? map->size[2] : 0, map ? map->size[0] : 0,
                             map ? map->size[1] : 0};
    if (!textures.LightMap.HoldVolume(request.Window, R8, Filter::Linear, size,
                                      map ? map->columns : nullptr))
      return FailGPU(job, "the memory for shadows");
    if (!textures.Soft.Update(request.Window, soft[display]))
      return FailGPU(job, "the memory for soft light");
  }
  return VLM_OK;
}

vlm_status GLBackend::Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                           vlm_job *job) {
  const Mixture &mixed = request.Mixed;
  VLM_TRY(this->UploadFrames(request, job));
  // This reads the scene's framebuffer, which is about to be unbound.
  if (!limits.OnGPU())
    return FailGPU(job, "the memory for the scene's depths");
  if (request.Light) {
    if (!this->Shadows)
      this->Shadows.reset(new HalfAngle);
    return this->Shadows->Draw(request, this->ResidentOf(mixed, 0),
                               this->OfDisplays[mixed.Layers[0].display].Picture, limits, canvas,
                               job);
  }
  this->Shadows.reset();
  const ScopedTarget target(request.Window, this->Framebuffer, canvas, request.Filled);
  if (mixed.Count() == 1)
    return this->CastRays(request, 0, limits, job);

  // The projections add up first, and then the media go behind them.
  vtkOpenGLState *state = request.Window->GetState();
  state->vtkglClearColor(0, 0, 0, 0);
  state->vtkglClear(GL_COLOR_BUFFER_BIT);
  state->vtkglEnable(GL_BLEND);
  state->vtkglBlendFunc(GL_ONE, GL_ONE);
  std::vector<int> media;
  for (int i = 0; i < mixed.Count(); ++i)
    if (vlm_is_projected(&mixed.Layers[i]))
      VLM_TRY(this->CastRays(request, i, limits, job));
    else
      media.push_back(i);
  state->vtkglBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
  if (media.size() == 1)
    return this->CastRays(request, media.front(), limits, job);
  return media.empty() ? VLM_OK : this->MixLayers(request, media, limits, job);
}

Defines GLBackend::SwitchesOf(const Mixture &mixed, int layer) {
  const vlm_layer &own = mixed.Layers[layer];
  Defines switches = this->ResidentOf(mixed, layer).Switches(*own.scene, *own.frame);
  AddLightSwitches(*own.frame, switches);
  GLSoftLight::AddSwitches(own, switches);
  switches["DIVIDED"] = own.frame->divided;
  switches["LIGHT_MAP"] = own.light_map != nullptr;
  return switches;
}

void GLBackend::BindDisplay(const vlm_layer &layer, DepthLimits &limits, Uniforms &uniforms) const {
  const DisplayTextures &textures = this->OfDisplays[layer.display];
  BindRays(*layer.frame, &limits, uniforms);
  BindLight(*layer.frame, textures.Picture, uniforms);
  textures.Soft.Bind(layer, uniforms);
  uniforms.Set("rayBounds", this->Bounds.Get());
  if (!layer.light_map)
    return;
  uniforms.Set("lightMap", textures.LightMap.Get());
  uniforms.Set("mapProject", layer.light_map->project[0], 4, 4);
  uniforms.Set("shadowStrength", {layer.frame->shadow_strength});
}

vlm_status GLBackend::CastRays(const DrawRequest &request, int layer, DepthLimits &limits,
                               vlm_job *job) {
  const vlm_layer &own = request.Mixed.Layers[layer];
  VLM_TRY(UploadBounds(request.Window, own.frame->bounds, this->Bounds, job));
  vtkOpenGLQuadHelper *quad = nullptr;
  VLM_TRY(
      this->Shaders.Ready(request.Window,
                          FragmentSource(this->SwitchesOf(request.Mixed, layer),
                                         vlm_is_projected(&own) ? glsl::Project : glsl::RayCast),
                          "ray casting", quad, job));
  Uniforms uniforms(quad->Program);
  this->ResidentOf(request.Mixed, layer).Bind(*own.scene, *own.frame, uniforms);
  this->BindDisplay(own, limits, uniforms);
  if (uniforms.LacksUnits())
    return FailGPU(job, "enough texture units for this function and light");
  return DrawInBands(request.Window, quad, own.frame->bounds.pixels, SamplesInRay(own), job);
}

vlm_status GLBackend::MixLayers(const DrawRequest &request, const std::vector<int> &layers,
                                DepthLimits &limits, vlm_job *job) {
  std::vector<vlm_layer> media;
  std::vector<MixedLayer> described;
  for (const int index : layers) {
    const vlm_layer &layer = request.Mixed.Layers[index];
    const bool shares = !media.empty() && vlm_share_rays(&media.back(), &layer);
    described.push_back({this->SwitchesOf(request.Mixed, index),
                         shares ? described.back().Rays : static_cast<int>(media.size())});
    media.push_back(layer);
  }
  vlm_ray_bounds bounds;
  VLM_TRY(vlm_unite_bounds(media.data(), static_cast<int>(media.size()), &bounds, job));
  const vlm_status uploaded = UploadBounds(request.Window, bounds, this->Bounds, job);
  std::free(bounds.depths);
  VLM_TRY(uploaded);

  vtkOpenGLQuadHelper *quad = nullptr;
  VLM_TRY(this->Shaders.Ready(request.Window, MixSource(described), "mixing layers", quad, job));
  Uniforms uniforms(quad->Program);
  double samples = 0;
  for (size_t i = 0; i < media.size(); ++i) {
    uniforms.Suffix = LayerSuffix(static_cast<int>(i));
    this->ResidentOf(request.Mixed, layers[i]).Bind(*media[i].scene, *media[i].frame, uniforms);
    uniforms.Suffix = RaysSuffix(described[i].Rays);
    this->BindDisplay(media[i], limits, uniforms);
    double terms[2];
    vlm_convert_depth(media.front().frame, media[i].frame, terms);
    uniforms.Set("depthFromLead", {static_cast<float>(terms[0]), static_cast<float>(terms[1])});
    samples += SamplesInRay(media[i]);
  }
  if (uniforms.LacksUnits())
    return FailGPU(job, "enough texture units for these layers");
  return DrawInBands(request.Window, quad, bounds.pixels, samples, job);
}

} // namespace voxlume
