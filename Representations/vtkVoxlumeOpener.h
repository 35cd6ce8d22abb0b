// Opens a path as a volume, for both Python and the GUI. It uses VoxlumeReader if that knows the
// format, and otherwise whichever of ParaView's readers and ports gives the whole volume.
#ifndef vtkVoxlumeOpener_h
#define vtkVoxlumeOpener_h

#include "VoxlumeRepresentationsModule.h"

#include <vtkNew.h>
#include <vtkObject.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

class vtkSMParaViewPipelineController;
class vtkSMSourceProxy;
class vtkStringArray;

class VOXLUMEREPRESENTATIONS_EXPORT vtkVoxlumeOpener : public vtkObject {
public:
  static vtkVoxlumeOpener *New();
  vtkTypeMacro(vtkVoxlumeOpener, vtkObject);

  // These are passed on to VoxlumeReader.
  void SetSeries(const char *name) { this->Series = name ? name : ""; }
  vtkSetMacro(FillGaps, bool);
  vtkSetVector3Macro(Spacing, double);

  // Reads only the headers, on the active server. This sets either the series' names or the error.
  void Inspect(const char *path);
  vtkStringArray *GetSeriesNames();

  // Reads the volume and adds its source to the pipeline. After an error nothing has been added.
  void Open(const char *path);
  vtkSMSourceProxy *GetSource();
  int GetSourceId();
  vtkGetMacro(Port, int);

  const char *GetError() { return this->Error.c_str(); }

protected:
  vtkVoxlumeOpener();
  ~vtkVoxlumeOpener() override;

private:
  void ReadOwnFormat();
  void ReadOtherFormat(const std::string &path);
  void ReadOnlyVolumeOf(const std::string &folder, const std::vector<std::string> &files);

  std::string Series, InspectedPath, Error;
  bool FillGaps = false;
  double Spacing[3] = {0, 0, 0};
  vtkNew<vtkSMParaViewPipelineController> Controller;
  vtkNew<vtkStringArray> SeriesNames;
  vtkSmartPointer<vtkSMSourceProxy> Source;
  int Port = 0;
};

#endif
