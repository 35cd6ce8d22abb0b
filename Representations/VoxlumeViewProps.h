// What the mapper needs to know of the rest of ParaView's scene.
#ifndef VoxlumeViewProps_h
#define VoxlumeViewProps_h

class vtkOpenGLRenderPass;
class vtkPVLODVolume;
class vtkRenderWindow;
class vtkRenderer;
class vtkVolume;
class vtkVoxlumeMapper;

namespace voxlume {

vtkOpenGLRenderPass *ActivePeelingPass(vtkVolume *volume);

bool IsInteractive(vtkRenderWindow *window);

// ParaView draws volumes in the order of loading. To draw from back to front instead, each mapper
// lends its turn to the volume that belongs there. Returns null for a mapper with no turn.
vtkPVLODVolume *VolumeForTurn(vtkRenderer *renderer, const vtkVoxlumeMapper *mapper);

// Whether anything can have written to the depth buffer. Reading it back costs milliseconds.
bool HasGeometry(vtkRenderer *renderer);

} // namespace voxlume

#endif
