// Adds the distance to a reference's points, or without one the depth within a thresholded array.
#ifndef vtkVoxlumeDistanceField_h
#define vtkVoxlumeDistanceField_h

#include "vtkVoxlumeImageFilter.h"

class VOXLUMEFILTERS_EXPORT vtkVoxlumeDistanceField : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumeDistanceField *New();
  vtkTypeMacro(vtkVoxlumeDistanceField, vtkVoxlumeImageFilter);

  vtkSetMacro(Threshold, double);

protected:
  vtkVoxlumeDistanceField() { this->SetNumberOfInputPorts(2); }
  int FillInputPortInformation(int port, vtkInformation *info) override;
  vlm_status AddArrays(vtkImageData *image, vlm_job *job) override;

private:
  double Threshold = 0.5;
};

#endif
