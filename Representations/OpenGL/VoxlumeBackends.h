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
  // Chooses a back end and makes the scene resident in it. The window's context must be current.
  vlm_status Load(vtkOpenGLRenderWindow *window, const Scene &scene, const vlm_settings &settings,
                  vlm_job *job);
  // Gives up on OpenGL until the volume or the requested back end changes. Load must follow.
  void OpenGLFailed(const std::string &reason) { this->Failure = reason; }

  Backend &Current();
  const BackendChoice &Choice() const { return this->Chosen; }
  int VolumeUploads() const { return this->OpenGL ? this->OpenGL->VolumeUploads() : 0; }

private:
  vlm_status Choose(const Scene &scene, const vlm_settings &settings, vlm_job *job);

  std::unique_ptr<GLBackend> OpenGL;
  CPUBackend CPU;
  BackendChoice Chosen;
  std::string Failure;
  Owned<vlm_video_plan, vlm_video_plan_release> Plan;
  std::array<double, 3> PlannedFor{}; // the function's version, the budget, and Shade
  std::array<int, 3> Attempt{}; // the versions of the data, and the back end that was asked for
};

// The current context's vendor, renderer, version and limits, for bug reports.
std::string DescribeDriver();

} // namespace voxlume

#endif
