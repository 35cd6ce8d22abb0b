// Holds the two back ends, decides between them and says why. The CPU takes over if OpenGL fails.
#ifndef VoxlumeBackends_h
#define VoxlumeBackends_h

#include "VoxlumeBackendChoice.h"
#include "VoxlumeCPUBackend.h"
#include "VoxlumeGLBackend.h"
#include "VoxlumeJob.h"

#include <string>

namespace voxlume {

class Backends {
public:
  // Chooses a back end and makes the layers resident in it. The window's context must be current.
  vlm_status Load(vtkOpenGLRenderWindow *window, const Mixture &mixed, vlm_job *job);
  // Gives up on OpenGL until the layers' data or the requested back end changes. Load must follow.
  void OpenGLFailed(const std::string &reason) { this->Failure = reason; }

  Backend &Current();
  const BackendChoice &Choice() const { return this->Chosen; }
  int VolumeUploads() const { return this->OpenGL ? this->OpenGL->VolumeUploads() : 0; }

private:
  struct Planned {
    Owned<vlm_video_plan, vlm_video_plan_release> Plan;
    std::array<double, 3> Inputs{}; // the function's version, the budget, and Shade
  };

  vlm_status Choose(const Mixture &mixed, BackendKind requested, vlm_job *job);
  vlm_status PlanLayers(const Mixture &mixed, std::string &obstacle, vlm_job *job);

  std::unique_ptr<GLBackend> OpenGL;
  CPUBackend CPU;
  BackendChoice Chosen;
  std::string Failure;
  std::map<int64_t, Planned> Plans; // by the layers' ids
  std::vector<int64_t> Attempt;     // the back end that was asked for, and the versions of the data
};

// The current context's vendor, renderer, version and limits, for bug reports.
std::string DescribeDriver();

} // namespace voxlume

#endif
