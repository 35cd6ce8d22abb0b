#include "vtkVoxlumeBoundaryAttributes.h"

#include "VoxlumeDistributedImage.h"
#include "vlm_derivatives.h"
#include "vlm_smooth.h"
#include "vlm_stencil.h"

#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeBoundaryAttributes);

vlm_status vtkVoxlumeBoundaryAttributes::AddArrays(voxlume::DistributedImage &volume,
                                                   vtkImageData *results, vlm_job *job) {
  volume.Surround(vlm_smooth_radius(this->Smoothing) + VLM_STENCIL_REACH);
  voxlume::Field field;
  VLM_TRY(volume.Find(voxlume::SelectedArray(this, 0), field, job));
  const int type = vlm_derivative_type(&field.Volume) == VLM_FLOAT64 ? VTK_DOUBLE : VTK_FLOAT;
  voxlume::NewArrays result(results, volume.Image(), field.OnCells);
  vlm_derivative_fields out = {};
  VLM_TRY(result.Add("GradientMagnitude", type, 1, out.magnitude, job));
  VLM_TRY(result.Add("SecondDerivative", type, 1, out.second, job));
  if (this->OutputGradient)
    VLM_TRY(result.Add("Gradient", type, 3, out.gradient, job));
  const vlm_derivative_options options = {this->Smoothing,
                                          volume.Image()->GetDirectionMatrix()->GetData()};
  return vlm_differentiate(&field.Volume, &options, &out, job);
}
