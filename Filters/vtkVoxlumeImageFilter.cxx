#include "vtkVoxlumeImageFilter.h"

#include "VoxlumeDistributedImage.h"
#include "VoxlumePipeline.h"
#include "VoxlumeRanks.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>

int vtkVoxlumeImageFilter::FillInputPortInformation(int, vtkInformation *info) {
  // Any data is accepted, so that our own error can tell the user how to convert it.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkVoxlumeImageFilter::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                               vtkInformationVector *) {
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
    voxlume::RequestWholeExtent(inputs[port]->GetInformationObject(0));
  return 1;
}

vlm_status vtkVoxlumeImageFilter::Extend(voxlume::DistributedImage &volume, vtkDataObject *output,
                                         vlm_job *job) {
  vtkNew<vtkImageData> results;
  VLM_TRY(this->AddArrays(volume, results, job));
  return volume.Distribute(results, output, job);
}

vlm_status vtkVoxlumeImageFilter::ExtendAll(vtkDataObject *output, const vlm_team *team,
                                            vlm_job *job) {
  VLM_TRY(this->Begin(team, job));
  voxlume::DistributedImage volume;
  if (!output->IsA("vtkCompositeDataSet")) {
    VLM_TRY(volume.FindLayout(output, team, job));
    return this->Extend(volume, output, job);
  }
  VLM_TRY(vlm_agree(team, VLM_OK, job));
  voxlume::Job attempt;
  if (volume.FindLayout(output, team, &attempt) == VLM_OK &&
      (!volume.Tiling().gaps[0] || vlm_tiles_touch(&volume.Tiling())))
    return this->Extend(volume, output, job);
  // Blocks that do not make one volume are each a volume of their own.
  for (vtkDataSet *block : voxlume::BlocksOf(output)) {
    VLM_TRY(volume.FindLayout(block, nullptr, job));
    VLM_TRY(this->Extend(volume, block, job));
  }
  return VLM_OK;
}

int vtkVoxlumeImageFilter::RequestData(vtkInformation *, vtkInformationVector **inputs,
                                       vtkInformationVector *outputs) {
  vtkDataObject *input = vtkDataObject::GetData(inputs[0]);
  vtkDataObject *output = vtkDataObject::GetData(outputs);
  const vlm_team *team = voxlume::RanksSharing(inputs[0]->GetInformationObject(0));
  voxlume::CopyBlocks(input, output);
  voxlume::Job job(this);
  if (voxlume::Conclude(this, team, this->ExtendAll(output, team, &job), job) != VLM_OK)
    voxlume::CopyBlocks(input, output);
  voxlume::MarkAsPiece(outputs->GetInformationObject(0), team);
  // Returning 0 would add the executive's own error to ours.
  return 1;
}
