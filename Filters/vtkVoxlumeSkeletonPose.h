// Turns subtrees of a skeleton and resamples the image with them. See vlm_pose.h.
#ifndef vtkVoxlumeSkeletonPose_h
#define vtkVoxlumeSkeletonPose_h

#include "vtkVoxlumeImageFilter.h"

#include <array>
#include <vector>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeSkeletonPose : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumeSkeletonPose *New();
  vtkTypeMacro(vtkVoxlumeSkeletonPose, vtkVoxlumeImageFilter);

  vtkSetVector3Macro(Root, double);
  vtkSetMacro(Reach, double);
  void ClearRotations();
  void AddRotation(double x, double y, double z, double axisX, double axisY, double axisZ,
                   double degrees);

protected:
  vtkVoxlumeSkeletonPose() { this->SetNumberOfInputPorts(2); }
  vlm_status AddArrays(vtkImageData *image, vlm_job *job) override;

private:
  double Root[3] = {0, 0, 0};
  double Reach = 0;
  std::vector<std::array<double, 7>> Rotations;
};

#endif
