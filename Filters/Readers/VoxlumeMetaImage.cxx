#include "VoxlumeMetaImage.h"

#include "VoxlumeFolders.h"
#include "VoxlumeRawVolume.h"

#include <algorithm>
#include <cmath>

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

// The header is read here because MetaIO prints its complaints and carries on, and hangs on some.
class Header {
public:
  Header(const std::string &path, const std::string &text) : Path(path), Fields(text, "=") {}

  std::string Word(const char *name) const { return this->Fields.Word(LowerCase(name)); }
  double Number(const char *name, double fallback) const {
    return this->Word(name).empty() ? fallback : this->Numbers({name}, 1, fallback).front();
  }
  bool IsTrue(const char *name) const { return this->Word(name).find_first_of("Tt1") == 0; }

  // Of the first of these synonyms that is there.
  std::vector<double> Numbers(std::initializer_list<const char *> names, size_t count,
                              double fallback) const {
    for (const char *name : names) {
      std::vector<double> numbers = NumbersIn(this->Word(name));
      if (numbers.empty())
        continue;
      if (numbers.size() != count ||
          !std::all_of(numbers.begin(), numbers.end(), [](double n) { return std::isfinite(n); }))
        Refuse(this->Path, Text(name, " must be ", count, count > 1 ? " numbers" : " number",
                                ", and is \"", this->Word(name), "\""));
      return numbers;
    }
    return std::vector<double>(count, fallback);
  }

private:
  std::string Path;
  HeaderFields Fields;
};

int TypeNamed(const std::string &path, const std::string &name) {
  static const std::map<std::string, int> types = {
      {"MET_CHAR", VTK_TYPE_INT8},       {"MET_UCHAR", VTK_TYPE_UINT8},
      {"MET_SHORT", VTK_TYPE_INT16},     {"MET_USHORT", VTK_TYPE_UINT16},
      {"MET_INT", VTK_TYPE_INT32},       {"MET_UINT", VTK_TYPE_UINT32},
      {"MET_LONG", VTK_TYPE_INT32},      {"MET_ULONG", VTK_TYPE_UINT32},
      {"MET_LONG_LONG", VTK_TYPE_INT64}, {"MET_ULONG_LONG", VTK_TYPE_UINT64},
      {"MET_FLOAT", VTK_FLOAT},          {"MET_DOUBLE", VTK_DOUBLE}};
  if (name.empty())
    Refuse(path, "the header has no ElementType");
  if (types.count(name) == 0)
    Refuse(path, "its ElementType is not supported");
  return types.at(name);
}

VolumeInfo InfoOf(const std::string &path, const Header &header) {
  const double given = NumberOr(header.Word("NDims"), 0);
  if (given != 2 && given != 3 && given != 4)
    Refuse(path, "NDims must be 2, 3 or 4, and is \"" + header.Word("NDims") + "\"");
  const auto dimensions = static_cast<size_t>(given), inSpace = std::min<size_t>(dimensions, 3);
  const std::vector<double> sizes = header.Numbers({"DimSize"}, dimensions, 0),
                            spacing =
                                header.Numbers({"ElementSpacing", "ElementSize"}, dimensions, 1),
                            offset =
                                header.Numbers({"Origin", "Offset", "Position"}, dimensions, 0),
                            matrix = header.Numbers({"TransformMatrix", "Rotation", "Orientation"},
                                                    dimensions * dimensions, 0);
  VolumeInfo info;
  info.Format = "MetaImage";
  double size[3] = {1, 1, 1}, origin[3] = {};
  for (size_t axis = 0; axis < inSpace; ++axis) {
    double direction[3] = {};
    std::copy_n(&matrix[axis * dimensions], inSpace, direction);
    if (vlm_length(vlm_vec_from(direction)) == 0)
      direction[axis] = 1;
    info.Grid.axes[axis] = vlm_scale(vlm_vec_from(direction), spacing[axis]);
    size[axis] = sizes[axis];
    origin[axis] = offset[axis];
  }
  info.SetSize(path, size[0], size[1], size[2]);
  info.Grid.origin = vlm_vec_from(origin);
  const double numbers = header.Number("ElementNumberOfChannels", 1);
  info.Components = numbers == 3 || numbers == 4 ? static_cast<int>(numbers) : 1;
  const bool timed = dimensions == 4;
  info.SetChannelsAndTimes(path, info.Components > 1 ? 1 : numbers, timed ? sizes[3] : 1,
                           timed ? spacing[3] : 1);
  return info;
}

} // namespace

bool IsMetaImage(const std::string &path) {
  return ExtensionOf(path) == ".mha" || ExtensionOf(path) == ".mhd";
}

std::unique_ptr<FileVolume> OpenMetaImage(const std::string &path, vlm_job *job) {
  const std::string text = ReadHeader(path);
  const Header header(path, StartsWith(text, "\xef\xbb\xbf") ? text.substr(3) : text);
  const VolumeInfo info = InfoOf(path, header);
  const std::string file = header.Word("ElementDataFile");
  if (StartsWith(file, "LIST") || file.find('%') != std::string::npos ||
      LowerCase(header.Word("BinaryData")) == "false")
    Refuse(path, "lists of data files and voxels as text are not supported; save it as one .mha");

  RawLayout layout;
  const bool attached = LowerCase(file) == "local";
  layout.StoredType = TypeNamed(path, header.Word("ElementType"));
  layout.Source.Path = attached ? path : FileBeside(path, file);
  layout.Source.Compressed = header.IsTrue("CompressedData");
  layout.BigEndian =
      header.IsTrue(header.Word("BinaryDataByteOrderMSB").empty() ? "ElementByteOrderMSB"
                                                                  : "BinaryDataByteOrderMSB");
  layout.Channels = info.Channels.size() > 1 ? RawLayout::ByVoxel : RawLayout::ByVolume;
  const double skipped = header.Number("HeaderSize", 0),
               fileBytes = static_cast<double>(FileSize(layout.Source.Path));
  double start = attached ? static_cast<double>(text.size()) : 0;
  if (skipped > 0)
    start = std::min(skipped, fileBytes);
  if (skipped == -1 && !layout.Source.Compressed) // the voxels end with the file
    start = std::max(fileBytes - StoredBytes(info, layout), start);
  layout.Source.Start = static_cast<int64_t>(start);
  return OpenRawVolume(info, layout, job);
}

} // namespace voxlume
