// The parts of the Traversals page that work on a skeleton.
#ifndef pqVoxlumeBones_h
#define pqVoxlumeBones_h

#include "pqVoxlumeModel.h"

#include <vtkSMSourceProxy.h>

// What a click on a vessel does: it highlights, sets the path's ends, clips or poses.
QWidget *pqVoxlumeBonePointing(pqVoxlumeModel *model);
// Colours by a measure, and the tools that follow the path.
QWidget *pqVoxlumeBoneTools(pqVoxlumeModel *model);

// The filter whose output the display shows, if it is of that kind.
inline vtkSMSourceProxy *pqVoxlumeShownFilter(const pqVoxlumeModel *model, const char *kind) {
  auto *input = vtkSMSourceProxy::SafeDownCast(
      model->display() ? vtkSMPropertyHelper(model->display(), "Input").GetAsProxy() : nullptr);
  return input && input->GetXMLName() == QString(kind) ? input : nullptr;
}

inline vtkSMSourceProxy *pqVoxlumeShownWalk(const pqVoxlumeModel *model) {
  return pqVoxlumeShownFilter(model, "SkeletonTraversal");
}

inline vtkSMSourceProxy *pqVoxlumeSkeletonOf(vtkSMProxy *filter) {
  return vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(filter, "Skeleton").GetAsProxy());
}

#endif
