#include "VoxlumePicture.h"

#include "VoxlumeFolders.h"
#include "VoxlumePng.h"
#include "VoxlumeTiffFile.h"

#include <vtkImageData.h>
#include <vtkJPEGReader.h>
#include <vtkNew.h>

#include <cstring>

namespace voxlume {
namespace {

// Without `pixels`, it reads the header alone.
PictureFormat ReadJpeg(const std::string &path, const PictureFormat *expected, void *pixels) {
  vtkNew<vtkJPEGReader> reader;
  reader->SetFileName(path.c_str());
  // libjpeg only warns where a file ends early.
  RunVTKReader(reader, path, Warnings::Refuse, [&] {
    if (pixels)
      reader->Update();
    else
      reader->UpdateInformation();
  });
  PictureFormat format;
  format.Width = reader->GetDataExtent()[1] + 1;
  format.Height = reader->GetDataExtent()[3] + 1;
  format.Type = VTK_TYPE_UINT8;
  format.Components = reader->GetNumberOfScalarComponents();
  if (!pixels || !(format == *expected))
    return format;
  // VTK puts the last row first.
  const int64_t rowBytes = format.Width * format.Components;
  const auto *rows = static_cast<const char *>(reader->GetOutput()->GetScalarPointer());
  for (int64_t y = 0; y < format.Height; ++y)
    std::memcpy(static_cast<char *>(pixels) + y * rowBytes,
                rows + (format.Height - 1 - y) * rowBytes, rowBytes);
  return format;
}

PictureFormat ReadPngOrJpeg(const std::string &path, const PictureFormat *expected, void *pixels) {
  const std::string start = FirstBytes(path, 4);
  if (start == "\x89PNG")
    return ReadPng(path, expected, pixels);
  if (!StartsWith(start, "\xff\xd8\xff"))
    Refuse(path, FileSize(path) < 4 ? "the file is empty" : "this is no TIFF, PNG or JPEG picture");
  return ReadJpeg(path, expected, pixels);
}

struct PictureStack : FileVolume {
  std::unique_ptr<SliceReader> NewReader() const override;

  std::vector<Picture> Pictures;
};

class PictureReader : public SliceReader {
public:
  explicit PictureReader(const PictureStack &stack) : Stack(stack) {}

  void Read(const SliceIndex &slice, void *values, uint8_t *) override {
    const VolumeInfo &info = this->Stack.Info;
    const int64_t volume = slice.Time * info.SizeAlong('C') + slice.Channel;
    const Picture &picture = this->Stack.Pictures[volume * info.Grid.size[2] + slice.Z];
    const PictureFormat found = picture.TiffPage != 0
                                    ? this->ReadTiff(picture, values)
                                    : ReadPngOrJpeg(picture.Path, &picture.Format, values);
    if (!(found == picture.Format))
      Refuse(picture.Path, "the file has changed since it was opened");
  }

private:
  PictureFormat ReadTiff(const Picture &picture, void *values) {
    if (!this->Tiff || this->Tiff->Path() != picture.Path)
      this->Tiff.reset(new TiffFile(picture.Path));
    this->Tiff->GoToPage(picture.TiffPage);
    if (this->Tiff->Format() == picture.Format)
      this->Tiff->Read(values);
    return this->Tiff->Format();
  }

  const PictureStack &Stack;
  std::unique_ptr<TiffFile> Tiff;
};

std::unique_ptr<SliceReader> PictureStack::NewReader() const {
  return std::unique_ptr<SliceReader>(new PictureReader(*this));
}

} // namespace

bool PictureFormat::operator==(const PictureFormat &other) const {
  return this->Width == other.Width && this->Height == other.Height && this->Type == other.Type &&
         this->Components == other.Components;
}

std::string PictureFormat::Describe() const {
  return Text(this->Width, " x ", this->Height, " pixels of ", this->Components, " x ",
              vtkImageScalarTypeNameMacro(this->Type));
}

std::vector<Picture> PicturesIn(const std::string &path) {
  if (IsTiff(FirstBytes(path, 4)))
    return TiffFile(path).ListPages();
  return {{path, 0, ReadPngOrJpeg(path, nullptr, nullptr)}};
}

void TakeFormat(const std::string &path, const PictureFormat &format, double slices,
                VolumeInfo &info) {
  info.SetSize(path, static_cast<double>(format.Width), static_cast<double>(format.Height), slices);
  info.Type = format.Type;
  info.Components = format.Components;
}

int64_t PlaceInStack(const VolumeInfo &info, const std::string &order, int64_t page) {
  const int64_t slices = info.SizeAlong('Z'), channels = info.SizeAlong('C');
  int64_t place = 0;
  for (char name : order) {
    const int64_t size = info.SizeAlong(name);
    int64_t stride = slices * channels;
    if (name == 'Z')
      stride = 1;
    else if (name == 'C')
      stride = slices;
    place += page % size * stride;
    page /= size;
  }
  return place;
}

std::unique_ptr<FileVolume> StackPictures(const VolumeInfo &info, std::vector<Picture> pictures) {
  const Picture &first = pictures.front();
  for (const Picture &picture : pictures)
    if (!(picture.Format == first.Format))
      Refuse(picture.Path, Text(picture.Path == first.Path ? "a later page has " : "it has ",
                                picture.Format.Describe(), ", but the first slice (",
                                NameOfFile(first.Path), ") has ", first.Format.Describe()));
  std::unique_ptr<PictureStack> stack(new PictureStack);
  stack->Info = info;
  stack->Pictures = std::move(pictures);
  return stack;
}

} // namespace voxlume
