// Reads DICOM, NIfTI, NRRD, MetaImage and stacks of pictures as an image with its true geometry.
#ifndef vtkVoxlumeReader_h
#define vtkVoxlumeReader_h

#include "VoxlumeFiltersModule.h"

#include <vtkImageAlgorithm.h>

#include <memory>

class vtkStringArray;

class VOXLUMEFILTERS_EXPORT vtkVoxlumeReader : public vtkImageAlgorithm {
public:
  static vtkVoxlumeReader *New();
  vtkTypeMacro(vtkVoxlumeReader, vtkImageAlgorithm);

  // The path may be a file, a folder, or one file of a series.
  void SetFileName(const char *path);
  // One of GetSeriesNames(), or its part before the colon. Empty takes the first.
  void SetSeries(const char *name);
  void SetFillGaps(bool fill);
  // A component above 0 replaces the file's spacing along that axis.
  vtkSetVector3Macro(Spacing, double);
  // A quiet reader reports no errors. The caller must check GetError().
  void SetQuiet(bool quiet) { this->Quiet = quiet; }

  // These are known after UpdateInformation().
  vtkStringArray *GetSeriesNames();
  const char *GetSummary();
  const char *GetError();
  // For a path in none of these formats: the file itself, or the files in the folder.
  vtkStringArray *GetOtherFiles();

protected:
  vtkVoxlumeReader();
  ~vtkVoxlumeReader() override;

  int RequestInformation(vtkInformation *, vtkInformationVector **,
                         vtkInformationVector *outputs) override;
  int RequestUpdateExtent(vtkInformation *, vtkInformationVector **,
                          vtkInformationVector *outputs) override;
  int RequestData(vtkInformation *, vtkInformationVector **,
                  vtkInformationVector *outputs) override;

private:
  struct State;
  std::unique_ptr<State> Self;
  double Spacing[3] = {0, 0, 0};
  bool Quiet = false;
};

#endif
