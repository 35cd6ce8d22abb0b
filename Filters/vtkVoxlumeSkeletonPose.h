// Turns subtrees of a skeleton and resamples the image with them. See vlm_pose.h.
#ifndef vtkVoxlumeSkeletonPose_h
#define vtkVoxlumeSkeletonPose_h

#include "vlm_pose.h"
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

  int RequestInformation(vtkInformation *, vtkInformationVector **,
                         vtkInformationVector *) override;

private:
  bool Turns() const;
  // Without `pose`, finds only the posed extent.
  vlm_status Pose(vtkImageData *image, vlm_pose *pose, int extent[6], vlm_job *job);

  double Root[3] = {0, 0, 0};
  double Reach = 0;
  std::vector<std::array<double, 7>> Rotations;
};

#endif
