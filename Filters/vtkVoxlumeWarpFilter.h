// The base of filters that resample a volume along the lines of their second input, into an image
// whose extent depends on those lines.
#ifndef vtkVoxlumeWarpFilter_h
#define vtkVoxlumeWarpFilter_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <vtkImageAlgorithm.h>
#include <vtkSmartPointer.h>

#include <memory>
#include <set>
#include <string>

namespace voxlume {
class Downstream;
} // namespace voxlume

class VOXLUMEFILTERS_EXPORT vtkVoxlumeWarpFilter : public vtkImageAlgorithm {
public:
  vtkTypeMacro(vtkVoxlumeWarpFilter, vtkImageAlgorithm);

  void ClearLabelArrays();
  void AddLabelArray(const char *name);

  int ComputePipelineMTime(vtkInformation *request, vtkInformationVector **inputs,
                           vtkInformationVector *outputs, int port, vtkMTimeType *time) override;

protected:
  vtkVoxlumeWarpFilter();
  ~vtkVoxlumeWarpFilter() override;

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestInformation(vtkInformation *, vtkInformationVector **,
                         vtkInformationVector *outputs) override;
  int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                          vtkInformationVector *) override;
  int RequestData(vtkInformation *, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;

  // Gives this rank's part of the result, and the structure of the whole. If it gives none, or
  // fails, the output is the input.
  virtual vlm_status MakeImage(const vlm_team *team, vtkSmartPointer<vtkImageData> &part,
                               vtkSmartPointer<vtkImageData> &whole, vlm_job *job) = 0;

  std::set<std::string> LabelArrays;

private:
  std::unique_ptr<voxlume::Downstream> Consumers;
};

#endif
