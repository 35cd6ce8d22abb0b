// What the mapper needs to know of the rest of ParaView's scene.
#ifndef VoxlumeViewProps_h
#define VoxlumeViewProps_h

class vtkOpenGLRenderPass;
class vtkPVLODVolume;
class vtkPVRenderView;
class vtkRenderWindow;
class vtkRenderer;
class vtkVolume;
class vtkVoxlumeMapper;

namespace voxlume {

vtkOpenGLRenderPass *ActivePeelingPass(vtkVolume *volume);

bool IsInteractive(vtkRenderWindow *window);

// ParaView draws volumes in the order of loading, but they must be drawn from back to front. So the
// n-th mapper to be called draws the n-th volume from the back, which this returns. It returns null
// if the mapper's own volume is not being drawn.
vtkPVLODVolume *VolumeForTurn(vtkRenderer *renderer, const vtkVoxlumeMapper *mapper);

// Whether anything can have written to the depth buffer. Reading it back costs milliseconds.
bool HasGeometry(vtkRenderer *renderer);

// Whether one of ParaView's ray tracers draws the view. They skip mappers that they do not know.
bool IsRayTraced(vtkPVRenderView *view);

} // namespace voxlume

#endif
