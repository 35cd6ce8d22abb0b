#include "vtkVoxlumeBoundaryAttributes.h"

#include "VoxlumeAssembly.h"
#include "vlm_boundary.h"
#include "vlm_smooth.h"
#include "vlm_stencil.h"

#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeBoundaryAttributes);

vlm_status vtkVoxlumeBoundaryAttributes::AddArrays(voxlume::Assembly &volume, vtkImageData *results,
                                                   vlm_job *job) {
  volume.Surround(vlm_smooth_radius(this->Smoothing) + VLM_STENCIL_REACH);
  voxlume::Field field;
  VLM_TRY(volume.Find(voxlume::SelectedArray(this, 0), field, job));
  const int type = vlm_boundary_type(&field.Volume) == VLM_FLOAT64 ? VTK_DOUBLE : VTK_FLOAT;
  voxlume::NewArrays result(results, volume.Image(), field.OnCells);
  vlm_boundary_fields out = {};
  VLM_TRY(result.Add("GradientMagnitude", type, 1, out.magnitude, job));
  VLM_TRY(result.Add("SecondDerivative", type, 1, out.second, job));
  if (this->OutputGradient)
    VLM_TRY(result.Add("Gradient", type, 3, out.gradient, job));
  const vlm_boundary_options options = {this->Smoothing,
                                        volume.Image()->GetDirectionMatrix()->GetData()};
  return vlm_boundary_attributes(&field.Volume, &options, &out, job);
}
