// The base of filters that add arrays to a volume and pass its own arrays through.
#ifndef vtkVoxlumeImageFilter_h
#define vtkVoxlumeImageFilter_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <vtkPassInputTypeAlgorithm.h>

class vtkImageData;
namespace voxlume {
class DistributedImage;
}

class VOXLUMEFILTERS_EXPORT vtkVoxlumeImageFilter : public vtkPassInputTypeAlgorithm {
public:
  vtkTypeMacro(vtkVoxlumeImageFilter, vtkPassInputTypeAlgorithm);

protected:
  vtkVoxlumeImageFilter() = default;

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                          vtkInformationVector *) override;
  int RequestData(vtkInformation *, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;

  // Runs first and once, on all ranks together: the place to read a second input.
  virtual vlm_status Begin(const vlm_team *, vlm_job *) { return VLM_OK; }

  // An override calls Surround with the ghost layers that it needs, and adds arrays for that box to
  // `results`. After a failure or a cancellation the output is the unchanged input.
  virtual vlm_status AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                               vlm_job *job) = 0;

private:
  vlm_status Extend(voxlume::DistributedImage &volume, vtkDataObject *output, vlm_job *job);
  vlm_status ExtendAll(vtkDataObject *output, const vlm_team *team, vlm_job *job);
};

#endif
