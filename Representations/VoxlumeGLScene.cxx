#include "VoxlumeGLScene.h"

namespace voxlume {

vlm_status GLScene::Update(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job) {
  if (this->VolumeVersion != scene.VolumeVersion()) {
    VLM_TRY(scene.RestoreVoxels(job));
    VLM_TRY(this->UploadVolume(window, scene.Get().packed, job));
    this->VolumeVersion = scene.VolumeVersion();
    ++this->Uploads;
    scene.DropVoxels();
  }
  if (this->FunctionVersion != scene.FunctionVersion()) {
    VLM_TRY(this->UploadFunction(window, scene.Get(), job));
    this->FunctionVersion = scene.FunctionVersion();
  }
  return VLM_OK;
}

vlm_status GLScene::UploadVolume(vtkOpenGLRenderWindow *window, const vlm_packed &packed,
                                 vlm_job *job) {
  const int64_t *size = packed.size;
  this->Valid.Release();
  if (!this->Levels.Allocate(window, RG16, Filter::Linear, size[0], size[1], size[2]) ||
      !this->Normals.Allocate(window, RGBA8, Filter::Linear, size[0], size[1], size[2]) ||
      (packed.valid &&
       !this->Valid.Allocate(window, R8, Filter::Nearest, size[0], size[1], size[2])))
    return FailGPU(job, "the memory for the volume");
  const int64_t slice = size[0] * size[1];
  std::vector<uint32_t> levels(slice), normals(slice);
  for (int64_t z = 0; z < size[2]; ++z) {
    vlm_split_voxels(packed.voxels + z * slice, slice, levels.data(), normals.data());
    this->Levels.WriteSlices(z, 1, levels.data());
    this->Normals.WriteSlices(z, 1, normals.data());
  }
  if (packed.valid)
    this->Valid.WriteAll(packed.valid);
  return VLM_OK;
}

vlm_status GLScene::UploadFunction(vtkOpenGLRenderWindow *window, const vlm_scene &scene,
                                   vlm_job *job) {
  const int64_t *bricks = scene.packed.brick_size;
  if (!this->Distances.Allocate(window, R8UI, Filter::Nearest, bricks[0], bricks[1], bricks[2]) ||
      !this->Sums.HoldList(window, RGBA32UI, scene.table.sums, vlm_table_entries(&scene.table),
                           sizeof *scene.table.sums) ||
      !this->ThirdFactor.Allocate(window, R32F, Filter::Nearest, VLM_THIRD_LEVELS, 1))
    return FailGPU(job, "the memory for the transfer function");
  this->Distances.WriteAll(scene.occupancy.distance);
  this->ThirdFactor.WriteAll(scene.table.third_factor);
  return VLM_OK;
}

Defines GLScene::Switches(const vlm_scene &scene) {
  return {{"HAS_GAPS", scene.packed.valid != nullptr}, {"SEPARABLE", scene.table.separable}};
}

void GLScene::Bind(const vlm_scene &scene, Uniforms &uniforms) const {
  uniforms.Set("levelVolume", this->Levels.Get());
  uniforms.Set("normalVolume", this->Normals.Get());
  uniforms.Set("validVolume", this->Valid.Get());
  uniforms.Set("distanceMap", this->Distances.Get());
  uniforms.Set("tableSums", this->Sums.Get());
  uniforms.Set("thirdFactor", this->ThirdFactor.Get());
  float volumeSize[3], scale[3], offset[3], size[3];
  for (int axis = 0; axis < 3; ++axis) {
    volumeSize[axis] = static_cast<float>(scene.packed.size[axis]);
    scale[axis] = scene.table.axes[axis].scale * VLM_TOP_LEVEL;
    offset[axis] = scene.table.axes[axis].offset;
    size[axis] = static_cast<float>(scene.table.axes[axis].size);
  }
  uniforms.Set("volumeSize", volumeSize, 3);
  uniforms.Set("tableScale", scale, 3);
  uniforms.Set("tableOffset", offset, 3);
  uniforms.Set("tableSize", size, 3);
  uniforms.Set("extinctionPerCount", {scene.table.extinction_per_count});
}

} // namespace voxlume
