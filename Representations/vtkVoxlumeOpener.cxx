#include "vtkVoxlumeOpener.h"

#include "VoxlumeStockReaders.h"

#include <vtkObjectFactory.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkStringArray.h>
#include <vtksys/SystemTools.hxx>

#include <algorithm>
#include <set>

using Tools = vtksys::SystemTools;

namespace {

constexpr size_t MaxFilesTried = 200;

std::string ErrorOf(vtkSMProxy *reader) {
  const std::vector<std::string> error = voxlume::StringsOf(reader, "Error");
  return error.empty() ? "" : error.front();
}

bool EndsWith(const std::string &path, const std::set<std::string> &extensions) {
  return extensions.count(Tools::LowerCase(Tools::GetFilenameLastExtension(path))) > 0;
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeOpener);

vtkVoxlumeOpener::vtkVoxlumeOpener() = default;

vtkVoxlumeOpener::~vtkVoxlumeOpener() = default;

vtkStringArray *vtkVoxlumeOpener::GetSeriesNames() {
  return this->SeriesNames;
}

vtkSMSourceProxy *vtkVoxlumeOpener::GetSource() {
  return this->Source;
}

int vtkVoxlumeOpener::GetSourceId() {
  return this->Source ? static_cast<int>(this->Source->GetGlobalID()) : 0;
}

void vtkVoxlumeOpener::Inspect(const char *path) {
  this->SeriesNames->Reset();
  this->Source = nullptr;
  this->Port = 0;
  this->InspectedPath = path ? path : "";
  this->Error = "the file name is empty";
  if (this->InspectedPath.empty())
    return;
  this->Source = voxlume::NewReaderProxy(this->Controller, "VoxlumeReader", this->InspectedPath);
  this->Error = "the plugin is not loaded on the server";
  if (!this->Source)
    return;
  this->Source->UpdateVTKObjects();
  this->Source->UpdatePipelineInformation();
  for (const std::string &name : voxlume::StringsOf(this->Source, "SeriesInfo"))
    this->SeriesNames->InsertNextValue(name);
  this->Error = this->SeriesNames->GetNumberOfValues() > 0 ? "" : ErrorOf(this->Source);
}

void vtkVoxlumeOpener::Open(const char *path) {
  if (!path || this->InspectedPath != path)
    this->Inspect(path);
  std::string name = this->InspectedPath;
  this->InspectedPath.clear();
  if (!this->Source)
    return;
  const std::vector<std::string> others = voxlume::StringsOf(this->Source, "OtherFiles");
  if (this->Error.empty())
    this->ReadOwnFormat();
  else if (others.size() == 1 && others.front() == name)
    this->ReadOtherFormat(name);
  else if (!others.empty())
    return this->ReadOnlyVolumeOf(name, others);
  if (!this->Error.empty()) {
    this->Source = nullptr;
    return;
  }
  Tools::ConvertToUnixSlashes(name); // This also drops a trailing slash.
  name = Tools::GetFilenameName(name);
  this->Controller->RegisterPipelineProxy(this->Source, name.empty() ? nullptr : name.c_str());
}

void vtkVoxlumeOpener::ReadOwnFormat() {
  vtkSMSourceProxy *reader = this->Source;
  vtkSMPropertyHelper(reader, "Series").Set(this->Series.c_str());
  vtkSMPropertyHelper(reader, "FillGaps").Set(this->FillGaps);
  vtkSMPropertyHelper(reader, "Spacing").Set(this->Spacing, 3);
  vtkSMPropertyHelper(reader, "Quiet").Set(1);
  this->Controller->PostInitializeProxy(reader);
  reader->UpdateVTKObjects();
  reader->UpdatePipeline(0);
  reader->UpdatePropertyInformation();
  this->Error = ErrorOf(reader);
  vtkSMPropertyHelper(reader, "Quiet").Set(0);
  reader->UpdateVTKObjects();
}

void vtkVoxlumeOpener::ReadOtherFormat(const std::string &path) {
  if (!this->Series.empty() || this->FillGaps ||
      *std::max_element(this->Spacing, this->Spacing + 3) > 0) {
    this->Error += ", so it takes no series, spacing or filling of gaps";
    return;
  }
  const voxlume::StockReader reader = voxlume::ReadWithStockReader(path);
  this->Source = reader.Source;
  this->Port = reader.Port;
  this->Error = reader.Error;
}

// Opens the one data set in a folder. A simulation writes several files that differ only in their
// extension. Only the first that a reader accepts is tried, because some readers leave HDF5 broken
// when they are asked about the others.
void vtkVoxlumeOpener::ReadOnlyVolumeOf(const std::string &folder,
                                        const std::vector<std::string> &files) {
  this->Source = nullptr;
  std::string found;
  for (size_t i = 0; i < std::min(files.size(), MaxFilesTried); ++i) {
    const bool sameName = !found.empty() && Tools::GetFilenameWithoutExtension(found) ==
                                                Tools::GetFilenameWithoutExtension(files[i]);
    // Notes and raw voxel files often lie beside a volume, and do not count as data sets.
    if (sameName || EndsWith(files[i], {".txt", ".csv", ".json", ".xml", ".raw"}) ||
        !voxlume::HasStockReader(files[i]))
      continue;
    if (!found.empty()) {
      this->Error = folder + ": the folder holds several data sets, such as " +
                    Tools::GetFilenameName(found) + " and " + Tools::GetFilenameName(files[i]) +
                    "; name one of them";
      return;
    }
    found = files[i];
  }
  if (!found.empty())
    this->Open(found.c_str());
}
