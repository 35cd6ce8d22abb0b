// Adapts ParaView's MPI ranks to the C cores. See vlm_team.h.
#ifndef VoxlumeRanks_h
#define VoxlumeRanks_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <cstdlib>
#include <vector>

class vtkInformation;
class vtkObject;

namespace voxlume {

// Returns the team of all ranks, or null in a serial run.
VOXLUMEFILTERS_EXPORT const vlm_team *AllRanks();

// Returns the team of all ranks if the pipeline asks each for one piece of this input. Otherwise it
// returns null.
const vlm_team *RanksSharing(vtkInformation *input);

// Ends work that the ranks did together. All get the same status, and rank 0 reports a failure.
VOXLUMEFILTERS_EXPORT vlm_status Conclude(vtkObject *source, const vlm_team *team,
                                          vlm_status status, vlm_job &job);

// Replaces this rank's items by those of all ranks.
template <typename Plain>
vlm_status Gather(const vlm_team *team, std::vector<Plain> &items, vlm_job *job) {
  if (!team)
    return VLM_OK;
  vlm_gathered all;
  const vlm_status status =
      vlm_gather(team, items.data(), static_cast<int64_t>(items.size()), sizeof(Plain), &all, job);
  if (status == VLM_OK)
    items.assign(static_cast<Plain *>(all.items), static_cast<Plain *>(all.items) + all.count);
  std::free(all.items);
  return status;
}

} // namespace voxlume

#endif
