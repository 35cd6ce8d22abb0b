// Plays a display's traversals, or a flight of the camera, through ParaView's animation.
#ifndef VoxlumeTrack_h
#define VoxlumeTrack_h

#include <vector>

class vtkSMProxy;

namespace voxlume {

// Adds a track that runs the progress from 0 to 1, unless there is one.
void ProvideTrack(vtkSMProxy *display, int frames);

// Replaces the view's camera track. Each key frame has nine numbers: a position, a focal point and
// an up vector. Returns the track, or null if there is no animation scene.
vtkSMProxy *ReplaceCameraTrack(vtkSMProxy *view, const std::vector<double> &cameras,
                               double viewAngle, int frames);

} // namespace voxlume

#endif
