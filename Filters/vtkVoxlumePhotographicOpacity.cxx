#include "vtkVoxlumePhotographicOpacity.h"

#include "VoxlumeDistributedImage.h"
#include "vlm_opacity_curve.h"
#include "vlm_photographic.h"
#include "vlm_stencil.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumePhotographicOpacity);

vlm_status vtkVoxlumePhotographicOpacity::AddArrays(voxlume::DistributedImage &volume,
                                                    vtkImageData *results, vlm_job *job) {
  volume.Surround(VLM_STENCIL_REACH);
  voxlume::Field field;
  vlm_colors colors;
  bool plausible = false;
  VLM_TRY(volume.Find(voxlume::SelectedArray(this, 0), field, job));
  VLM_TRY(vlm_colors_of(&field.Volume, &colors, &plausible, job));
  voxlume::NewArrays result(results, volume.Image(), field.OnCells);
  vlm_measure_fields out = {};
  VLM_TRY(result.Add("Opacity", 1, out.measure, job));
  if (this->OutputLUV)
    VLM_TRY(result.Add("LUV", 3, out.luv, job));
  if (this->OutputColorGradient)
    VLM_TRY(result.Add("ColorGradient", 3, out.gradient, job));

  const vlm_measure_options options = {
      static_cast<vlm_color_measure>(vlm_clampi(this->Method, 0, VLM_MEASURE_PATTERN)),
      this->ColorSpace == 1,
      this->Primaries == 1 ? VLM_NTSC : VLM_SRGB,
      {this->LightnessWeight, this->ChromaWeight}};
  vlm_job_progress_range(job, 0, 0.8);
  VLM_TRY(vlm_measure_colors(&colors, &options, &out, job));
  vlm_job_progress_range(job, 0.8, 1);
  return vlm_measure_to_opacity(out.measure, &field.Volume, this->Range, this->Scale,
                                this->Exponent, job);
}
