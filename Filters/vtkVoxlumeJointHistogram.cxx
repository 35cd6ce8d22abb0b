#include "vtkVoxlumeJointHistogram.h"

#include "VoxlumeBridge.h"
#include "vlm_histogram.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkVoxlumeJointHistogram);

int vtkVoxlumeJointHistogram::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

int vtkVoxlumeJointHistogram::RequestInformation(vtkInformation *, vtkInformationVector **,
                                                 vtkInformationVector *outputs) {
  int extent[6] = {};
  for (int axis = 0; axis < 2; ++axis)
    extent[2 * axis + 1] = static_cast<int>(vlm_clampi(this->Bins[axis], 1, VLM_MAX_BINS)) - 1;
  outputs->GetInformationObject(0)->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
  return 1;
}

int vtkVoxlumeJointHistogram::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                                  vtkInformationVector *) {
  vtkInformation *input = inputs[0]->GetInformationObject(0);
  if (input->Has(Pipeline::WHOLE_EXTENT()))
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  return 1;
}

vlm_status vtkVoxlumeJointHistogram::Count(vtkDataSet *input, vtkImageData *output, vlm_job *job) {
  voxlume::Field x, y;
  VLM_TRY(voxlume::FindField(input, voxlume::SelectedArray(this, 0), x, job));
  VLM_TRY(voxlume::FindField(input, voxlume::SelectedArray(this, 1), y, job));
  const vlm_volume fields[2] = {x.Volume, y.Volume};
  vlm_histogram_options options = {
      {this->Bins[0], this->Bins[1]},
      {{this->XRange[0], this->XRange[1]}, {this->YRange[0], this->YRange[1]}},
      nullptr};
  VLM_TRY(vlm_histogram_resolve(fields, &options, job));
  vtkSmartPointer<vtkDataArray> counts;
  VLM_TRY(voxlume::NewArray("Counts", VTK_TYPE_INT64, 1, vtkIdType{this->Bins[0]} * this->Bins[1],
                            counts, job));
  VLM_TRY(vlm_joint_histogram(fields, &options, static_cast<int64_t *>(counts->GetVoidPointer(0)),
                              job));

  double spacing[3] = {1, 1, 1}, origin[3] = {};
  for (int axis = 0; axis < 2; ++axis) {
    spacing[axis] = (options.range[axis][1] - options.range[axis][0]) / this->Bins[axis];
    origin[axis] = options.range[axis][0] + spacing[axis] / 2;
  }
  output->SetDimensions(this->Bins[0], this->Bins[1], 1);
  output->SetSpacing(spacing);
  output->SetOrigin(origin);
  output->GetPointData()->SetScalars(counts);
  return VLM_OK;
}

int vtkVoxlumeJointHistogram::RequestData(vtkInformation *, vtkInformationVector **inputs,
                                          vtkInformationVector *outputs) {
  voxlume::Job job(this);
  vtkImageData *output = vtkImageData::GetData(outputs);
  output->Initialize();
  voxlume::Report(this, this->Count(vtkDataSet::GetData(inputs[0]), output, &job), job);
  return 1;
}
