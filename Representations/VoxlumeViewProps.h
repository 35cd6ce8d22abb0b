// What the mapper needs to know of the rest of ParaView's scene.
#ifndef VoxlumeViewProps_h
#define VoxlumeViewProps_h

#include <vector>

class vtkOpenGLRenderPass;
class vtkPVRenderView;
class vtkRenderWindow;
class vtkRenderer;
class vtkVolume;
class vtkVoxlumeMapper;

namespace voxlume {

vtkOpenGLRenderPass *ActivePeelingPass(vtkVolume *volume);

bool IsInteractive(vtkRenderWindow *window);

vtkVoxlumeMapper *MapperOf(vtkVolume *volume);

// ParaView draws volumes in the order of loading, but they must be drawn from back to front, and
// together where they overlap. So the n-th mapper to be called draws the n-th group from the back,
// which this returns. It is empty if nothing is left for the mapper. Ranks draw each volume alone.
std::vector<vtkVolume *> VolumesForTurn(vtkRenderer *renderer, const vtkVoxlumeMapper *mapper);

// Whether the volume's box, over all ranks, overlaps that of another Voxlume display.
bool OverlapsAnother(vtkRenderer *renderer, vtkVolume *volume);

// Whether anything can have written to the depth buffer. Reading it back costs milliseconds.
bool HasGeometry(vtkRenderer *renderer);

// Whether one of ParaView's ray tracers draws the view. They skip mappers that they do not know.
bool IsRayTraced(vtkPVRenderView *view);

} // namespace voxlume

#endif
