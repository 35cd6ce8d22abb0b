// Textures of any format, with uploads and downloads that assume nothing of OpenGL's state.
#ifndef VoxlumeTexture_h
#define VoxlumeTexture_h

#include "VoxlumeCompat.h"

#include <vtkOpenGLRenderWindow.h>
#include <vtkSmartPointer.h>
#include <vtkTextureObject.h>

#include <array>

namespace voxlume {

struct Format {
  GLenum Internal, Channels, Type;
  int Components;
};
constexpr Format R8 = {GL_R8, GL_RED, GL_UNSIGNED_BYTE, 1};
constexpr Format R8UI = {GL_R8UI, GL_RED_INTEGER, GL_UNSIGNED_BYTE, 1};
constexpr Format R16 = {GL_R16, GL_RED, GL_UNSIGNED_SHORT, 1};
constexpr Format R16UI = {GL_R16UI, GL_RED_INTEGER, GL_UNSIGNED_SHORT, 1};
constexpr Format R32F = {GL_R32F, GL_RED, GL_FLOAT, 1};
constexpr Format RG16 = {GL_RG16, GL_RG, GL_UNSIGNED_SHORT, 2};
constexpr Format RG16UI = {GL_RG16UI, GL_RG_INTEGER, GL_UNSIGNED_SHORT, 2};
constexpr Format RG32F = {GL_RG32F, GL_RG, GL_FLOAT, 2};
constexpr Format RGBA8 = {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4};
constexpr Format RGBA8UI = {GL_RGBA8UI, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, 4};
constexpr Format RGBA16 = {GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, 4};
constexpr Format RGBA32F = {GL_RGBA32F, GL_RGBA, GL_FLOAT, 4};
constexpr Format RGBA32UI = {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT, 4};

constexpr Format Depth32F = {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, 1};

// Long lists are folded into rows of this length.
constexpr int ListWidth = 2048;

enum class Filter { Nearest, Linear };

// x, y, width, height.
using Rectangle = std::array<int, 4>;

class Texture {
public:
  // Reuses the storage if the size and format are unchanged. A depth of 0 gives a 2D texture.
  // Returns false when the GPU has no room.
  bool Allocate(vtkOpenGLRenderWindow *window, const Format &format, Filter filter, int64_t width,
                int64_t height, int64_t depth = 0);
  // These too return false if OpenGL fails.
  // `rowLength` is the source's row length in texels, or 0 if it equals the rectangle's width.
  bool Write(const Rectangle &rectangle, const void *texels, int rowLength = 0);
  bool WriteBox(const std::array<int64_t, 3> &corner, const std::array<int64_t, 3> &size,
                const void *texels);
  bool WriteAll(const void *texels);
  bool HoldList(vtkOpenGLRenderWindow *window, const Format &format, const void *texels,
                int64_t count, size_t texelBytes);
  // If `texels` is null, the texture is released.
  bool HoldVolume(vtkOpenGLRenderWindow *window, const Format &format, Filter filter,
                  const int64_t size[3], const void *texels);
  void Release();

  bool Exists() const { return this->Object && this->Object->GetHandle() != 0; }
  const std::array<int64_t, 3> &Sides() const { return this->Size; }
  vtkTextureObject *Get() const { return this->Object; }

private:
  vtkSmartPointer<vtkTextureObject> Object;
  Format Layout{};
  std::array<int64_t, 3> Size{};
};

// The longest side that the current context allows a 3D texture.
int64_t Longest3DSide();

// Reads a whole 2D texture as floats.
void Download(vtkTextureObject *texture, GLenum channels, float *texels);

} // namespace voxlume

#endif
