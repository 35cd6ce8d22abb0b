// Adds the distance to a reference's points, or without one the depth within a thresholded array.
#ifndef vtkVoxlumeDistanceField_h
#define vtkVoxlumeDistanceField_h

#include "vlm_vec3.h"
#include "vtkVoxlumeImageFilter.h"

#include <vector>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeDistanceField : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumeDistanceField *New();
  vtkTypeMacro(vtkVoxlumeDistanceField, vtkVoxlumeImageFilter);

  vtkSetMacro(Threshold, double);

protected:
  vtkVoxlumeDistanceField() { this->SetNumberOfInputPorts(2); }
  int FillInputPortInformation(int port, vtkInformation *info) override;
  vlm_status Begin(const vlm_team *team, vlm_job *job) override;
  vlm_status AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                       vlm_job *job) override;

private:
  vlm_status AddDepth(voxlume::DistributedImage &volume, vtkImageData *results, vlm_job *job);

  double Threshold = 0.5;
  std::vector<vlm_vec3> Reference;
};

#endif
