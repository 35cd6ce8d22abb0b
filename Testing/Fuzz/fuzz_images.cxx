// An image file opens with all its voxels, or is refused with a message. An input is the file's
// extension on a line of its own, and then the file.
#include "fuzz.h"

#include "vtkVoxlumeReader.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtksys/SystemTools.hxx>

#include <fstream>
#include <set>
#include <string>

namespace {

// The working folder gets a folder with the voxels that a detached header may name.
std::string MakeFolder() {
  vtksys::SystemTools::RemoveADirectory("fuzzed");
  vtksys::SystemTools::MakeDirectory("fuzzed");
  for (const char *name : {"fuzzed/scan.raw", "fuzzed/scan.img"})
    std::ofstream(name, std::ios::binary) << std::string(960, 'a');
  return "fuzzed";
}

double VoxelsOf(vtkVoxlumeReader *reader) {
  int extent[6];
  reader->GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent);
  return (extent[1] + 1.0) * (extent[3] + 1.0) * (extent[5] + 1.0);
}

void Read(const std::string &path) {
  vtkNew<vtkVoxlumeReader> reader;
  reader->SetQuiet(true);
  reader->SetFileName(path.c_str());
  reader->UpdateInformation();
  require(*reader->GetSummary() != 0, "there is a summary or an error", "");
  // A small compressed file may rightly promise a large volume, which would only slow the search.
  if (VoxelsOf(reader) > 1e5)
    return;
  reader->Update();
  vtkDataArray *values = reader->GetOutput()->GetPointData()->GetScalars();
  require(*reader->GetError() != 0 ||
              (values && static_cast<double>(values->GetNumberOfTuples()) == VoxelsOf(reader)),
          "all voxels are read", reader->GetSummary());
}

} // namespace

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  static const std::set<std::string> extensions = {"dcm",  "hdr", "jpg", "mha", "mhd",   "nhdr",
                                                   "nrrd", "nii", "png", "tif", "nii.gz"};
  static const std::string folder = MakeFolder();
  const std::string input(bytes, bytes + size), extension = input.substr(0, input.find('\n'));
  if (extensions.count(extension) == 0 || extension == input)
    return 0;
  const std::string path = folder + "/scan." + extension;
  std::ofstream(path, std::ios::binary) << input.substr(extension.size() + 1);
  Read(path);
  vtksys::SystemTools::RemoveFile(path);
  return 0;
}
