#include "VoxlumeNifti.h"

#include "VoxlumeFolders.h"
#include "VoxlumeRawVolume.h"

#include <vtkMath.h>
#include <vtkNIFTIImageHeader.h>
#include <vtkNIFTIImageReader.h>
#include <vtkNew.h>
#include <vtksys/SystemTools.hxx>

#include <algorithm>
#include <cstring>

using Header = vtkNIFTIImageHeader;

namespace voxlume {
namespace {

constexpr int FirstHeaderBytes = 348, SecondHeaderBytes = 540;

ByteSource SourceOf(const std::string &path) {
  ByteSource source;
  source.Path = path;
  source.Compressed = IsGzip(FirstBytes(path, 2));
  return source;
}

std::string WithoutGz(const std::string &path) {
  return ExtensionOf(path) == ".gz" ? path.substr(0, path.size() - 3) : path;
}

// The .img of a .hdr, or the other way round. Either may be compressed.
std::string PartnerOf(const std::string &path) {
  static const std::map<std::string, std::string> partners = {
      {".hdr", ".img"}, {".img", ".hdr"}, {".HDR", ".IMG"}, {".IMG", ".HDR"}};
  const std::string plain = WithoutGz(path);
  const auto found = partners.find(vtksys::SystemTools::GetFilenameLastExtension(plain));
  if (found == partners.end())
    return "";
  const std::string partner = plain.substr(0, plain.size() - 4) + found->second;
  return vtksys::SystemTools::FileExists(partner + ".gz") ? partner + ".gz" : partner;
}

std::string HeaderPathOf(const std::string &path) {
  return ExtensionOf(WithoutGz(path)) == ".img" ? PartnerOf(path) : path;
}

// The few facts that must be known before VTK's reader may see the header.
struct HeaderStart {
  explicit HeaderStart(const std::string &path) {
    this->Length = ByteStream(SourceOf(path)).ReadSome(0, this->Bytes, sizeof this->Bytes);
    this->BigEndian = this->Bytes[0] == 0;
  }

  int Short(int at) const {
    return this->Bytes[at + (this->BigEndian ? 0 : 1)] << 8 |
           this->Bytes[at + (this->BigEndian ? 1 : 0)];
  }
  // Returns the length that the header declares, or 0 if this is not a NIfTI header.
  int DeclaredLength() const {
    const int low = this->Short(this->BigEndian ? 2 : 0),
              high = this->Short(this->BigEndian ? 0 : 2);
    return high == 0 && (low == FirstHeaderBytes || low == SecondHeaderBytes) ? low : 0;
  }
  double Float(int at) const {
    const uint32_t bits = static_cast<uint32_t>(this->Short(at + (this->BigEndian ? 0 : 2))) << 16 |
                          this->Short(at + (this->BigEndian ? 2 : 0));
    float number = 0;
    std::memcpy(&number, &bits, sizeof number);
    return number;
  }
  int DataType() const { return this->Short(this->DeclaredLength() == FirstHeaderBytes ? 70 : 12); }

  unsigned char Bytes[SecondHeaderBytes] = {};
  int64_t Length;
  bool BigEndian;
};

void CheckHeader(const std::string &path, const HeaderStart &start) {
  if (start.Length >= 4 && start.DeclaredLength() == 0)
    Refuse(path, "this is not a NIfTI file");
  if (start.Length < std::max(start.DeclaredLength(), 4))
    Refuse(path, "the file is truncated: it ends inside its header");
  // With any other type, VTK's reader runs past the end of its table.
  const int known[] = {Header::TypeInt8,      Header::TypeUInt8,     Header::TypeInt16,
                       Header::TypeUInt16,    Header::TypeInt32,     Header::TypeUInt32,
                       Header::TypeInt64,     Header::TypeUInt64,    Header::TypeFloat32,
                       Header::TypeFloat64,   Header::TypeRGB24,     Header::TypeRGBA32,
                       Header::TypeComplex64, Header::TypeComplex128};
  if (std::count(std::begin(known), std::end(known), start.DataType()) == 0)
    Refuse(path, Text("NIfTI's data type ", start.DataType(), " is not supported"));
}

double SizeAlong(Header *header, int dimension) {
  return dimension <= header->GetDim(0) ? static_cast<double>(header->GetDim(dimension)) : 1;
}

double StepAlong(Header *header, int dimension) {
  const double step = std::abs(header->GetPixDim(dimension));
  return step > 0 && std::isfinite(step) ? step : 1;
}

void PlaceBySForm(Header *header, vlm_grid &grid) {
  const double *x = header->GetSRowX(), *y = header->GetSRowY(), *z = header->GetSRowZ();
  for (int axis = 0; axis < 3; ++axis)
    grid.axes[axis] = vlm_vec(x[axis], y[axis], z[axis]);
  grid.origin = vlm_vec(x[3], y[3], z[3]);
}

void PlaceByQForm(Header *header, vlm_grid &grid) {
  const vlm_vec3 turn = {header->GetQuaternB(), header->GetQuaternC(), header->GetQuaternD()};
  // For a half turn the remainder should be 0, but single precision leaves a little.
  const double remainder = 1 - vlm_dot(turn, turn);
  const double quaternion[4] = {remainder > 1e-7 ? std::sqrt(remainder) : 0, turn.x, turn.y,
                                turn.z};
  double rotation[3][3];
  vtkMath::QuaternionToMatrix3x3(quaternion, rotation);
  for (int axis = 0; axis < 3; ++axis) {
    const double sign = axis == 2 && header->GetPixDim(0) < 0 ? -1 : 1;
    grid.axes[axis] = vlm_scale(vlm_vec(rotation[0][axis], rotation[1][axis], rotation[2][axis]),
                                sign * StepAlong(header, axis + 1));
  }
  grid.origin = vlm_vec(header->GetQOffsetX(), header->GetQOffsetY(), header->GetQOffsetZ());
}

void Place(Header *header, bool isAnalyze, VolumeInfo &info) {
  vlm_grid &grid = info.Grid;
  const int unit = header->GetXYZTUnits() & Header::UnitsSpace;
  double scale = 1;
  if (unit == Header::UnitsMeter)
    scale = 1e3;
  else if (unit == Header::UnitsMicron)
    scale = 1e-3;
  double flip = -1; // NIfTI's x and y run to the right and the front, and DICOM's the other way
  if (!isAnalyze && header->GetSFormCode() > 0) {
    PlaceBySForm(header, grid);
  } else if (!isAnalyze && header->GetQFormCode() > 0) {
    PlaceByQForm(header, grid);
  } else {
    for (int axis = 0; axis < 3; ++axis)
      grid.axes[axis] = vlm_scale(grid.axes[axis], StepAlong(header, axis + 1));
    flip = 1;
    info.Notes.emplace_back("The file gives no orientation, so left and right are unknown.");
  }
  for (vlm_vec3 *vector : {&grid.origin, &grid.axes[0], &grid.axes[1], &grid.axes[2]})
    *vector = vlm_scale(vlm_vec(flip * vector->x, flip * vector->y, vector->z), scale);
  info.Unit = "mm";
}

double SecondsBetweenSteps(Header *header) {
  const int unit = header->GetXYZTUnits() & Header::UnitsTime;
  const double step = StepAlong(header, 4);
  if (unit == Header::UnitsMSec)
    return step * 1e-3;
  if (unit == Header::UnitsUSec)
    return step * 1e-6;
  return step;
}

} // namespace

bool IsNifti(const std::string &path) {
  const std::string extension = ExtensionOf(WithoutGz(path)), header = HeaderPathOf(path);
  // Other formats have a .hdr or an .img too.
  return extension == ".nii" ||
         ((extension == ".hdr" || extension == ".img") && !FirstBytes(header, 1).empty() &&
          HeaderStart(header).DeclaredLength() > 0);
}

std::unique_ptr<FileVolume> OpenNifti(const std::string &path, vlm_job *job) {
  const std::string headerPath = HeaderPathOf(path), partner = PartnerOf(headerPath);
  const HeaderStart start(headerPath);
  CheckHeader(headerPath, start);
  vtkNew<vtkNIFTIImageReader> reader;
  reader->SetFileName(headerPath.c_str());
  RunVTKReader(reader, headerPath, Warnings::Drop, [&] { reader->UpdateInformation(); });
  Header *header = reader->GetNIFTIHeader();
  const bool isAnalyze = header->GetMagic()[0] != 'n';

  VolumeInfo info;
  info.Format = isAnalyze ? "Analyze" : "NIfTI";
  if (!isAnalyze && (header->GetIntentCode() == Header::IntentLabel ||
                     header->GetIntentCode() == Header::IntentNeuroName))
    info.Modality = "SEG";
  info.SetSize(path, SizeAlong(header, 1), SizeAlong(header, 2), SizeAlong(header, 3));
  const double steps = SizeAlong(header, 4), channels = SizeAlong(header, 5);
  if (SizeAlong(header, 6) * SizeAlong(header, 7) != 1 || (steps > 1 && channels > 1))
    Refuse(path, "more than one dimension beyond the three of space is not supported");
  info.SetChannelsAndTimes(path, channels, steps, SecondsBetweenSteps(header));
  info.Components = reader->GetNumberOfScalarComponents() / static_cast<int>(channels);
  Place(header, isAnalyze, info);

  RawLayout layout;
  layout.Source = SourceOf(partner.empty() ? path : partner);
  layout.Offset =
      std::max<int64_t>(header->GetVoxOffset(), partner.empty() ? start.DeclaredLength() + 4 : 0);
  layout.StoredType = reader->GetDataScalarType();
  layout.BigEndian = start.BigEndian;
  // SPM stores its scale in an Analyze header at the offsets that NIfTI later adopted.
  const double slope = isAnalyze ? start.Float(112) : reader->GetRescaleSlope(),
               intercept = isAnalyze ? start.Float(116) : reader->GetRescaleIntercept();
  if (slope != 0 && std::isfinite(slope) && info.Components < 3) {
    layout.Slope = slope;
    layout.Intercept = std::isfinite(intercept) ? intercept : 0;
  }
  return OpenRawVolume(info, layout, job);
}

} // namespace voxlume
