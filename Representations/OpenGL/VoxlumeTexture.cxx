#include "VoxlumeTexture.h"

#include "VoxlumeGLState.h"

namespace voxlume {
namespace {

// Binds a texture, and says that texels in memory are tightly packed. Other mappers leave other
// settings behind.
class ScopedTransfer {
public:
  ScopedTransfer(vtkTextureObject *texture, int rowLength) : Target(texture) {
    texture->Activate();
    for (Setting &setting : this->Settings) {
      glGetIntegerv(setting.Name, &setting.Saved);
      glPixelStorei(setting.Name,
                    setting.Name == GL_UNPACK_ROW_LENGTH ? rowLength : setting.Wanted);
    }
  }
  ~ScopedTransfer() {
    for (const Setting &setting : this->Settings)
      glPixelStorei(setting.Name, setting.Saved);
    this->Target->Deactivate();
  }

private:
  struct Setting {
    GLenum Name;
    GLint Wanted, Saved;
  };
  vtkTextureObject *Target;
  Setting Settings[5] = {{GL_UNPACK_ALIGNMENT, 1, 0},
                         {GL_UNPACK_ROW_LENGTH, 0, 0},
                         {GL_UNPACK_IMAGE_HEIGHT, 0, 0},
                         {GL_PACK_ALIGNMENT, 1, 0},
                         {GL_PACK_ROW_LENGTH, 0, 0}};
};

} // namespace

bool Texture::Allocate(vtkOpenGLRenderWindow *window, const Format &format, Filter filter,
                       int64_t width, int64_t height, int64_t depth) {
  const std::array<int64_t, 3> size = {width, height, depth};
  if (this->Exists() && size == this->Size && format.Internal == this->Layout.Internal)
    return true;
  this->Release();
  this->Layout = format;
  this->Size = size;
  this->Object = vtkSmartPointer<vtkTextureObject>::New();
  vtkTextureObject *texture = this->Object;
  texture->SetContext(window);
  texture->SetInternalFormat(format.Internal);
  texture->SetFormat(format.Channels);
  texture->SetDataType(format.Type);
  texture->SetWrapS(vtkTextureObject::ClampToEdge);
  texture->SetWrapT(vtkTextureObject::ClampToEdge);
  texture->SetWrapR(vtkTextureObject::ClampToEdge);
  const int mode = filter == Filter::Linear ? vtkTextureObject::Linear : vtkTextureObject::Nearest;
  texture->SetMinificationFilter(mode);
  texture->SetMagnificationFilter(mode);

  // VTK would report a failed allocation itself, so it creates only one texel. The real size is
  // allocated below, where we can handle a failure.
  if (depth > 0)
    texture->Create3DFromRaw(1, 1, 1, format.Components, VTK_UNSIGNED_CHAR, nullptr);
  else
    texture->Create2DFromRaw(1, 1, format.Components, VTK_UNSIGNED_CHAR, nullptr);
  texture->Activate();
  const auto internal = static_cast<GLint>(format.Internal);
  const auto x = static_cast<GLsizei>(width), y = static_cast<GLsizei>(height);
  if (depth > 0)
    glTexImage3D(GL_TEXTURE_3D, 0, internal, x, y, static_cast<GLsizei>(depth), 0, format.Channels,
                 format.Type, nullptr);
  else
    glTexImage2D(GL_TEXTURE_2D, 0, internal, x, y, 0, format.Channels, format.Type, nullptr);
  // The size tells of a failure, where an error flag might be left from an earlier call.
  const GLenum sides[] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
  bool fits = true;
  for (int axis = 0; axis < (depth > 0 ? 3 : 2); ++axis) {
    GLint side = 0;
    glGetTexLevelParameteriv(texture->GetTarget(), 0, sides[axis], &side);
    fits &= side == size[axis];
  }
  if (!fits)
    TakeError();
  texture->Deactivate();
  if (!fits)
    this->Release();
  return fits;
}

bool Texture::Write(const Rectangle &rectangle, const void *texels, int rowLength) {
  const ScopedTransfer transfer(this->Object, rowLength);
  glTexSubImage2D(GL_TEXTURE_2D, 0, rectangle[0], rectangle[1], rectangle[2], rectangle[3],
                  this->Layout.Channels, this->Layout.Type, texels);
  return TakeError() == GL_NO_ERROR;
}

bool Texture::WriteBox(const std::array<int64_t, 3> &corner, const std::array<int64_t, 3> &size,
                       const void *texels) {
  const auto narrow = [](int64_t count) { return static_cast<GLint>(count); };
  const ScopedTransfer transfer(this->Object, 0);
  glTexSubImage3D(GL_TEXTURE_3D, 0, narrow(corner[0]), narrow(corner[1]), narrow(corner[2]),
                  narrow(size[0]), narrow(size[1]), narrow(size[2]), this->Layout.Channels,
                  this->Layout.Type, texels);
  return TakeError() == GL_NO_ERROR;
}

bool Texture::WriteAll(const void *texels) {
  if (this->Size[2] > 0)
    return this->WriteBox({0, 0, 0}, this->Size, texels);
  return this->Write({0, 0, static_cast<int>(this->Size[0]), static_cast<int>(this->Size[1])},
                     texels);
}

bool Texture::HoldList(vtkOpenGLRenderWindow *window, const Format &format, const void *texels,
                       int64_t count, size_t texelBytes) {
  const auto rows = static_cast<int>(count / ListWidth), rest = static_cast<int>(count % ListWidth);
  return this->Allocate(window, format, Filter::Nearest, ListWidth, rows + 1) &&
         this->Write({0, 0, ListWidth, rows}, texels) &&
         this->Write({0, rows, rest, 1},
                     static_cast<const char *>(texels) + (count - rest) * texelBytes);
}

bool Texture::HoldVolume(vtkOpenGLRenderWindow *window, const Format &format, Filter filter,
                         const int64_t size[3], const void *texels) {
  if (texels)
    return this->Allocate(window, format, filter, size[0], size[1], size[2]) &&
           this->WriteAll(texels);
  this->Release();
  return true;
}

void Texture::Release() {
  this->Object = nullptr;
}

int64_t Longest3DSide() {
  GLint side = 0;
  glGetIntegerv(GL_MAX_3D_TEXTURE_SIZE, &side);
  return side;
}

void Download(vtkTextureObject *texture, GLenum channels, float *texels) {
  const ScopedTransfer transfer(texture, 0);
  glGetTexImage(GL_TEXTURE_2D, 0, channels, GL_FLOAT, texels);
}

} // namespace voxlume
