// Reads an SWC tracing as bones with their measures. See vlm_swc_read.h.
#ifndef vtkVoxlumeSWCReader_h
#define vtkVoxlumeSWCReader_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <vtkPolyDataAlgorithm.h>

#include <string>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeSWCReader : public vtkPolyDataAlgorithm {
public:
  static vtkVoxlumeSWCReader *New();
  vtkTypeMacro(vtkVoxlumeSWCReader, vtkPolyDataAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);

protected:
  vtkVoxlumeSWCReader() { this->SetNumberOfInputPorts(0); }
  int RequestData(vtkInformation *, vtkInformationVector **,
                  vtkInformationVector *outputs) override;

private:
  vlm_status Read(vtkPolyData *output, vlm_job *job) const;

  std::string FileName;
};

#endif
