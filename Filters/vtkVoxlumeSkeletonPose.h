// Turns subtrees of a skeleton and resamples the image with them. See vlm_pose.h.
#ifndef vtkVoxlumeSkeletonPose_h
#define vtkVoxlumeSkeletonPose_h

#include "VoxlumeFiltersModule.h"
#include "vlm_pose.h"

#include <vtkImageAlgorithm.h>

#include <array>
#include <set>
#include <string>
#include <vector>

namespace voxlume {
class DistributedImage;
}

class VOXLUMEFILTERS_EXPORT vtkVoxlumeSkeletonPose : public vtkImageAlgorithm {
public:
  static vtkVoxlumeSkeletonPose *New();
  vtkTypeMacro(vtkVoxlumeSkeletonPose, vtkImageAlgorithm);

  vtkSetVector3Macro(Root, double);
  vtkSetMacro(Reach, double);
  void ClearRotations();
  void AddRotation(double x, double y, double z, double axisX, double axisY, double axisZ,
                   double degrees);
  void ClearLabelArrays();
  void AddLabelArray(const char *name);

protected:
  vtkVoxlumeSkeletonPose() { this->SetNumberOfInputPorts(2); }

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestInformation(vtkInformation *, vtkInformationVector **,
                         vtkInformationVector *) override;
  int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                          vtkInformationVector *) override;
  int RequestData(vtkInformation *, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;

private:
  bool Turns() const;
  vlm_status Plan(voxlume::DistributedImage &volume, const vlm_team *team, bool gridOnly,
                  const vlm_pose *onPoints, vlm_pose *pose, vlm_job *job);
  vlm_status ResampleAll(const vlm_pose &pose, voxlume::DistributedImage &volume, bool onCells,
                         vtkImageData *posed, vlm_job *job) const;
  vlm_status Pose(const vlm_team *team, vtkInformation *outputInfo, vlm_job *job);

  double Root[3] = {0, 0, 0};
  double Reach = 0;
  std::vector<std::array<double, 7>> Rotations;
  std::set<std::string> LabelArrays;
  bool WarnedOfExtent = false;
};

#endif
