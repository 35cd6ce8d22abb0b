// Turns subtrees of a skeleton and resamples the image with them. See vlm_pose.h.
#ifndef vtkVoxlumeSkeletonPose_h
#define vtkVoxlumeSkeletonPose_h

#include "vlm_pose.h"
#include "vtkVoxlumeWarpFilter.h"

#include <vector>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeSkeletonPose : public vtkVoxlumeWarpFilter {
public:
  static vtkVoxlumeSkeletonPose *New();
  vtkTypeMacro(vtkVoxlumeSkeletonPose, vtkVoxlumeWarpFilter);

  vtkSetVector3Macro(Root, double);
  vtkSetMacro(Reach, double);
  vtkSetClampMacro(Coarseness, int, 1, 64);
  void ClearRotations();
  void AddRotation(double x, double y, double z, double axisX, double axisY, double axisZ,
                   double degrees);

  // Takes hold of the joint at a point of the posed volume, for the editor. It returns an error's
  // text, or an empty one; GetGrip then gives the numbers of a vlm_grip.
  const char *GripJoint(double x, double y, double z);
  vtkGetVectorMacro(Grip, double, 18);

protected:
  vtkVoxlumeSkeletonPose() = default;
  vlm_status MakeImage(const vlm_team *team, vtkSmartPointer<vtkImageData> &part,
                       vtkSmartPointer<vtkImageData> &whole, vlm_job *job) override;

private:
  double Root[3] = {0, 0, 0}, Reach = 0, Grip[18] = {};
  int Coarseness = 1;
  std::vector<vlm_rotation> Rotations; // those that turn
  std::string GripError;
};

#endif
