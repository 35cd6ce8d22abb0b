#include "vtkVoxlumeMultivariateGradient.h"

#include "VoxlumeDistributedImage.h"
#include "vlm_multigradient.h"
#include "vlm_stencil.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeMultivariateGradient);

void vtkVoxlumeMultivariateGradient::ClearArrays() {
  this->Arrays.clear();
  this->Modified();
}

void vtkVoxlumeMultivariateGradient::AddArray(const char *name) {
  if (name && *name)
    this->Arrays.emplace_back(name);
  this->Modified();
}

vlm_status vtkVoxlumeMultivariateGradient::AddArrays(voxlume::DistributedImage &volume,
                                                     vtkImageData *results, vlm_job *job) {
  volume.Surround(VLM_STENCIL_REACH);
  std::vector<voxlume::Field> fields;
  VLM_TRY(volume.FindAll(this->Arrays, fields, job));
  std::vector<vlm_volume> volumes;
  volumes.reserve(fields.size());
  for (const voxlume::Field &field : fields)
    volumes.push_back(field.Volume);
  float *norm = nullptr;
  VLM_TRY(voxlume::NewArrays(results, volume.Image(), fields.front().OnCells)
              .Add("MultiGradient", 1, norm, job));
  return vlm_multivariate_gradient(volumes.data(), static_cast<int>(volumes.size()), norm, job);
}
