#include "VoxlumeShadows.h"

#include "vlm_light_camera.h"
#include "vlm_light_pass.h"

#include <algorithm>

namespace voxlume {
namespace {

int SlicingSide(const vlm_view &view) {
  GLint limit = 0;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limit);
  return std::min(vlm_light_buffer_side(&view), limit);
}

} // namespace

vlm_status Shadows::Update(const Request &request, vlm_job *job) {
  vlm_frame_release(&this->Light);
  this->Depths.reset();
  if (!request.Eye.shadows || !request.Mapped) {
    vlm_light_map_release(&this->Map);
    this->MappedVersion = -1;
  }
  if (!request.Eye.shadows)
    return VLM_OK;
  const vlm_scene &scene = request.Source.Get();
  const int side =
      request.Mapped ? vlm_light_map_side(&scene.packed, &request.View) : SlicingSide(request.View);
  const vlm_view fromLight = vlm_view_from_light(&scene.packed, &request.View, side, false);
  VLM_TRY(vlm_frame_prepare_beside(&scene, &fromLight, &request.Eye, &this->Light, job));
  vtkRenderer *renderer = request.Renderer;
  const std::vector<vtkActor *> surfaces =
      request.FromGeometry ? Blockers::Find(renderer) : std::vector<vtkActor *>();
  bool blocked = !surfaces.empty();
  VLM_TRY(vlm_anywhere(request.Source.Team(), &blocked, job));
  this->Depths.reset(
      new DepthLimits([this, renderer, surfaces,
                       fromLight] { return this->Geometry.Draw(renderer, surfaces, fromLight); },
                      side, side, this->Geometry.InMemory));
  this->Depths->Unlimited = !blocked;
  return request.Mapped ? this->UpdateMap(request, job) : VLM_OK;
}

vlm_status Shadows::UpdateMap(const Request &request, vlm_job *job) {
  const vlm_team *team = request.Source.Team();
  const vlm_depth_limits *blockers = this->Depths->InMemory();
  if (!blockers && !this->Depths->Unlimited)
    return FailGPU(job, "the buffers for shadows");
  std::vector<float> &depths = this->Geometry.InMemory;
  if (blockers)
    VLM_TRY(
        vlm_reduce(team, VLM_MIN_FLOAT, depths.data(), static_cast<int64_t>(depths.size()), job));
  bool stale = blockers || this->MappedVersion != request.Source.Version().Animation ||
               !vlm_same_shadows(&this->MappedLight, &this->Light);
  VLM_TRY(vlm_anywhere(team, &stale, job));
  if (!stale)
    return VLM_OK;
  this->MappedVersion = -1;
  VLM_TRY(vlm_light_map_fill(&request.Source.Get(), &this->Light, blockers, request.InstructionSet,
                             &this->Map, job));
  this->MappedLight = this->Light;
  this->MappedVersion = blockers ? -1 : request.Source.Version().Animation;
  return VLM_OK;
}

void Shadows::Lend(DrawRequest &drawing) {
  const bool sliced = this->Depths && !this->Map.columns;
  drawing.LightMap = this->Map.columns ? &this->Map : nullptr;
  drawing.Light = sliced ? &this->Light : nullptr;
  drawing.Blockers = sliced ? this->Depths.get() : nullptr;
}

} // namespace voxlume
