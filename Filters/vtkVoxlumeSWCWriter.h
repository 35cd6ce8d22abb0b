// Writes polylines as SWC. See vlm_swc_write.h.
#ifndef vtkVoxlumeSWCWriter_h
#define vtkVoxlumeSWCWriter_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <vtkWriter.h>

#include <string>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeSWCWriter : public vtkWriter {
public:
  static vtkVoxlumeSWCWriter *New();
  vtkTypeMacro(vtkVoxlumeSWCWriter, vtkWriter);

  vtkSetStdStringFromCharMacro(FileName);

protected:
  vtkVoxlumeSWCWriter() = default;
  int FillInputPortInformation(int port, vtkInformation *info) override;
  vtkTypeBool ProcessRequest(vtkInformation *request, vtkInformationVector **inputs,
                             vtkInformationVector *outputs) override;
  void WriteData() override;

private:
  vlm_status WriteFile(const vlm_team *team, vlm_job *job);

  std::string FileName;
};

#endif
