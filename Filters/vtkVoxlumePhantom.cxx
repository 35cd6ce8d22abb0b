#include "vtkVoxlumePhantom.h"

#include "VoxlumeArrays.h"
#include "vlm_phantom.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <vector>

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkVoxlumePhantom);

vtkVoxlumePhantom::vtkVoxlumePhantom() {
  this->SetNumberOfInputPorts(0);
}

int vtkVoxlumePhantom::RequestInformation(vtkInformation *, vtkInformationVector **,
                                          vtkInformationVector *outputs) {
  const int last =
      static_cast<int>(vlm_clampi(this->Resolution, VLM_MIN_PHANTOM, VLM_MAX_PHANTOM)) - 1;
  const int extent[6] = {0, last, 0, last, 0, last};
  vtkInformation *output = outputs->GetInformationObject(0);
  output->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
  output->Set(vtkDataObject::SPACING(), 1, 1, 1);
  output->Set(vtkDataObject::ORIGIN(), 0, 0, 0);
  output->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  return 1;
}

vlm_status vtkVoxlumePhantom::Fill(const int extent[6], vtkImageData *output, vlm_job *job) {
  vlm_phantom_options options = {
      static_cast<vlm_phantom_kind>(this->Kind), this->Resolution, this->Noise, {}};
  std::copy_n(extent, 6, options.extent);
  VLM_TRY(vlm_phantom_check(&options, job));
  const bool rgb = options.kind == VLM_RGB;
  std::vector<const char *> names = {rgb ? "RGB" : "Density"};
  if (options.kind == VLM_MULTIVARIATE)
    names = {"Temperature", "Humidity", "Pressure"};
  vtkSmartPointer<vtkDataArray> arrays[3];
  void *memory[3] = {};
  for (size_t i = 0; i < names.size(); ++i) {
    VLM_TRY(voxlume::NewArray(names[i], rgb ? VTK_UNSIGNED_CHAR : VTK_FLOAT, rgb ? 3 : 1,
                              vtkStructuredData::GetNumberOfPoints(options.extent), arrays[i],
                              job));
    memory[i] = arrays[i]->GetVoidPointer(0);
  }
  VLM_TRY(vlm_phantom(&options, memory, job));
  output->SetExtent(options.extent);
  for (size_t i = 0; i < names.size(); ++i)
    output->GetPointData()->AddArray(arrays[i]);
  output->GetPointData()->SetActiveScalars(names.front());
  return VLM_OK;
}

int vtkVoxlumePhantom::RequestData(vtkInformation *, vtkInformationVector **,
                                   vtkInformationVector *outputs) {
  voxlume::Job job(this);
  vtkImageData *output = vtkImageData::GetData(outputs);
  output->Initialize();
  const int *extent = outputs->GetInformationObject(0)->Get(Pipeline::UPDATE_EXTENT());
  voxlume::Report(this, this->Fill(extent, output, &job), job);
  return 1;
}
