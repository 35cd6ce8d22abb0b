// Built-in sample volumes. See vlm_phantom.h.
#ifndef vtkVoxlumePhantom_h
#define vtkVoxlumePhantom_h

#include "VoxlumeFiltersModule.h"
#include "vlm_job.h"

#include <vtkImageAlgorithm.h>

class VOXLUMEFILTERS_EXPORT vtkVoxlumePhantom : public vtkImageAlgorithm {
public:
  static vtkVoxlumePhantom *New();
  vtkTypeMacro(vtkVoxlumePhantom, vtkImageAlgorithm);

  vtkSetMacro(Kind, int);
  vtkSetMacro(Resolution, int);
  vtkSetMacro(Noise, double);

protected:
  vtkVoxlumePhantom();

  int RequestInformation(vtkInformation *, vtkInformationVector **,
                         vtkInformationVector *outputs) override;
  int RequestData(vtkInformation *, vtkInformationVector **,
                  vtkInformationVector *outputs) override;

private:
  vlm_status Fill(const int extent[6], vtkImageData *output, vlm_job *job);

  int Kind = 0;
  int Resolution = 160;
  double Noise = 0.5;
};

#endif
