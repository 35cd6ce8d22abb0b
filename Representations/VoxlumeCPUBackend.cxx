#include "VoxlumeCPUBackend.h"

namespace voxlume {

vlm_status CPUBackend::Load(vtkOpenGLRenderWindow *, Scene &scene, vlm_job *job) {
  return scene.RestoreVoxels(job);
}

int CPUBackend::LightSide(const Scene &scene, const vlm_view &view) const {
  return vlm_light_map_side(&scene.Get().packed, &view);
}

vlm_status CPUBackend::UpdateLightMap(const DrawRequest &request, vlm_job *job) {
  const vlm_depth_limits *blockers = request.Blockers->InMemory();
  if (!blockers && this->MappedVersion == request.Source.Version().Moment &&
      vlm_same_shadows(&this->MappedLight, request.Light))
    return VLM_OK;
  this->MappedVersion = -1;
  VLM_TRY(vlm_light_map_fill(&request.Source.Get(), request.Light, blockers, this->InstructionSet,
                             &this->LightMap, job));
  this->MappedLight = *request.Light;
  this->MappedVersion = blockers ? -1 : request.Source.Version().Moment;
  return VLM_OK;
}

vlm_status CPUBackend::Draw(const DrawRequest &request, DepthLimits &limits, Texture &layer,
                            vlm_job *job) {
  const vlm_frame &frame = request.Frame;
  if (request.Light) {
    VLM_TRY(this->UpdateLightMap(request, job));
  } else {
    vlm_light_map_release(&this->LightMap);
    this->MappedVersion = -1;
  }
  const int width = frame.rays.width;
  this->Pixels.resize(static_cast<size_t>(width) * frame.rays.height);
  const vlm_raycast_options options = {this->InstructionSet, limits.InMemory(),
                                       request.Light ? &this->LightMap : nullptr};
  VLM_TRY(vlm_raycast(&request.Source.Get(), &frame, &options,
                      reinterpret_cast<uint8_t *>(this->Pixels.data()), job));
  const Rectangle filled = FilledPart(frame);
  layer.Write(filled, &this->Pixels[static_cast<size_t>(filled[1]) * width + filled[0]], width);
  return VLM_OK;
}

} // namespace voxlume
