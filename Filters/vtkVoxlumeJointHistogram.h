// Counts pairs of values into a 2D image with one point at the centre of each bin.
#ifndef vtkVoxlumeJointHistogram_h
#define vtkVoxlumeJointHistogram_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <vtkImageAlgorithm.h>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeJointHistogram : public vtkImageAlgorithm {
public:
  static vtkVoxlumeJointHistogram *New();
  vtkTypeMacro(vtkVoxlumeJointHistogram, vtkImageAlgorithm);

  vtkSetVector2Macro(Bins, int);
  vtkSetVector2Macro(XRange, double);
  vtkSetVector2Macro(YRange, double);

protected:
  vtkVoxlumeJointHistogram() = default;

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestInformation(vtkInformation *, vtkInformationVector **,
                         vtkInformationVector *outputs) override;
  int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                          vtkInformationVector *) override;
  int RequestData(vtkInformation *, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;

private:
  vlm_status Count(vtkDataObject *input, const vlm_team *team, vtkImageData *output, vlm_job *job);

  int Bins[2] = {256, 256};
  double XRange[2] = {0, 0};
  double YRange[2] = {0, 0};
};

#endif
