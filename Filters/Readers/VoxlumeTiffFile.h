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
  // Opens the file at its first page.
  explicit TiffFile(const std::string &path);
  ~TiffFile();
  TiffFile(const TiffFile &) = delete;
  TiffFile &operator=(const TiffFile &) = delete;

  const std::string &Path() const { return this->FilePath; }
  bool IsBigEndian() const { return TIFFIsBigEndian(this->Handle) != 0; }
  // Moves to the next page. Returns false if there is none.
  bool NextPage();
  void GoToPage(uint64_t offset);
  // Lists the pages from the current one to the last, leaving out thumbnails.
  std::vector<Picture> ListPages();

  // The remaining methods refer to the current page.
  std::string Description() const;
  // Returns the pixels per unit along x or y, or 1 if the file does not say.
  double Resolution(int axis) const;
  PictureFormat Format() const;
  // Returns the file offset of the pixels if they are stored as they lie in memory, or else 0.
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
