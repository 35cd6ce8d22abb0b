#include "VoxlumeTiffFile.h"

#include "VoxlumeFolders.h"
#include "vlm_stored_numbers.h"

#include <vtkAbstractArray.h>
#include <vtksys/Encoding.hxx>

#include <algorithm>
#include <mutex>

namespace voxlume {
namespace {

constexpr size_t MaxPages = 10000000;

TIFF *OpenQuietly(const std::string &path) {
  // libtiff's handlers belong to the whole process. vtkTIFFReader silences them too.
  static std::once_flag silenced;
  std::call_once(silenced, [] {
    TIFFSetErrorHandler(nullptr);
    TIFFSetWarningHandler(nullptr);
  });
  // Mapping the file would double the memory in use.
#ifdef _WIN32
  return TIFFOpenW(vtksys::Encoding::ToWide(path).c_str(), "rmc");
#else
  return TIFFOpen(path.c_str(), "rmc");
#endif
}

// Returns the VTK type for TIFF samples, or VTK_VOID if they are not supported.
int TypeOf(int sampleFormat, int bits) {
  if (sampleFormat == SAMPLEFORMAT_IEEEFP) {
    if (bits == 32)
      return VTK_FLOAT;
    if (bits == 64)
      return VTK_DOUBLE;
  } else if (sampleFormat == SAMPLEFORMAT_INT) {
    if (bits == 8)
      return VTK_TYPE_INT8;
    if (bits == 16)
      return VTK_TYPE_INT16;
    if (bits == 32)
      return VTK_TYPE_INT32;
    if (bits == 64)
      return VTK_TYPE_INT64;
  } else if (sampleFormat == SAMPLEFORMAT_UINT || sampleFormat == SAMPLEFORMAT_VOID) {
    if (bits <= 8)
      return VTK_TYPE_UINT8;
    if (bits <= 16)
      return VTK_TYPE_UINT16;
    if (bits == 32)
      return VTK_TYPE_UINT32;
    if (bits == 64)
      return VTK_TYPE_UINT64;
  }
  return VTK_VOID;
}

} // namespace

bool IsTiff(const std::string &firstBytes) {
  const std::string start = firstBytes.substr(0, 4);
  return start == std::string("II*\0", 4) || start == std::string("MM\0*", 4) ||
         start == std::string("II+\0", 4) || start == std::string("MM\0+", 4);
}

TiffFile::TiffFile(const std::string &path)
    : FilePath(path), FileBytes(FileSize(path)), Handle(OpenQuietly(path)) {
  if (!this->Handle)
    Refuse(path, "the file is truncated or damaged: its first page cannot be found");
}

TiffFile::~TiffFile() {
  TIFFClose(this->Handle);
}

bool TiffFile::NextPage() {
  if (TIFFLastDirectory(this->Handle))
    return false;
  if (!TIFFReadDirectory(this->Handle))
    Refuse(this->FilePath, "the file is truncated or damaged: its list of pages breaks off");
  return true;
}

void TiffFile::GoToPage(uint64_t offset) {
  if (TIFFCurrentDirOffset(this->Handle) != offset && !TIFFSetSubDirectory(this->Handle, offset))
    Refuse(this->FilePath, "the file has changed since it was opened");
}

std::vector<Picture> TiffFile::ListPages() {
  std::vector<Picture> pages;
  do {
    if (!pages.empty() && (this->Field<uint32_t>(TIFFTAG_SUBFILETYPE, 0) & FILETYPE_REDUCEDIMAGE))
      continue;
    if (pages.size() == MaxPages)
      Refuse(this->FilePath, Text("it has more than the limit of ", MaxPages, " pages"));
    pages.push_back({this->FilePath, TIFFCurrentDirOffset(this->Handle), this->Format()});
    this->CheckExtent();
  } while (this->NextPage());
  return pages;
}

void TiffFile::CheckExtent() const {
  const bool tiled = TIFFIsTiled(this->Handle) != 0;
  const auto *starts =
      this->Field<const uint64_t *>(tiled ? TIFFTAG_TILEOFFSETS : TIFFTAG_STRIPOFFSETS, nullptr);
  const auto *lengths = this->Field<const uint64_t *>(
      tiled ? TIFFTAG_TILEBYTECOUNTS : TIFFTAG_STRIPBYTECOUNTS, nullptr);
  const uint32_t count = tiled ? TIFFNumberOfTiles(this->Handle) : TIFFNumberOfStrips(this->Handle);
  double stored = 0;
  for (uint32_t i = 0; starts && lengths && i < count; ++i) {
    stored += static_cast<double>(lengths[i]);
    if (starts[i] + lengths[i] > static_cast<uint64_t>(this->FileBytes))
      Refuse(this->FilePath, "the file is truncated: it ends before the pixels do");
  }
  const PictureFormat format = this->Format();
  const double promised = static_cast<double>(format.Width) * static_cast<double>(format.Height) *
                          format.Components * this->Field<uint16_t>(TIFFTAG_BITSPERSAMPLE, 1) / 8;
  const bool plain =
      this->Field<uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE) == COMPRESSION_NONE;
  if (promised > stored * (plain ? 1 : 1e5))
    Refuse(this->FilePath, Text("the file is truncated: a page promises ", format.Describe(),
                                ", and holds ", stored, " bytes"));
}

std::string TiffFile::Description() const {
  return this->Field<const char *>(TIFFTAG_IMAGEDESCRIPTION, "");
}

double TiffFile::Resolution(int axis) const {
  const float found = this->Field<float>(axis == 0 ? TIFFTAG_XRESOLUTION : TIFFTAG_YRESOLUTION, 1);
  return found > 0 && std::isfinite(found) ? found : 1;
}

PictureFormat TiffFile::Format() const {
  PictureFormat format;
  format.Width = this->Field<uint32_t>(TIFFTAG_IMAGEWIDTH, 0);
  format.Height = this->Field<uint32_t>(TIFFTAG_IMAGELENGTH, 0);
  format.Components = this->Field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1);
  const int bits = this->Field<uint16_t>(TIFFTAG_BITSPERSAMPLE, 1),
            samples = this->Field<uint16_t>(TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT);
  format.Type = TypeOf(samples, bits);
  if (format.Type == VTK_VOID)
    Refuse(this->FilePath, Text(samples == SAMPLEFORMAT_IEEEFP ? "floats" : "samples of this kind",
                                " with ", bits, " bits are not supported"));
  const uint16_t compression = this->Field<uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE);
  if (!TIFFIsCODECConfigured(compression))
    Refuse(this->FilePath, Text("this build cannot decode TIFF's compression ", compression));
  if (this->Field<uint32_t>(TIFFTAG_IMAGEDEPTH, 1) > 1)
    Refuse(this->FilePath, "pages with a depth are not supported; save one page for each slice");
  if (this->Field<uint16_t>(TIFFTAG_PHOTOMETRIC, 0) == PHOTOMETRIC_YCBCR &&
      compression != COMPRESSION_JPEG)
    Refuse(this->FilePath, "YCbCr pixels are supported with JPEG compression only");
  return format;
}

int64_t TiffFile::PlainPixelOffset() const {
  const auto *starts = this->Field<const uint64_t *>(TIFFTAG_STRIPOFFSETS, nullptr);
  if (!starts || TIFFIsTiled(this->Handle) ||
      this->Field<uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE) != COMPRESSION_NONE ||
      this->Field<uint16_t>(TIFFTAG_BITSPERSAMPLE, 1) % 8 != 0 ||
      (this->Field<uint16_t>(TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_SEPARATE &&
       this->Format().Components > 1))
    return 0;
  for (uint32_t strip = 1; strip < TIFFNumberOfStrips(this->Handle); ++strip)
    if (starts[strip] != starts[strip - 1] + TIFFStripSize64(this->Handle))
      return 0;
  return static_cast<int64_t>(starts[0]);
}

void TiffFile::Read(void *pixels) {
  const PictureFormat format = this->Format();
  if (this->Field<uint16_t>(TIFFTAG_PHOTOMETRIC, 0) == PHOTOMETRIC_YCBCR)
    TIFFSetField(this->Handle, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  BlockLayout block;
  block.Tiled = TIFFIsTiled(this->Handle) != 0;
  block.Width = block.Tiled ? this->Field<uint32_t>(TIFFTAG_TILEWIDTH, 1) : format.Width;
  block.Height =
      this->Field<uint32_t>(block.Tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, UINT32_MAX);
  const bool planar = this->Field<uint16_t>(TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_SEPARATE;
  block.Samples = planar ? 1 : format.Components;
  block.Bits = this->Field<uint16_t>(TIFFTAG_BITSPERSAMPLE, 1);
  if (block.Width == 0 || block.Height == 0 ||
      (block.Tiled && block.Width * block.Height > 1 << 28))
    Refuse(this->FilePath, "the file is damaged: its strips or tiles have an impossible size");
  const int64_t bytes = vtkAbstractArray::GetDataTypeSize(format.Type);
  uint32_t index = 0;
  for (int plane = 0; plane < format.Components; plane += block.Samples)
    for (int64_t y = 0; y < format.Height; y += block.Height)
      for (int64_t x = 0; x < format.Width; x += block.Width)
        this->ReadBlock(index++, format, block, std::min(block.Width, format.Width - x),
                        std::min(block.Height, format.Height - y),
                        static_cast<char *>(pixels) +
                            ((y * format.Width + x) * format.Components + plane) * bytes);
}

// Reads a strip or a tile into the page at `corner`. Only `width` by `height` of its pixels lie in
// the page.
void TiffFile::ReadBlock(uint32_t index, const PictureFormat &format, const BlockLayout &block,
                         int64_t width, int64_t height, char *corner) {
  const int64_t bytes = vtkAbstractArray::GetDataTypeSize(format.Type),
                rowBytes = (block.Width * block.Samples * block.Bits + 7) / 8,
                wanted = rowBytes * (block.Tiled ? block.Height : height);
  const bool packed = block.Bits != 8 * bytes;
  const bool inPlace = !block.Tiled && !packed && block.Samples == format.Components;
  this->Block.resize(inPlace ? 0 : wanted);
  void *target = inPlace ? static_cast<void *>(corner) : this->Block.data();
  const auto decode = block.Tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
  if (decode(this->Handle, index, target, wanted) != wanted)
    Refuse(this->FilePath, "the file is damaged: the pixels of a page cannot be decoded");
  if (inPlace)
    return;
  const int64_t numbers = width * block.Samples;
  this->Unpacked.resize(numbers * bytes);
  for (int64_t y = 0; y < height; ++y) {
    const unsigned char *row = this->Block.data() + y * rowBytes;
    if (packed)
      vlm_unpack_bits(row, block.Bits, numbers, this->Unpacked.data());
    vlm_copy_strided(packed ? this->Unpacked.data() : row, 1,
                     corner + y * format.Width * format.Components * bytes,
                     format.Components / block.Samples, numbers, bytes);
  }
}

} // namespace voxlume
