#include "vtkVoxlumeSWCWriter.h"

#include "VoxlumeLines.h"
#include "VoxlumeRanks.h"
#include "vlm_network.h"
#include "vlm_swc_write.h"
#include "vlm_text_file.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace {

void ReleaseText(vlm_swc_text *swc) {
  std::free(swc->text);
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeSWCWriter);

int vtkVoxlumeSWCWriter::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

vtkTypeBool vtkVoxlumeSWCWriter::ProcessRequest(vtkInformation *request,
                                                vtkInformationVector **inputs,
                                                vtkInformationVector *outputs) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT())) {
    vtkInformation *input = inputs[0]->GetInformationObject(0);
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), vlm_rank(voxlume::AllRanks()));
    input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), vlm_ranks(voxlume::AllRanks()));
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

vlm_status vtkVoxlumeSWCWriter::WriteFile(const vlm_team *team, vlm_job *job) {
  voxlume::Lines lines;
  std::vector<double> given;
  std::vector<int64_t> roots;
  VLM_TRY(lines.Read(this->GetInputDataObject(0, 0), team, job));
  VLM_TRY(lines.ReadArray("Type", false, given, job));
  VLM_TRY(vlm_check_lines(&lines, job));
  VLM_TRY(vlm_share_points(&lines, job));
  VLM_TRY(lines.FindRoots(roots, job));
  if (vlm_rank(team) > 0)
    return VLM_OK;
  std::vector<int32_t> types;
  types.reserve(given.size());
  for (const double type : given)
    types.push_back(std::abs(type) <= INT32_MAX ? static_cast<int32_t>(type) : 0);
  voxlume::Owned<vlm_swc_text, ReleaseText> swc;
  VLM_TRY(vlm_swc_format(&lines, types.data(), roots.data(), static_cast<int64_t>(roots.size()),
                         &swc, job));
  if (vlm_text_write(this->FileName.c_str(), swc.text, job) != VLM_OK)
    return vlm_fail(job, VLM_BAD_INPUT, "%s: %s", this->FileName.c_str(),
                    std::string(job->message).c_str());
  if (swc.cuts > 0)
    vtkWarningMacro("Voxlume: SWC holds only trees, so "
                    << swc.cuts
                    << (swc.cuts > 1 ? " cycles were cut, the first at (" : " cycle was cut, at (")
                    << swc.first_cut.x << ", " << swc.first_cut.y << ", " << swc.first_cut.z
                    << "). The file's comments list each cut");
  return VLM_OK;
}

void vtkVoxlumeSWCWriter::WriteData() {
  voxlume::Job job(this);
  voxlume::Conclude(this, voxlume::AllRanks(), this->WriteFile(voxlume::AllRanks(), &job), job);
}
