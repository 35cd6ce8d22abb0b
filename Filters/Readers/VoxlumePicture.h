// Flat pictures, and a volume that is stacked from them. Rows keep the order of the file.
#ifndef VoxlumePicture_h
#define VoxlumePicture_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

struct PictureFormat {
  int64_t Width = 0, Height = 0;
  int Type = VTK_VOID, Components = 1;

  bool operator==(const PictureFormat &other) const;
  std::string Describe() const;
};

struct Picture {
  std::string Path;
  uint64_t TiffPage; // its offset in the file; 0 for PNG and JPEG
  PictureFormat Format;
};

// Lists the pictures in a TIFF, PNG or JPEG file.
std::vector<Picture> PicturesIn(const std::string &path);

// Gives `info` the size, type and components of a stack of such pictures.
void TakeFormat(const std::string &path, const PictureFormat &format, double slices,
                VolumeInfo &info);

// Where a page belongs among the pictures of StackPictures. `order` has the letters of the
// dimensions C, Z and T as the pages run through them, the fastest first.
int64_t PlaceInStack(const VolumeInfo &info, const std::string &order, int64_t page);

// In `pictures`, the slice changes fastest, then the channel, then the time.
std::unique_ptr<FileVolume> StackPictures(const VolumeInfo &info, std::vector<Picture> pictures);

} // namespace voxlume

#endif
