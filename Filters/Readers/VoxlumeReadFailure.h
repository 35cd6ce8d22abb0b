// Error handling for the readers. They throw, and vtkVoxlumeReader catches everything.
#ifndef VoxlumeReadFailure_h
#define VoxlumeReadFailure_h

#include "vlm_job.h"

#include <functional>
#include <stdexcept>
#include <string>

class vtkAlgorithm;

namespace voxlume {

struct ReadFailure : std::runtime_error {
  ReadFailure(vlm_status status, const std::string &message)
      : std::runtime_error(message), Status(status) {}
  vlm_status Status;
};

// Throws "path: cause".
[[noreturn]] void Refuse(const std::string &path, const std::string &cause);

// Throws unless the status is VLM_OK.
void Require(vlm_status status, const vlm_job *job);

// Turns whatever `work` throws into a status and the job's message.
vlm_status Attempt(const std::string &path, const std::function<void()> &work, vlm_job *job);

// Like vlm_parallel_for, for tasks that may throw. It rethrows the exception of the failed task
// with the lowest index.
void ForEachInParallel(int64_t count, const std::function<void(int64_t index, int thread)> &task,
                       vlm_job *job);

// Runs `step` of one of VTK's readers, and throws its first error. `warnings` says whether a
// warning is dropped or counts as an error.
enum class Warnings { Drop, Refuse };
void RunVTKReader(vtkAlgorithm *reader, const std::string &path, Warnings warnings,
                  const std::function<void()> &step);

} // namespace voxlume

#endif
