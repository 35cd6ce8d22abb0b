#include "VoxlumeDicomHeader.h"

#include "VoxlumeDicomElements.h"
#include "VoxlumeDicomPixels.h"
#include "VoxlumeFolders.h"

#include <gdcmMediaStorage.h>
#include <gdcmTrace.h>
#include <vtksys/FStream.hxx>

#include <algorithm>
#include <cstring>
#include <mutex>
#include <sstream>

namespace voxlume {
namespace {

constexpr int MaxFrames = 1000000;

// The tags of DICOM's part 6 that are read, as group and element.
enum Tag : uint32_t {
  StorageClass = 0x00020002,
  TransferSyntax = 0x00020010,
  ImageType = 0x00080008,
  InstanceClass = 0x00080016,
  InstanceId = 0x00080018,
  Modality = 0x00080060,
  SliceThickness = 0x00180050,
  RepetitionTime = 0x00180080,
  EchoNumber = 0x00180086,
  SpacingBetweenSlices = 0x00180088,
  TriggerTime = 0x00181060,
  ImagerPixelSpacing = 0x00181164,
  SeriesId = 0x0020000e,
  SeriesNumber = 0x00200011,
  InstanceNumber = 0x00200013,
  ImagePosition = 0x00200032,
  ImageOrientation = 0x00200037,
  TemporalPosition = 0x00200100,
  FrameContent = 0x00209111,
  PlanePosition = 0x00209113,
  PlaneOrientation = 0x00209116,
  TemporalPositionIndex = 0x00209128,
  SamplesPerPixel = 0x00280002,
  Photometric = 0x00280004,
  PlanarConfiguration = 0x00280006,
  NumberOfFrames = 0x00280008,
  Rows = 0x00280010,
  Columns = 0x00280011,
  PixelSpacing = 0x00280030,
  BitsAllocated = 0x00280100,
  BitsStored = 0x00280101,
  PixelRepresentation = 0x00280103,
  PaddingValue = 0x00280120,
  PaddingLimit = 0x00280121,
  RescaleIntercept = 0x00281052,
  RescaleSlope = 0x00281053,
  PixelMeasures = 0x00289110,
  ValueTransformation = 0x00289145,
  DetectorInformation = 0x00540022,
  FrameOffsets = 0x3004000c,
  DoseScaling = 0x3004000e,
  SharedGroups = 0x52009229,
  FrameGroups = 0x52009230
};

// A data set, or an item of a sequence in one. Whatever is missing reads as empty.
class Elements {
public:
  Elements() = default;
  explicit Elements(std::shared_ptr<const DicomDataSet> set) : Set(std::move(set)) {}

  bool Has(Tag tag) const { return !this->Bytes(tag).empty(); }
  std::string Bytes(Tag tag) const {
    return this->Set && this->Set->Values.count(tag) > 0 ? this->Set->Values.at(tag) : "";
  }
  std::string Word(Tag tag) const { return Trimmed(this->Bytes(tag)); }
  double Number(Tag tag, double fallback) const { return NumberOr(this->Bytes(tag), fallback); }

  // Returns an empty list unless there are exactly `count` numbers and all are finite.
  std::vector<double> Numbers(Tag tag, size_t count) const {
    std::string text = this->Bytes(tag);
    std::replace(text.begin(), text.end(), ',', '.'); // Some programs write decimal commas.
    std::vector<double> numbers = NumbersIn(text);
    if (numbers.size() != count ||
        !std::all_of(numbers.begin(), numbers.end(), [](double n) { return std::isfinite(n); }))
      numbers.clear();
    return numbers;
  }

  template <typename Integer>
  Integer Binary(Tag tag, Integer fallback) const {
    std::string bytes = this->Bytes(tag);
    if (bytes.size() != sizeof fallback)
      return fallback;
    if (this->Set->Encoding.BigEndian)
      std::reverse(bytes.begin(), bytes.end());
    Integer number = 0;
    std::memcpy(&number, bytes.data(), sizeof number);
    return number;
  }

  std::vector<Elements> Items(Tag tag) const {
    DicomItems items;
    if (this->Set && this->Set->Sequences.count(tag) > 0)
      items = this->Set->Sequences.at(tag);
    else if (!ReadDicomItems(this->Bytes(tag), items))
      throw std::runtime_error("a sequence is damaged");
    return std::vector<Elements>(items.begin(), items.end());
  }
  Elements FirstItem(Tag tag) const {
    const std::vector<Elements> items = this->Items(tag);
    return items.empty() ? Elements() : items.front();
  }

private:
  std::shared_ptr<const DicomDataSet> Set;
};

// The next three functions leave a value unchanged if the file does not give it.
void TakePlane(const Elements &position, const Elements &orientation, DicomFrame &frame) {
  const std::vector<double> at = position.Numbers(ImagePosition, 3),
                            along = orientation.Numbers(ImageOrientation, 6);
  if (!at.empty()) {
    frame.Position = vlm_vec_from(at.data());
    frame.HasPosition = true;
  }
  if (along.empty())
    return;
  const vlm_vec3 row = vlm_vec_from(along.data()), column = vlm_vec_from(along.data() + 3);
  if (vlm_length(vlm_cross(row, column)) > 0.1) {
    frame.AlongRow = vlm_unit(row);
    frame.AlongColumn = vlm_unit(column);
  }
}

void TakeMeasures(const Elements &from, DicomFrame &frame, DicomHeader &header) {
  const std::vector<double> spacing =
      from.Numbers(from.Has(PixelSpacing) ? PixelSpacing : ImagerPixelSpacing, 2);
  if (!spacing.empty() && spacing[0] > 0 && spacing[1] > 0) {
    frame.PixelHeight = spacing[0];
    frame.PixelWidth = spacing[1];
    frame.HasSpacing = true;
  }
  header.SliceDistance =
      from.Number(SpacingBetweenSlices, from.Number(SliceThickness, header.SliceDistance));
}

void TakeRescale(const Elements &from, vlm_storage &storage) {
  const double slope = from.Number(RescaleSlope, from.Number(DoseScaling, storage.slope));
  storage.slope = slope != 0 ? slope : 1;
  storage.intercept = from.Number(RescaleIntercept, storage.intercept);
}

// An enhanced file describes its frames in functional groups.
void TakeGroups(const Elements &groups, DicomFrame &frame, DicomHeader &header) {
  TakePlane(groups.FirstItem(PlanePosition), groups.FirstItem(PlaneOrientation), frame);
  TakeMeasures(groups.FirstItem(PixelMeasures), frame, header);
  TakeRescale(groups.FirstItem(ValueTransformation), frame.Storage);
  const Elements content = groups.FirstItem(FrameContent);
  if (content.Has(TemporalPositionIndex))
    frame.TimeOrder = content.Binary<uint32_t>(TemporalPositionIndex, 0);
}

vlm_storage StorageOf(const Elements &all, const DicomHeader &header) {
  const vlm_type types[2][3] = {{VLM_UINT8, VLM_UINT16, VLM_UINT32},
                                {VLM_INT8, VLM_INT16, VLM_INT32}};
  vlm_storage storage = {types[header.Signed][header.BitsAllocated / 16], 1, 0, false, {0, 0}};
  TakeRescale(all, storage);
  const auto stored = [&](Tag tag) -> double {
    return header.Signed ? all.Binary<int16_t>(tag, 0) : all.Binary<uint16_t>(tag, 0);
  };
  const double value = stored(PaddingValue),
               limit = all.Has(PaddingLimit) ? stored(PaddingLimit) : value;
  storage.has_padding = all.Has(PaddingValue) && header.Samples == 1;
  storage.padding[0] = std::min(value, limit);
  storage.padding[1] = std::max(value, limit);
  return storage;
}

void TakeFrames(const Elements &all, size_t count, DicomHeader &header) {
  DicomFrame common;
  common.Storage = StorageOf(all, header);
  common.TimeOrder = all.Number(TemporalPosition, all.Number(TriggerTime, 0));
  common.Echo = all.Number(EchoNumber, 0);
  const Elements detector = all.FirstItem(DetectorInformation);
  TakePlane(detector, detector, common);
  TakePlane(all, all, common);
  TakeMeasures(all, common, header);
  TakeGroups(all.FirstItem(SharedGroups), common, header);
  const std::vector<Elements> groups = all.Items(FrameGroups);
  if (!groups.empty() && groups.size() != count)
    Refuse(header.Path, Text("it has ", count, " frames, and describes ", groups.size()));
  const std::vector<double> offsets = all.Numbers(FrameOffsets, count);
  const double distance = header.SliceDistance != 0 ? header.SliceDistance : 1;
  for (size_t i = 0; i < count; ++i) {
    DicomFrame frame = common;
    const double offset =
        offsets.empty() ? distance * static_cast<double>(i) : offsets[i] - offsets[0];
    frame.Position = vlm_add(frame.Position, vlm_scale(frame.Normal(), offset));
    if (!groups.empty())
      TakeGroups(groups[i], frame, header);
    header.Frames.push_back(frame);
  }
}

void TakeIdentity(const Elements &all, DicomHeader &header) {
  header.SeriesId = all.Word(SeriesId);
  header.InstanceId = all.Word(InstanceId);
  header.SeriesNumber = all.Number(SeriesNumber, 0);
  header.InstanceNumber = vlm_clamp(all.Number(InstanceNumber, 0), -1e15, 1e15);
  header.Modality = all.Word(Modality).substr(0, 16);
  if (header.Modality.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") != std::string::npos)
    header.Modality.clear();
}

void TakePixelFormat(const Elements &all, DicomHeader &header) {
  header.Columns = all.Binary<uint16_t>(Columns, 0);
  header.Rows = all.Binary<uint16_t>(Rows, 0);
  header.Samples = all.Binary<uint16_t>(SamplesPerPixel, 1);
  header.BitsAllocated = all.Binary<uint16_t>(BitsAllocated, 0);
  header.BitsStored = std::min<int>(all.Binary<uint16_t>(BitsStored, 32), header.BitsAllocated);
  header.Signed = all.Binary<uint16_t>(PixelRepresentation, 0) != 0;
  header.Planar = all.Binary<uint16_t>(PlanarConfiguration, 0) != 0 && header.Samples > 1;
  header.Photometric = all.Word(Photometric);
  header.SecondsBetweenSteps = all.Has(TriggerTime) ? 0 : all.Number(RepetitionTime, 0) / 1000;
  const int bits = header.BitsAllocated;
  const bool grey = header.Samples == 1 && (bits == 8 || bits == 16 || bits == 32),
             color = header.Samples == 3 && bits == 8;
  if (header.Columns == 0 || header.Rows == 0 || header.BitsStored == 0)
    Refuse(header.Path, "the file is damaged: it gives its pixels no size");
  if (!grey && !color)
    Refuse(header.Path, Text("pixels of ", header.Samples, " x ", bits, " bits are not supported"));
  if (StartsWith(header.Photometric, "PALETTE"))
    Refuse(header.Path, "pixels with a palette are not supported");
  const std::string type = all.Word(ImageType) + "\\";
  header.IsPhase =
      type.find("\\P\\") != std::string::npos || type.find("\\PHASE") != std::string::npos;
  if (type.find("MOSAIC") != std::string::npos)
    Refuse(header.Path, "it is a mosaic of slices; convert the series to NIfTI first");
}

void Parse(std::istream &file, int64_t size, DicomHeader &header) {
  const auto elements = std::make_shared<DicomDataSet>();
  const bool reachedPixels = ReadDicomElements(file, size, *elements);
  const Elements all(elements);
  TakeIdentity(all, header);
  const std::string kind = all.Word(all.Has(InstanceClass) ? InstanceClass : StorageClass);
  header.IsImage = all.Has(Rows) || kind.empty() ||
                   gdcm::MediaStorage::IsImage(gdcm::MediaStorage::GetMSType(kind.c_str()));
  if (!header.IsImage)
    return;
  if (!reachedPixels)
    Refuse(header.Path,
           "the file is truncated or damaged: its header breaks off before the pixels");
  // Old files name no syntax, and that of a deflated one stands before the part that is read here.
  const char *plain = elements->Encoding.BigEndian ? "1.2.840.10008.1.2.2" : "1.2.840.10008.1.2.1";
  header.TransferSyntax = all.Has(TransferSyntax) ? all.Word(TransferSyntax) : plain;
  TakePixelFormat(all, header);
  const double frames = all.Number(NumberOfFrames, 1);
  if (frames < 0 || frames > MaxFrames)
    Refuse(header.Path, Text("it promises ", frames, " frames; the limit is ", MaxFrames));
  TakeFrames(all, std::max<size_t>(static_cast<size_t>(frames), 1), header);
  FindDicomPixels(file, size, header);
}

// Where the deflated part of a file starts; 0 if it has none.
int64_t StartOfDeflated(const std::string &path) {
  const std::string start = FirstBytes(path, 1024);
  constexpr size_t LengthOfMeta = 140, Meta = 144;
  if (start.size() < Meta)
    return 0;
  const auto *length = reinterpret_cast<const unsigned char *>(&start[LengthOfMeta]);
  const size_t end = Meta + length[0] + 256 * length[1];
  return start.find("1.2.840.10008.1.2.1.99") < end ? static_cast<int64_t>(end) : 0;
}

void Read(DicomHeader &header) {
  const int64_t size = FileSize(header.Path);
  ByteSource &source = header.Source;
  source.Path = header.Path;
  source.Start = StartOfDeflated(header.Path);
  source.Compressed = source.Bare = source.Start > 0;
  if (!source.Compressed) {
    vtksys::ifstream file(header.Path.c_str(), std::ios::binary);
    Parse(file, size, header);
    return;
  }
  ByteStream stream(source);
  std::stringstream inflated;
  std::vector<char> chunk(1 << 16);
  int64_t length = 0;
  for (int64_t count = 1; count > 0; length += count) {
    count = stream.ReadSome(length, chunk.data(), static_cast<int64_t>(chunk.size()));
    inflated.write(chunk.data(), count);
  }
  Parse(inflated, length, header);
}

} // namespace

DicomHeader ReadDicomHeader(const std::string &path) {
  // GDCM's own messages go to the terminal, and may quote the patient's details.
  static std::once_flag silenced;
  std::call_once(silenced, [] {
    gdcm::Trace::WarningOff();
    gdcm::Trace::ErrorOff();
  });
  DicomHeader header;
  header.Path = path;
  vlm_job outcome = {};
  if (Attempt(
          path, [&] { Read(header); }, &outcome) != VLM_OK)
    header.Problem = outcome.message;
  return header;
}

} // namespace voxlume
