#include "vtkVoxlumeBoundaryAttributes.h"

#include "VoxlumeBridge.h"
#include "vlm_boundary.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeBoundaryAttributes);

vlm_status vtkVoxlumeBoundaryAttributes::AddArrays(vtkImageData *image, vlm_job *job) {
  voxlume::Field field;
  VLM_TRY(voxlume::FindField(image, voxlume::SelectedArray(this, 0), field, job));
  const int type = vlm_boundary_type(&field.Volume) == VLM_FLOAT64 ? VTK_DOUBLE : VTK_FLOAT;
  const vtkIdType count = vlm_volume_count(&field.Volume);
  vtkSmartPointer<vtkDataArray> magnitude, second, gradient;
  VLM_TRY(voxlume::NewArray("GradientMagnitude", type, 1, count, magnitude, job));
  VLM_TRY(voxlume::NewArray("SecondDerivative", type, 1, count, second, job));
  if (this->OutputGradient)
    VLM_TRY(voxlume::NewArray("Gradient", type, 3, count, gradient, job));

  const vlm_boundary_options options = {this->Smoothing, image->GetDirectionMatrix()->GetData()};
  vlm_boundary_fields out = {magnitude->GetVoidPointer(0), second->GetVoidPointer(0),
                             gradient ? gradient->GetVoidPointer(0) : nullptr};
  VLM_TRY(vlm_boundary_attributes(&field.Volume, &options, &out, job));
  for (const auto &array : {magnitude, second, gradient})
    if (array)
      image->GetAttributes(field.OnCells ? vtkDataObject::CELL : vtkDataObject::POINT)
          ->AddArray(array);
  return VLM_OK;
}
