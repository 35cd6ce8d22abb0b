#include "VoxlumePng.h"

#include "VoxlumeFolders.h"

#include <vtkEndian.h>
#include <vtk_png.h>
#include <vtksys/SystemTools.hxx>

#include <cstdio>

namespace voxlume {
namespace {

PictureFormat ReadFormat(png_structp png, png_infop header) {
  png_read_info(png, header);
  if (png_get_color_type(png, header) == PNG_COLOR_TYPE_PALETTE)
    png_set_palette_to_rgb(png);
  if (png_get_color_type(png, header) == PNG_COLOR_TYPE_GRAY_ALPHA)
    png_set_strip_alpha(png);
  png_set_packing(png);
#ifndef VTK_WORDS_BIGENDIAN
  png_set_swap(png);
#endif
  PictureFormat format;
  format.Width = png_get_image_width(png, header);
  format.Height = png_get_image_height(png, header);
  format.Type = png_get_bit_depth(png, header) > 8 ? VTK_TYPE_UINT16 : VTK_TYPE_UINT8;
  return format;
}

// libpng leaves by a long jump, so nothing here may have a destructor.
bool Decode(png_structp png, png_infop header, const PictureFormat *expected, PictureFormat *format,
            png_bytep pixels) {
  if (setjmp(png_jmpbuf(png)))
    return false;
  *format = ReadFormat(png, header);
  const int passes = png_set_interlace_handling(png);
  png_read_update_info(png, header);
  format->Components = png_get_channels(png, header);
  if (!expected || !(*format == *expected))
    return true;
  for (int pass = 0; pass < passes; ++pass)
    for (int64_t y = 0; y < format->Height; ++y)
      png_read_row(png, pixels + y * png_get_rowbytes(png, header), nullptr);
  png_read_end(png, nullptr);
  return true;
}

} // namespace

PictureFormat ReadPng(const std::string &path, const PictureFormat *expected, void *pixels) {
  const auto bytes = static_cast<double>(FileSize(path));
  FILE *file = vtksys::SystemTools::Fopen(path, "rb");
  png_structp png = png_create_read_struct(
      PNG_LIBPNG_VER_STRING, nullptr, [](png_structp at, png_const_charp) { png_longjmp(at, 1); },
      [](png_structp, png_const_charp) {});
  png_infop header = png_create_info_struct(png);
  png_init_io(png, file);
  PictureFormat format;
  const bool whole =
      file && header && Decode(png, header, expected, &format, static_cast<png_bytep>(pixels));
  png_destroy_read_struct(&png, &header, nullptr);
  if (file)
    (void)std::fclose(file);
  if (!whole)
    Refuse(path, "the file is truncated or damaged");
  // A byte holds at most eight pixels, and deflate reaches 1032 to 1.
  if (static_cast<double>(format.Width * format.Height) > bytes * 8 * 1032)
    Refuse(path, "the file is truncated: the header promises " + format.Describe());
  return format;
}

} // namespace voxlume
