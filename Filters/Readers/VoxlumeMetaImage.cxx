#include "VoxlumeMetaImage.h"

#include "VoxlumeFolders.h"
#include "VoxlumeRawVolume.h"

#include <vtkmetaio/metaImage.h>

#include <algorithm>

namespace voxlume {
namespace {

constexpr size_t MaxHeaderBytes = 1 << 20;

// The header ends with the ElementDataFile line.
std::string ReadHeader(const std::string &path) {
  const std::string start = FirstBytes(path, MaxHeaderBytes);
  const size_t last = start.find("ElementDataFile");
  if (last == std::string::npos)
    Refuse(path, "the header has no ElementDataFile; it is truncated, or not ASCII or UTF-8");
  return start.substr(0, std::min(start.find('\n', last), start.size() - 1) + 1);
}

// The header is checked here because MetaIO would print its complaints and carry on.
void CheckHeader(const std::string &path, const HeaderFields &fields) {
  const double dimensions = fields.Number("ndims", 0);
  if (dimensions != 2 && dimensions != 3 && dimensions != 4)
    Refuse(path, "NDims must be 2, 3 or 4, and is \"" + fields.Word("ndims") + "\"");
  for (const char *name : {"DimSize", "ElementSpacing", "Offset", "TransformMatrix"}) {
    const std::vector<double> numbers = NumbersIn(fields.Word(LowerCase(name)));
    const double wanted = name[0] == 'T' ? dimensions * dimensions : dimensions;
    if ((name[0] == 'D' || !numbers.empty()) &&
        (static_cast<double>(numbers.size()) != wanted ||
         !std::all_of(numbers.begin(), numbers.end(), [](double n) { return std::isfinite(n); })))
      Refuse(path, Text(name, " must be ", wanted, " numbers, and is \"",
                        fields.Word(LowerCase(name)), "\""));
  }
  if (!fields.Has("elementtype"))
    Refuse(path, "the header has no ElementType");
}

int TypeOf(const std::string &path, vtkmetaio::MET_ValueEnumType type) {
  using namespace vtkmetaio;
  static const std::map<MET_ValueEnumType, int> types = {
      {MET_CHAR, VTK_TYPE_INT8},       {MET_UCHAR, VTK_TYPE_UINT8},
      {MET_SHORT, VTK_TYPE_INT16},     {MET_USHORT, VTK_TYPE_UINT16},
      {MET_INT, VTK_TYPE_INT32},       {MET_UINT, VTK_TYPE_UINT32},
      {MET_LONG, VTK_TYPE_INT32},      {MET_ULONG, VTK_TYPE_UINT32},
      {MET_LONG_LONG, VTK_TYPE_INT64}, {MET_ULONG_LONG, VTK_TYPE_UINT64},
      {MET_FLOAT, VTK_FLOAT},          {MET_DOUBLE, VTK_DOUBLE}};
  if (types.count(type) == 0)
    Refuse(path, "its ElementType is not supported");
  return types.at(type);
}

VolumeInfo InfoOf(const std::string &path, const vtkmetaio::MetaImage &image) {
  VolumeInfo info;
  info.Format = "MetaImage";
  const int inSpace = std::min(image.NDims(), 3), numbers = image.ElementNumberOfChannels();
  double size[3] = {1, 1, 1}, origin[3] = {};
  for (int axis = 0; axis < inSpace; ++axis) {
    double direction[3] = {};
    for (int i = 0; i < inSpace; ++i)
      direction[i] = image.TransformMatrix(axis, i);
    if (vlm_length(vlm_vec_from(direction)) == 0)
      direction[axis] = 1;
    info.Grid.axes[axis] = vlm_scale(vlm_vec_from(direction), image.ElementSpacing(axis));
    size[axis] = image.DimSize(axis);
    origin[axis] = image.Position(axis);
  }
  info.SetSize(path, size[0], size[1], size[2]);
  info.Grid.origin = vlm_vec_from(origin);
  info.Components = numbers == 3 || numbers == 4 ? numbers : 1;
  const bool timed = image.NDims() == 4;
  info.SetChannelsAndTimes(path, info.Components > 1 ? 1 : numbers, timed ? image.DimSize(3) : 1,
                           timed ? image.ElementSpacing(3) : 1);
  return info;
}

} // namespace

bool IsMetaImage(const std::string &path) {
  return ExtensionOf(path) == ".mha" || ExtensionOf(path) == ".mhd";
}

std::unique_ptr<FileVolume> OpenMetaImage(const std::string &path, vlm_job *job) {
  const std::string header = ReadHeader(path);
  const HeaderFields fields(StartsWith(header, "\xef\xbb\xbf") ? header.substr(3) : header, "=");
  CheckHeader(path, fields);
  vtkmetaio::MetaImage image;
  if (!image.Read(path.c_str(), false))
    Refuse(path, "the header is damaged");
  const std::string file = fields.Word("elementdatafile");
  if (StartsWith(file, "LIST") || file.find('%') != std::string::npos ||
      LowerCase(fields.Word("binarydata")) == "false")
    Refuse(path, "lists of data files and voxels as text are not supported; save it as one .mha");

  const VolumeInfo info = InfoOf(path, image);
  RawLayout layout;
  const bool attached = LowerCase(file) == "local";
  layout.Source.Path = attached ? path : FileBeside(path, file);
  layout.Source.Start = attached ? static_cast<int64_t>(header.size()) : 0;
  layout.Source.Compressed = image.CompressedData();
  layout.StoredType = TypeOf(path, image.ElementType());
  layout.BigEndian = image.BinaryDataByteOrderMSB();
  layout.Channels = info.Channels.size() > 1 ? RawLayout::ByVoxel : RawLayout::ByVolume;
  if (image.HeaderSize() > 0)
    layout.Source.Start = image.HeaderSize();
  if (image.HeaderSize() == -1 && !layout.Source.Compressed) // the voxels end with the file
    layout.Source.Start = static_cast<int64_t>(
        std::max(static_cast<double>(FileSize(layout.Source.Path)) - StoredBytes(info, layout),
                 static_cast<double>(layout.Source.Start)));
  return OpenRawVolume(info, layout, job);
}

} // namespace voxlume
