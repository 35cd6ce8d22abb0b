// Draws the volume into ParaView's selection buffers, so that clicks and menus find it.
#ifndef VoxlumeSelection_h
#define VoxlumeSelection_h

#include "VoxlumeMixture.h"
#include "VoxlumePrograms.h"

class vtkHardwareSelector;

namespace voxlume {

class Selection {
public:
  // Finds what each pixel shows. The scene must have its voxels. `data` gives the numbers of the
  // cells. If it is not one image, a pick finds the display but none of its cells.
  vlm_status Prepare(vtkOpenGLRenderWindow *window, const Mixture &mixed, vtkDataObject *data,
                     vlm_job *job);

  // Draws the selector's current pass.
  vlm_status Draw(vtkOpenGLRenderWindow *window, const Rectangle &viewport,
                  vtkHardwareSelector *selector, vlm_job *job);

private:
  Texture Hits; // for each pixel: the low and the high 24 bits of its cell, and its depth
  vtkIdType LastCell = 0;
  Programs Shaders;
};

} // namespace voxlume

#endif
