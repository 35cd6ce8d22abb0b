#include "vtkVoxlumeImageFilter.h"

#include "VoxlumeBridge.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

int vtkVoxlumeImageFilter::FillInputPortInformation(int port, vtkInformation *info) {
  // Other grids are let in so that the error can name the cure.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), port == 0 ? "vtkDataSet" : "vtkDataObject");
  return 1;
}

int vtkVoxlumeImageFilter::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                               vtkInformationVector *) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    vtkInformation *input = inputs[port]->GetInformationObject(0);
    if (input && input->Has(Pipeline::WHOLE_EXTENT()))
      input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

int vtkVoxlumeImageFilter::RequestData(vtkInformation *, vtkInformationVector **inputs,
                                       vtkInformationVector *outputs) {
  vtkDataObject *input = vtkDataObject::GetData(inputs[0]);
  vtkDataObject *output = vtkDataObject::GetData(outputs);
  output->ShallowCopy(input);
  voxlume::Job job(this);
  vtkImageData *image = nullptr;
  vlm_status status = voxlume::AsImage(output, image, &job);
  if (status == VLM_OK)
    status = this->AddArrays(image, &job);
  if (status != VLM_OK)
    output->ShallowCopy(input);
  voxlume::Report(this, status, job);
  // Returning 0 would add the executive's own error to ours.
  return 1;
}
