#include "vtkVoxlumeVesselness.h"

#include "VoxlumeDistributedImage.h"
#include "VoxlumeGeometry.h"
#include "vlm_vesselness.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeVesselness);

vlm_status vtkVoxlumeVesselness::AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                                           vlm_job *job) {
  const vlm_vesselness_options options = {{this->Scales[0], this->Scales[1]},
                                          this->NumberOfScales,
                                          this->DarkTubes,
                                          this->Alpha,
                                          this->Beta,
                                          this->Contrast};
  volume.Surround(vlm_vesselness_reach(
      &options, voxlume::FinestSpacing(volume.Structure(vlm_extent_of(volume.Tiling().whole)))));
  voxlume::Field field;
  VLM_TRY(volume.Find(voxlume::SelectedArray(this, 0), field, job));
  voxlume::NewArrays result(results, volume.Image(), field.OnCells);
  float *vesselness = nullptr, *scale = nullptr;
  VLM_TRY(result.Add("Vesselness", 1, vesselness, job));
  VLM_TRY(result.Add("VesselnessScale", 1, scale, job));
  return vlm_vesselness(&field.Volume, &options, vesselness, scale, job);
}
