#include "vtkVoxlumeBoundaryAttributes.h"

#include "VoxlumeBridge.h"
#include "vlm_boundary.h"

#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeBoundaryAttributes);

vlm_status vtkVoxlumeBoundaryAttributes::AddArrays(vtkImageData *image, vlm_job *job) {
  voxlume::Field field;
  VLM_TRY(voxlume::FindField(image, voxlume::SelectedArray(this, 0), field, job));
  const int type = vlm_boundary_type(&field.Volume) == VLM_FLOAT64 ? VTK_DOUBLE : VTK_FLOAT;
  voxlume::NewArrays result(image, field.OnCells);
  vlm_boundary_fields out = {};
  VLM_TRY(result.Add("GradientMagnitude", type, 1, out.magnitude, job));
  VLM_TRY(result.Add("SecondDerivative", type, 1, out.second, job));
  if (this->OutputGradient)
    VLM_TRY(result.Add("Gradient", type, 3, out.gradient, job));
  const vlm_boundary_options options = {this->Smoothing, image->GetDirectionMatrix()->GetData()};
  return vlm_boundary_attributes(&field.Volume, &options, &out, job);
}
