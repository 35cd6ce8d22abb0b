// Plays traversals through ParaView's animation.
#include "pqVoxlumePages.h"

#include <pqAnimationManager.h>
#include <pqAnimationScene.h>
#include <pqPVApplicationCore.h>

void pqVoxlumePlay(vtkSMProxy *display) {
  pqAnimationManager *manager = pqPVApplicationCore::instance()->animationManager();
  pqAnimationScene *scene = manager->getActiveScene();
  if (!scene || !display)
    return;
  // Playing clears the undo history anyway.
  SCOPED_UNDO_EXCLUDE();
  if (!scene->getCue(display, "VoxlumeTraversalProgress", 0)) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display);
    // The track comes with a change of the property, and the user may have deleted an earlier one.
    for (const int frames :
         {0, std::max(vtkSMPropertyHelper(scene->getProxy(), "NumberOfFrames").GetAsInt(), 60)}) {
      vtkSMPropertyHelper(display, "VoxlumeTraversalFrames").Set(frames);
      display->UpdateVTKObjects();
    }
  }
  scene->getProxy()->InvokeCommand(manager->animationPlaying() ? "Stop" : "Play");
}
