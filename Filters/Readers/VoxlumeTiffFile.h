// The pages of a TIFF file, through VTK's libtiff. vtkTIFFReader cannot read one page of many,
// and flips, converts or refuses layouts that microscopes write.
#ifndef VoxlumeTiffFile_h
#define VoxlumeTiffFile_h

#include "VoxlumePicture.h"

#include <vtk_tiff.h>

namespace voxlume {

bool IsTiff(const std::string &firstBytes);

class TiffFile {
public:
  // It starts at the first page.
  explicit TiffFile(const std::string &path);
  ~TiffFile();
  TiffFile(const TiffFile &) = delete;
  TiffFile &operator=(const TiffFile &) = delete;

  const std::string &Path() const { return this->FilePath; }
  bool IsBigEndian() const { return TIFFIsBigEndian(this->Handle) != 0; }
  // False after the last.
  bool NextPage();
  void GoToPage(uint64_t offset);
  // From here to the end, without thumbnails.
  std::vector<Picture> ListPages();

  // The rest is about the current page.
  std::string Description() const;
  // Pixels for each unit along x and y, or 1.
  double Resolution(int axis) const;
  PictureFormat Format() const;
  // Where the pixels start, if they lie in the file as in memory; else 0.
  int64_t PlainPixelOffset() const;
  void Read(void *pixels);

private:
  struct BlockLayout {
    bool Tiled;
    int64_t Width, Height;
    int Samples, Bits;
  };

  template <typename Number>
  Number Field(uint32_t tag, Number fallback) const {
    TIFFGetField(this->Handle, tag, &fallback);
    return fallback;
  }
  void CheckExtent() const;
  void ReadBlock(uint32_t index, const PictureFormat &format, const BlockLayout &block,
                 int64_t width, int64_t height, char *corner);

  std::string FilePath;
  int64_t FileBytes;
  TIFF *Handle;
  std::vector<unsigned char> Block, Unpacked;
};

} // namespace voxlume

#endif
