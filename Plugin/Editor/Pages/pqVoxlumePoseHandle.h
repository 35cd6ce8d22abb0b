// A handle on a limb, whose drag turns the joint before it. The volume follows in coarse voxels.
#ifndef pqVoxlumePoseHandle_h
#define pqVoxlumePoseHandle_h

#include "pqVoxlume3DWidget.h"
#include "pqVoxlumeModel.h"
#include "vlm_grip.h"

#include <vtkSMSourceProxy.h>
#include <vtkWeakPointer.h>

class pqVoxlumePoseHandle : public QObject {
public:
  explicit pqVoxlumePoseHandle(pqVoxlumeModel *model);

  // Takes the joint at a point of the data. A display of a walk is first replaced by one of a pose.
  void grip(const vtkVector3d &point);
  void release();

private:
  bool takeGrip(const vtkVector3d &point);
  void place();
  void beginDrag();
  void follow();
  void endDrag();

  pqVoxlumeModel *Model;
  vtkWeakPointer<vtkSMSourceProxy> Pose;
  vtkWeakPointer<vtkSMProxy> Display;
  QPointer<pqView> View;
  std::unique_ptr<pqVoxlume3DWidget> Handle;
  std::unique_ptr<pqVoxlumeGesture> Gesture;
  pqVoxlumeTimer Following;
  vlm_grip Grip{};
  std::vector<double> Known, Others; // all rotations as last seen, and those of the other joints
  vlm_rotation Before{};
  int Coarseness = 1; // the user's
};

#endif
