// Helpers for the requests and outputs that Voxlume's filters exchange with VTK's pipeline.
#ifndef VoxlumePipeline_h
#define VoxlumePipeline_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

class vtkDataObject;
class vtkInformation;

namespace voxlume {

// Requests the whole extent of an input, because results depend on all of it, whatever part of the
// output is asked for. In parallel each rank still gets one piece. `input` may be null.
void RequestWholeExtent(vtkInformation *input);

// Says that the ranks' outputs together are the whole. The pipeline would otherwise run again on
// the ranks that have less than that, and they would wait for the others for ever.
void MarkAsPiece(vtkInformation *output, const vlm_team *team);

// Makes a shallow copy in which each block is a shallow copy too, so arrays can be added to it.
VOXLUMEFILTERS_EXPORT void CopyBlocks(vtkDataObject *from, vtkDataObject *to);

} // namespace voxlume

#endif
