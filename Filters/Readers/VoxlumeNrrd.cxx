#include "VoxlumeNrrd.h"

#include "VoxlumeFolders.h"
#include "VoxlumeRawVolume.h"

#include <algorithm>

namespace voxlume {
namespace {

constexpr size_t MaxHeaderBytes = 4 << 20;

// Reads the header, up to and including the first empty line.
std::string ReadHeader(const std::string &path) {
  vtksys::ifstream file(path.c_str(), std::ios::binary);
  std::string header;
  for (char letter = 0; file.get(letter);) {
    header += letter;
    const size_t size = header.size();
    if (size > 2 &&
        (header.compare(size - 2, 2, "\n\n") == 0 || header.compare(size - 3, 3, "\n\r\n") == 0))
      break;
    if (size > MaxHeaderBytes)
      Refuse(path, "the header does not end within the limit of 4 MB");
  }
  return header;
}

int TypeNamed(const std::string &path, const std::string &name) {
  static const std::map<int, std::string> names = {
      {VTK_TYPE_INT8, ",int8,int8_t,signed char,"},
      {VTK_TYPE_UINT8, ",uint8,uint8_t,uchar,unsigned char,"},
      {VTK_TYPE_INT16, ",int16,int16_t,short,short int,signed short,signed short int,"},
      {VTK_TYPE_UINT16, ",uint16,uint16_t,ushort,unsigned short,unsigned short int,"},
      {VTK_TYPE_INT32, ",int32,int32_t,int,signed int,"},
      {VTK_TYPE_UINT32, ",uint32,uint32_t,uint,unsigned int,"},
      {VTK_TYPE_INT64, ",int64,int64_t,longlong,long long,long long int,signed long long,"
                       "signed long long int,"},
      {VTK_TYPE_UINT64, ",uint64,uint64_t,ulonglong,unsigned long long,unsigned long long int,"},
      {VTK_FLOAT, ",float,"},
      {VTK_DOUBLE, ",double,"}};
  for (const auto &entry : names)
    if (entry.second.find("," + LowerCase(name) + ",") != std::string::npos)
      return entry.first;
  Refuse(path, "the type \"" + name + "\" is not supported");
}

struct Axis {
  double Size, Spacing;
  std::string Kind;
  bool InSpace;
  vlm_vec3 Direction;
};

std::vector<Axis> ReadAxes(const std::string &path, const HeaderFields &fields) {
  const std::vector<double> sizes = NumbersIn(fields.Word("sizes")),
                            spacings = NumbersIn(fields.Word("spacings"));
  if (sizes.empty() || static_cast<double>(sizes.size()) != fields.Number("dimension", 0))
    Refuse(path, "the header is truncated or damaged: its sizes do not match its dimension");
  std::istringstream kinds(LowerCase(fields.Word("kinds"))),
      directions(fields.Word("space directions"));
  std::vector<Axis> axes;
  for (size_t i = 0; i < sizes.size(); ++i) {
    Axis axis = {sizes[i], i < spacings.size() ? spacings[i] : NAN, "", false, {0, 0, 0}};
    kinds >> axis.Kind;
    if (fields.Has("space directions")) {
      std::string direction;
      axis.InSpace = (directions >> std::ws).peek() == '(';
      std::getline(directions, direction, axis.InSpace ? ')' : ' ');
      std::vector<double> numbers = NumbersIn(direction);
      if (numbers.size() > 3)
        Refuse(path, "a space direction has more than three numbers");
      numbers.resize(3);
      axis.Direction = vlm_vec_from(numbers.data());
    } else if (axis.Kind.empty()) {
      axis.InSpace = sizes.size() <= 3 || (sizes[0] <= 4 ? i > 0 : i < 3);
    } else {
      axis.InSpace = axis.Kind == "domain" || axis.Kind == "space" || axis.Kind == "???";
    }
    axes.push_back(axis);
  }
  return axes;
}

// Returns the signs that turn coordinates into DICOM's, which run left, back and up.
vlm_vec3 SignsOf(const std::string &space) {
  if (space == "right-anterior-superior" || space == "ras")
    return vlm_vec(-1, -1, 1);
  return vlm_vec(1, space == "left-anterior-superior" || space == "las" ? -1 : 1, 1);
}

void Place(const std::string &path, const HeaderFields &fields, const std::vector<Axis> &space,
           VolumeInfo &info) {
  vlm_grid &grid = info.Grid;
  double size[3] = {1, 1, 1};
  for (size_t i = 0; i < space.size(); ++i) {
    size[i] = space[i].Size;
    if (fields.Has("space directions"))
      grid.axes[i] = space[i].Direction;
    else if (std::isfinite(space[i].Spacing))
      grid.axes[i] = vlm_scale(grid.axes[i], space[i].Spacing);
  }
  if (space.size() < 3)
    grid.axes[2] = vlm_unit(vlm_cross(grid.axes[0], grid.axes[1]));
  info.SetSize(path, size[0], size[1], size[2]);
  std::vector<double> origin = NumbersIn(fields.Word("space origin"));
  if (origin.size() > 3)
    Refuse(path, "the space origin has more than three numbers");
  origin.resize(3);
  grid.origin = vlm_vec_from(origin.data());

  std::string units = fields.Word("space units");
  std::replace(units.begin(), units.end(), '"', ' ');
  std::istringstream(units) >> units;
  const double unit = LengthOfUnit(units), scale = unit > 0 ? unit : 1;
  info.Unit = unit > 0 || fields.Has("space") ? "mm" : "";
  const vlm_vec3 signs = vlm_scale(SignsOf(LowerCase(fields.Word("space"))), scale);
  for (vlm_vec3 *vector : {&grid.origin, &grid.axes[0], &grid.axes[1], &grid.axes[2]})
    *vector = vlm_vec(vector->x * signs.x, vector->y * signs.y, vector->z * signs.z);
}

// An axis before the spatial ones holds colours or channels. One after them holds time steps.
void TakeAxes(const std::string &path, const HeaderFields &fields, VolumeInfo &info,
              RawLayout &layout) {
  std::vector<Axis> axes = ReadAxes(path, fields);
  double channels = 1, steps = 1, interval = 1;
  if (!axes.front().InSpace) {
    const Axis &first = axes.front();
    const bool color = first.Kind.find("color") != std::string::npos || first.Kind == "vector" ||
                       first.Kind.empty();
    if (color && (first.Size == 3 || first.Size == 4)) {
      info.Components = static_cast<int>(first.Size);
    } else {
      channels = first.Size;
      layout.Channels = RawLayout::ByVoxel;
    }
    axes.erase(axes.begin());
  }
  if (!axes.empty() && (!axes.back().InSpace || axes.size() == 4)) {
    steps = axes.back().Size;
    interval = axes.back().Spacing;
    axes.pop_back();
  }
  if (axes.size() < 2 || axes.size() > 3 ||
      !std::all_of(axes.begin(), axes.end(), [](const Axis &axis) { return axis.InSpace; }))
    Refuse(path, "its axes are not two or three of space, with at most one before and one after");
  info.SetChannelsAndTimes(path, channels, steps, interval);
  Place(path, fields, axes, info);
}

// The format allows these names without their space too.
std::string EitherSpelling(const HeaderFields &fields, const std::string &first,
                           const std::string &second) {
  return fields.Word(fields.Has(first + second) ? first + second : first + " " + second);
}

void FindVoxels(const std::string &path, const HeaderFields &fields, int64_t headerBytes,
                const VolumeInfo &info, RawLayout &layout) {
  const std::string encoding = LowerCase(fields.Word("encoding")),
                    file = EitherSpelling(fields, "data", "file");
  layout.Source.Compressed = encoding == "gzip" || encoding == "gz";
  if (!layout.Source.Compressed && encoding != "raw")
    Refuse(path, "the encoding \"" + encoding + "\" is not supported; save it as raw or gzip");
  if (StartsWith(file, "LIST") || file.find('%') != std::string::npos ||
      NumberOr(EitherSpelling(fields, "line", "skip"), 0) != 0)
    Refuse(path, "lists of data files and line skips are not supported; save it as one file");
  layout.Source.Path = file.empty() ? path : FileBeside(path, file);
  layout.Source.Start = file.empty() ? headerBytes : 0;
  double skip = NumberOr(EitherSpelling(fields, "byte", "skip"), 0);
  if (skip == -1) // the voxels end with the file
    skip = static_cast<double>(FileSize(layout.Source.Path) - layout.Source.Start) -
           StoredBytes(info, layout);
  layout.Offset = static_cast<int64_t>(vlm_clamp(skip, 0, 1e18));
}

} // namespace

bool IsNrrd(const std::string &path) {
  return StartsWith(FirstBytes(path, 7), "NRRD000") || ExtensionOf(path) == ".nrrd" ||
         ExtensionOf(path) == ".nhdr";
}

std::unique_ptr<FileVolume> OpenNrrd(const std::string &path, vlm_job *job) {
  const std::string header = ReadHeader(path);
  if (!StartsWith(header, "NRRD") && !StartsWith(header, "\xef\xbb\xbfNRRD"))
    Refuse(path, "it does not start with \"NRRD\"; a header must be saved as ASCII or UTF-8");
  const HeaderFields fields(header, ": ");
  VolumeInfo info;
  info.Format = "NRRD";
  RawLayout layout;
  TakeAxes(path, fields, info, layout);
  layout.StoredType = TypeNamed(path, fields.Word("type"));
  layout.BigEndian = LowerCase(fields.Word("endian")) == "big";
  FindVoxels(path, fields, static_cast<int64_t>(header.size()), info, layout);
  return OpenRawVolume(info, layout, job);
}

} // namespace voxlume
