#include "vtkVoxlumeWarpFilter.h"

#include "VoxlumeDownstream.h"
#include "VoxlumeJob.h"
#include "VoxlumePipeline.h"
#include "VoxlumeRanks.h"

#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkVoxlumeWarpFilter::vtkVoxlumeWarpFilter() : Consumers(new voxlume::Downstream) {
  this->SetNumberOfInputPorts(2);
}

vtkVoxlumeWarpFilter::~vtkVoxlumeWarpFilter() = default;

// Every update downstream passes through here, even if this filter need not run.
int vtkVoxlumeWarpFilter::ComputePipelineMTime(vtkInformation *request,
                                               vtkInformationVector **inputs,
                                               vtkInformationVector *outputs, int port,
                                               vtkMTimeType *time) {
  this->Consumers->Watch(outputs->GetInformationObject(0));
  return this->Superclass::ComputePipelineMTime(request, inputs, outputs, port, time);
}

void vtkVoxlumeWarpFilter::ClearLabelArrays() {
  this->LabelArrays.clear();
  this->Modified();
}

void vtkVoxlumeWarpFilter::AddLabelArray(const char *name) {
  this->LabelArrays.insert(name ? name : "");
  this->Modified();
}

int vtkVoxlumeWarpFilter::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

// The extent is not known yet, and the pipeline refuses a request beyond the one announced here. So
// this one is generous, and RequestData corrects it before any later filter runs.
int vtkVoxlumeWarpFilter::RequestInformation(vtkInformation *, vtkInformationVector **,
                                             vtkInformationVector *outputs) {
  vtkInformation *output = outputs->GetInformationObject(0);
  int extent[6] = {0, 0, 0, 0, 0, 0}, margin = 1024;
  if (output->Has(Pipeline::WHOLE_EXTENT()))
    output->Get(Pipeline::WHOLE_EXTENT(), extent);
  for (int side = 0; side < 6; side += 2)
    margin = std::max(margin, 3 * (extent[side + 1] - extent[side]));
  for (int side = 0; side < 6; ++side)
    extent[side] += side % 2 ? margin : -margin;
  output->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
  return 1;
}

int vtkVoxlumeWarpFilter::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                              vtkInformationVector *) {
  for (int port = 0; port < 2; ++port)
    voxlume::RequestWholeExtent(inputs[port]->GetInformationObject(0));
  return 1;
}

int vtkVoxlumeWarpFilter::RequestData(vtkInformation *, vtkInformationVector **inputs,
                                      vtkInformationVector *outputs) {
  vtkInformation *inputInfo = inputs[0]->GetInformationObject(0),
                 *outputInfo = outputs->GetInformationObject(0);
  const vlm_team *team = voxlume::RanksSharing(inputInfo);
  vtkImageData *input = vtkImageData::GetData(inputInfo),
               *output = vtkImageData::GetData(outputInfo);
  voxlume::Job job(this);
  vtkSmartPointer<vtkImageData> part, whole;
  if (voxlume::Conclude(this, team, this->MakeImage(team, part, whole, &job), job) == VLM_OK &&
      part) {
    output->ShallowCopy(part);
    output->GetFieldData()->ShallowCopy(vtkDataObject::GetData(inputInfo)->GetFieldData());
  } else {
    whole = vtkSmartPointer<vtkImageData>::New();
    if (input) {
      output->ShallowCopy(input);
      whole->CopyStructure(input);
    }
    if (input && inputInfo->Has(Pipeline::WHOLE_EXTENT()))
      whole->SetExtent(inputInfo->Get(Pipeline::WHOLE_EXTENT()));
  }
  this->Consumers->AnnounceStructure(outputInfo, whole);
  voxlume::MarkAsPiece(outputInfo, team);
  return 1;
}
