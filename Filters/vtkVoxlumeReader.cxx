#include "vtkVoxlumeReader.h"

#include "VoxlumeArrays.h"
#include "VoxlumeFolders.h"
#include "VoxlumeModality.h"
#include "VoxlumeRanks.h"
#include "VoxlumeSliceLoader.h"

#include <vtkExtentTranslator.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationIntegerRequestKey.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>
#include <vtksys/SystemTools.hxx>

#include <algorithm>
#include <iomanip>

using Pipeline = vtkStreamingDemandDrivenPipeline;
using voxlume::Text;

namespace {

struct Placement {
  double Origin[3], Spacing[3], Direction[9];
};

Placement PlacementOf(const vlm_grid &grid, const double wantedSpacing[3]) {
  Placement placement = {{grid.origin.x, grid.origin.y, grid.origin.z}, {}, {}};
  for (int axis = 0; axis < 3; ++axis) {
    const bool replaced = wantedSpacing[axis] > 0 && std::isfinite(wantedSpacing[axis]);
    placement.Spacing[axis] = replaced ? wantedSpacing[axis] : vlm_length(grid.axes[axis]);
    const vlm_vec3 along = grid.axes[axis];
    const double column[] = {along.x, along.y, along.z};
    for (int row = 0; row < 3; ++row)
      placement.Direction[3 * row + axis] =
          column[row] / vlm_length(along) + 0.0; // adding 0 turns -0 into 0
  }
  return placement;
}

void CheckGrid(const std::string &path, const vlm_grid &grid) {
  const vlm_vec3 *axes = grid.axes;
  const double volume = std::abs(vlm_dot(axes[0], vlm_cross(axes[1], axes[2])));
  if (!(volume > 1e-6 * vlm_length(axes[0]) * vlm_length(axes[1]) * vlm_length(axes[2])) ||
      !std::isfinite(volume + vlm_length(grid.origin)))
    voxlume::Refuse(path, "the header's spacing, origin or orientation is not a valid one");
}

std::string Summarize(const voxlume::VolumeInfo &info, const Placement &placement) {
  const int64_t *size = info.Grid.size;
  const double *spacing = placement.Spacing;
  std::string summary = Text(info.Format, ": ", size[0], " x ", size[1], " x ", size[2],
                             " voxels of ", std::setprecision(4), spacing[0], " x ", spacing[1],
                             " x ", spacing[2], info.Unit.empty() ? "" : " ", info.Unit);
  if (info.Channels.size() > 1)
    summary += Text(", ", info.Channels.size(), " channels");
  if (info.Times.size() > 1)
    summary += Text(", ", info.Times.size(), " time steps");
  summary += ".";
  for (const std::string &note : info.Notes)
    summary += " " + note;
  return summary;
}

// Returns the last step that is not later than the requested time, or else the first step.
int64_t StepAt(const std::vector<double> &times, vtkInformation *request) {
  const double time = request->Has(Pipeline::UPDATE_TIME_STEP())
                          ? request->Get(Pipeline::UPDATE_TIME_STEP())
                          : times.front();
  const auto later = std::upper_bound(times.begin(), times.end(), time + 1e-9 * std::abs(time));
  return std::max<int64_t>(later - times.begin() - 1, 0);
}

} // namespace

struct vtkVoxlumeReader::State {
  std::string Path, Wanted;
  voxlume::SeriesOptions Options;

  std::vector<voxlume::Series> Series;          // found once for each path
  std::unique_ptr<voxlume::SliceLoader> Loader; // for the wanted series
  std::string Summary, Error;
  vtkNew<vtkStringArray> SeriesNames, OtherFiles;

  void FindSeries(vlm_job *job);
  const voxlume::Series &WantedSeries() const;
  vlm_status Open(vlm_job *job);
  vlm_status Load(vtkInformation *request, const vlm_team *team, vlm_job *job);
};

void vtkVoxlumeReader::State::FindSeries(vlm_job *job) {
  this->SeriesNames->Reset();
  this->OtherFiles->Reset();
  this->Series = voxlume::FindSeries(this->Path, job);
  for (const voxlume::Series &series : this->Series)
    this->SeriesNames->InsertNextValue(series.Name);
  if (!this->Series.empty())
    return;
  if (!vtksys::SystemTools::FileIsDirectory(this->Path)) {
    this->OtherFiles->InsertNextValue(this->Path);
    voxlume::Refuse(this->Path, "this is not DICOM, NIfTI, NRRD, MetaImage, TIFF, PNG or JPEG");
  }
  for (const std::string &file : voxlume::FilesIn(this->Path, 0, job))
    this->OtherFiles->InsertNextValue(file);
  voxlume::Refuse(this->Path, "the folder holds no DICOM files and no numbered pictures");
}

const voxlume::Series &vtkVoxlumeReader::State::WantedSeries() const {
  const std::string &wanted = this->Wanted;
  std::string names;
  for (bool exactly : {true, false})
    for (const voxlume::Series &series : this->Series) {
      const std::string title = series.Name.substr(0, series.Name.find(':'));
      if (wanted.empty() || wanted == series.Name ||
          (!exactly && (wanted == title || wanted == title.substr(title.rfind(' ') + 1))))
        return series;
    }
  for (size_t i = 0; i < std::min<size_t>(this->Series.size(), 8); ++i)
    names += (i > 0 ? "; " : "") + this->Series[i].Name;
  voxlume::Refuse(this->Path, "it has no series \"" + wanted + "\"; choose one of: " + names);
}

vlm_status vtkVoxlumeReader::State::Open(vlm_job *job) {
  if (this->Loader)
    return VLM_OK;
  return voxlume::Attempt(
      this->Path,
      [&] {
        if (this->Series.empty())
          this->FindSeries(job);
        std::unique_ptr<voxlume::FileVolume> volume = this->WantedSeries().Open(this->Options, job);
        CheckGrid(this->Path, volume->Info.Grid);
        if (this->Series.size() > 1)
          volume->Info.Notes.push_back(Text("This is \"", this->WantedSeries().Name, "\", one of ",
                                            this->Series.size(), " series to choose from."));
        this->Loader.reset(new voxlume::SliceLoader(std::move(volume)));
      },
      job);
}

vlm_status vtkVoxlumeReader::State::Load(vtkInformation *request, const vlm_team *team,
                                         vlm_job *job) {
  vtkImageData *image = vtkImageData::GetData(request);
  const std::vector<double> &times = this->Loader->Info().Times;
  const int64_t step = StepAt(times, request);
  if (times.size() > 1)
    image->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), times[step]);
  bool tooWide = false;
  const auto load = [&] { tooWide = !this->Loader->Load(step, image, job); };
  VLM_TRY(voxlume::Attempt(this->Path, load, job));
  VLM_TRY(vlm_anywhere(team, &tooWide, job));
  if (!tooWide)
    return VLM_OK;
  this->Loader->WidenType();
  image->GetPointData()->Initialize();
  return voxlume::Attempt(this->Path, load, job);
}

vtkStandardNewMacro(vtkVoxlumeReader);

vtkVoxlumeReader::vtkVoxlumeReader() : Self(new State) {
  this->SetNumberOfInputPorts(0);
}

vtkVoxlumeReader::~vtkVoxlumeReader() = default;

void vtkVoxlumeReader::SetFileName(const char *path) {
  this->Self->Path = path ? path : "";
  this->Self->Series.clear();
  this->Self->Loader.reset();
  this->Modified();
}

void vtkVoxlumeReader::SetSeries(const char *name) {
  this->Self->Wanted = name ? name : "";
  this->Self->Loader.reset();
  this->Modified();
}

void vtkVoxlumeReader::SetFillGaps(bool fill) {
  this->Self->Options.FillGaps = fill;
  this->Self->Loader.reset();
  this->Modified();
}

vtkStringArray *vtkVoxlumeReader::GetSeriesNames() {
  return this->Self->SeriesNames;
}

const char *vtkVoxlumeReader::GetSummary() {
  return this->Self->Summary.c_str();
}

const char *vtkVoxlumeReader::GetError() {
  return this->Self->Error.c_str();
}

vtkStringArray *vtkVoxlumeReader::GetOtherFiles() {
  return this->Self->OtherFiles;
}

// A failure is kept for RequestData, so that it is reported once, and all ranks agree on it.
int vtkVoxlumeReader::RequestInformation(vtkInformation *, vtkInformationVector **,
                                         vtkInformationVector *outputs) {
  State &self = *this->Self;
  voxlume::Job job(this);
  self.Summary = self.Error = self.Open(&job) == VLM_OK ? "" : job.message;
  vtkInformation *output = outputs->GetInformationObject(0);
  output->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  output->Remove(Pipeline::TIME_STEPS());
  output->Remove(Pipeline::TIME_RANGE());
  if (!self.Loader) {
    output->Set(Pipeline::WHOLE_EXTENT(), 0, -1, 0, -1, 0, -1);
    return 1;
  }
  const voxlume::VolumeInfo &info = self.Loader->Info();
  int extent[6] = {};
  for (int axis = 0; axis < 3; ++axis)
    extent[2 * axis + 1] = static_cast<int>(info.Grid.size[axis] - 1);
  const Placement placement = PlacementOf(info.Grid, this->Spacing);
  output->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
  output->Set(vtkDataObject::ORIGIN(), placement.Origin, 3);
  output->Set(vtkDataObject::SPACING(), placement.Spacing, 3);
  output->Set(vtkDataObject::DIRECTION(), placement.Direction, 9);
  vtkDataObject::SetPointDataActiveScalarInfo(output, info.Type, info.Components);
  if (info.Times.size() > 1) {
    const double range[2] = {info.Times.front(), info.Times.back()};
    output->Set(Pipeline::TIME_STEPS(), info.Times.data(), static_cast<int>(info.Times.size()));
    output->Set(Pipeline::TIME_RANGE(), range, 2);
  }
  self.Summary = Summarize(info, placement);
  return 1;
}

// Ranks take whole slices, so that none decodes what another does.
int vtkVoxlumeReader::RequestUpdateExtent(vtkInformation *, vtkInformationVector **,
                                          vtkInformationVector *outputs) {
  outputs->GetInformationObject(0)->Set(vtkExtentTranslator::UPDATE_SPLIT_MODE(),
                                        vtkExtentTranslator::Z_SLAB_MODE);
  return 1;
}

int vtkVoxlumeReader::RequestData(vtkInformation *, vtkInformationVector **,
                                  vtkInformationVector *outputs) {
  State &self = *this->Self;
  voxlume::Job job(this);
  vtkInformation *request = outputs->GetInformationObject(0);
  vtkImageData *image = vtkImageData::GetData(request);
  const vlm_team *team = voxlume::RanksSharing(request);
  image->Initialize();
  vlm_status status = VLM_OK;
  if (self.Loader) {
    const Placement placement = PlacementOf(self.Loader->Info().Grid, this->Spacing);
    image->SetExtent(request->Get(Pipeline::UPDATE_EXTENT()));
    image->SetOrigin(placement.Origin);
    image->SetSpacing(placement.Spacing);
    image->SetDirectionMatrix(placement.Direction);
    status = self.Load(request, team, &job);
  } else {
    status = vlm_fail(&job, VLM_BAD_INPUT, "%s", self.Error.c_str());
  }
  status = this->Quiet ? vlm_agree(team, status, &job) : voxlume::Conclude(this, team, status, job);
  self.Error = status == VLM_OK ? "" : job.message;
  if (status != VLM_OK)
    image->Initialize();
  else if (!self.Loader->Info().Modality.empty())
    voxlume::SetModality(image, self.Loader->Info().Modality);
  return 1;
}
