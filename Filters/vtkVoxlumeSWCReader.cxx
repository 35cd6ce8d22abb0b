#include "vtkVoxlumeSWCReader.h"

#include "VoxlumeLines.h"
#include "vlm_swc_read.h"
#include "vlm_text_file.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <memory>

vtkStandardNewMacro(vtkVoxlumeSWCReader);

vlm_status vtkVoxlumeSWCReader::Read(vtkPolyData *output, vlm_job *job) const {
  char *text = nullptr;
  VLM_TRY(vlm_text_read_ascii(this->FileName.c_str(), VLM_MAX_SWC_BYTES, &text, job));
  const std::unique_ptr<char, void (*)(void *)> owner(text, std::free);
  voxlume::Owned<vlm_swc, vlm_swc_release> swc;
  VLM_TRY(vlm_swc_parse(text, &swc, job));
  VLM_TRY(
      voxlume::WriteMeasuredBones(swc.bones, {swc.roots, swc.roots + swc.root_count}, output, job));
  voxlume::AddColumn<vtkIntArray>(output->GetPointData(), "Type", swc.bones.point_count,
                                  [&](int64_t i) { return swc.types[i]; });
  return VLM_OK;
}

// It does not handle pieces, so the pipeline runs it on the first rank only.
int vtkVoxlumeSWCReader::RequestData(vtkInformation *, vtkInformationVector **,
                                     vtkInformationVector *outputs) {
  voxlume::Job job(this);
  const vlm_status status = this->Read(vtkPolyData::GetData(outputs), &job);
  if (status != VLM_OK)
    vlm_fail(&job, status, "%s: %s", this->FileName.c_str(), std::string(job.message).c_str());
  voxlume::Report(this, status, job);
  return 1;
}
