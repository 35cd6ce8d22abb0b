#include "vtkVoxlumeJointHistogram.h"

#include "VoxlumeDistributedImage.h"
#include "VoxlumePipeline.h"
#include "VoxlumeRanks.h"
#include "vlm_histogram.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

// Treats data that is not an image as a list of values. The ranks' lists are joined end to end.
vlm_status FindList(vtkDataSet *data, const voxlume::ArrayChoice &choice, const vlm_team *team,
                    voxlume::Field &field, vlm_part &part, vlm_job *job) {
  field.Volume = vlm_volume_dense(&part, VLM_UINT8, 0, 1, 1);
  if (data->GetNumberOfPoints() > 0) {
    VLM_TRY(voxlume::FindField(data, choice, field, job));
    // Another rank counts a duplicate. Points and cells have the same flag for that.
    const uint8_t duplicate = team ? vtkDataSetAttributes::DUPLICATECELL : 0;
    field.Hide(voxlume::GhostArray(data, field.OnCells),
               voxlume::HiddenFlags(field.OnCells) | duplicate);
  }
  part = vlm_whole_part(field.Volume.size);
  part.team = team;
  field.Volume.part = &part;
  VLM_TRY(vlm_reduce(team, VLM_SUM_INT64, part.whole, 1, job));
  return part.whole[0] > 0 ? VLM_OK : vlm_fail(job, VLM_BAD_INPUT, "the data is empty");
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeJointHistogram);

int vtkVoxlumeJointHistogram::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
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
  voxlume::RequestWholeExtent(inputs[0]->GetInformationObject(0));
  return 1;
}

vlm_status vtkVoxlumeJointHistogram::Count(vtkDataObject *input, const vlm_team *team,
                                           vtkImageData *output, vlm_job *job) {
  auto *list = input->IsA("vtkImageData") ? nullptr : vtkDataSet::SafeDownCast(input);
  voxlume::DistributedImage volume;
  if (!list) {
    VLM_TRY(volume.FindLayout(input, team, job));
    volume.Divide(1); // The cells around a point may hide it.
  }
  voxlume::Field found[2];
  vlm_part parts[2];
  for (int axis = 0; axis < 2; ++axis) {
    voxlume::ArrayChoice choice = voxlume::SelectedArray(this, axis);
    // If the input had not run yet, ParaView has used the array's index as its name.
    vtkDataSet *arrays = list ? list : volume.Image();
    bool onCells = false, named = arrays && voxlume::FindArray(arrays, choice, onCells);
    VLM_TRY(vlm_anywhere(team, &named, job));
    if (!named && choice.Name == std::to_string(axis))
      choice.Name.clear();
    VLM_TRY(list ? FindList(list, choice, team, found[axis], parts[axis], job)
                 : volume.Find(choice, found[axis], job));
  }
  const vlm_volume fields[2] = {found[0].Volume, found[1].Volume};
  vlm_histogram_options options = {
      {this->Bins[0], this->Bins[1]},
      {{this->XRange[0], this->XRange[1]}, {this->YRange[0], this->YRange[1]}}};
  VLM_TRY(vlm_histogram_resolve(fields, &options, job));
  vtkSmartPointer<vtkDataArray> counts;
  VLM_TRY(voxlume::NewArray("Counts", VTK_TYPE_INT64, 1, vtkIdType{this->Bins[0]} * this->Bins[1],
                            counts, job));
  VLM_TRY(vlm_joint_histogram(fields, &options, static_cast<int64_t *>(counts->GetVoidPointer(0)),
                              job));
  if (vlm_rank(team) > 0)
    return VLM_OK;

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
  const vlm_team *team = voxlume::RanksSharing(inputs[0]->GetInformationObject(0));
  voxlume::Conclude(this, team, this->Count(vtkDataObject::GetData(inputs[0]), team, output, &job),
                    job);
  voxlume::MarkAsPiece(outputs->GetInformationObject(0), team);
  return 1;
}
