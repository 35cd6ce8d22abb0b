// Plays traversals through ParaView's animation.
#include "pqVoxlumePages.h"

#include <pqAnimationCue.h>
#include <pqAnimationManager.h>
#include <pqAnimationScene.h>
#include <pqPVApplicationCore.h>
#include <vtkSMPropertyHelper.h>

void pqVoxlumePlay(vtkSMProxy *display) {
  pqAnimationManager *manager = pqPVApplicationCore::instance()->animationManager();
  pqAnimationScene *scene = manager->getActiveScene();
  if (!scene || !display)
    return;
  // Playing clears the undo history anyway.
  SCOPED_UNDO_EXCLUDE();
  const char *progress = "VoxlumeTraversalProgress";
  if (!scene->getCue(display, progress, 0)) {
    // The cue's first key frames run over the property's range.
    scene->createCue(display, progress, 0);
    vtkSMPropertyHelper frames(scene->getProxy(), "NumberOfFrames");
    frames.Set(std::max(frames.GetAsInt(), 60));
    scene->getProxy()->UpdateVTKObjects();
  }
  scene->getProxy()->InvokeCommand(manager->animationPlaying() ? "Stop" : "Play");
}
