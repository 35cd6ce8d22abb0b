// Connects a core's progress, cancellation and errors to a VTK algorithm.
#ifndef VoxlumeJob_h
#define VoxlumeJob_h

#include "VoxlumeFiltersModule.h"
#include "vlm_job.h"

class vtkAlgorithm;
class vtkObject;

namespace voxlume {

// A job whose progress and cancellation are those of an algorithm.
struct VOXLUMEFILTERS_EXPORT Job : vlm_job {
  explicit Job(vtkAlgorithm *algorithm = nullptr);
};

// Wraps a C struct so that it starts zeroed and is released when it goes out of scope.
template <typename Struct, void (*Release)(Struct *)>
struct Owned : Struct {
  Owned() : Struct() {}
  ~Owned() { Release(this); }
  Owned(const Owned &) = delete;
  Owned &operator=(const Owned &) = delete;
};

// Reports a failure, unless it is a cancellation, as one error from `source`.
VOXLUMEFILTERS_EXPORT void Report(vtkObject *source, vlm_status status, const vlm_job &job);

} // namespace voxlume

#endif
