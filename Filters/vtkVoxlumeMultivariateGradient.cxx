#include "vtkVoxlumeMultivariateGradient.h"

#include "VoxlumeBridge.h"
#include "vlm_multigradient.h"

#include <vtkImageData.h>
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

vlm_status vtkVoxlumeMultivariateGradient::AddArrays(vtkImageData *image, vlm_job *job) {
  std::vector<voxlume::Field> fields;
  VLM_TRY(voxlume::FindFields(image, this->Arrays, fields, job));
  std::vector<vlm_volume> volumes;
  volumes.reserve(fields.size());
  for (const voxlume::Field &field : fields)
    volumes.push_back(field.Volume);
  float *norm = nullptr;
  VLM_TRY(voxlume::NewArrays(image, fields.front().OnCells).Add("MultiGradient", 1, norm, job));
  return vlm_multivariate_gradient(volumes.data(), static_cast<int>(volumes.size()), norm, job);
}
