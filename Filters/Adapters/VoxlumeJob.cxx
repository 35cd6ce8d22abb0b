#include "VoxlumeJob.h"

#include <vtkAlgorithm.h>

namespace voxlume {
namespace {

bool ReportProgress(void *client, double fraction) {
  auto *algorithm = static_cast<vtkAlgorithm *>(client);
  algorithm->UpdateProgress(fraction);
  return algorithm->GetAbortExecute() == 0;
}

} // namespace

Job::Job(vtkAlgorithm *algorithm) : vlm_job() {
  progress = algorithm ? ReportProgress : nullptr;
  client = algorithm;
  // An earlier cancellation would otherwise stop this run too.
  if (algorithm)
    algorithm->AbortExecute = 0;
}

void Report(vtkObject *source, vlm_status status, const vlm_job &job) {
  if (status != VLM_OK && status != VLM_CANCELLED)
    vtkErrorWithObjectMacro(source, "Voxlume: " << job.message);
}

} // namespace voxlume
