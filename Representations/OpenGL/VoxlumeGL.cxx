#include "VoxlumeGL.h"

#include "VoxlumeShaders.h"
#include "vlm_frame.h"

#include <vtkOpenGLShaderCache.h>

#include <locale>
#include <sstream>

namespace voxlume {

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
  while (glGetError() != GL_NO_ERROR) {
  }
  const auto internal = static_cast<GLint>(format.Internal);
  const auto x = static_cast<GLsizei>(width), y = static_cast<GLsizei>(height);
  if (depth > 0)
    glTexImage3D(GL_TEXTURE_3D, 0, internal, x, y, static_cast<GLsizei>(depth), 0, format.Channels,
                 format.Type, nullptr);
  else
    glTexImage2D(GL_TEXTURE_2D, 0, internal, x, y, 0, format.Channels, format.Type, nullptr);
  const bool fits = glGetError() == GL_NO_ERROR;
  texture->Deactivate();
  if (!fits)
    this->Release();
  return fits;
}

namespace {
// Binds a texture for an upload of tightly packed texels.
class ScopedUpload {
public:
  ScopedUpload(vtkTextureObject *texture, int rowLength) : Target(texture) {
    texture->Activate();
    glGetIntegerv(GL_UNPACK_ALIGNMENT, &this->Alignment);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, rowLength);
  }
  ~ScopedUpload() {
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, this->Alignment);
    this->Target->Deactivate();
  }

private:
  vtkTextureObject *Target;
  GLint Alignment = 4;
};
} // namespace

void Texture::Write(const Rectangle &rectangle, const void *texels, int rowLength) {
  const ScopedUpload upload(this->Object, rowLength);
  glTexSubImage2D(GL_TEXTURE_2D, 0, rectangle[0], rectangle[1], rectangle[2], rectangle[3],
                  this->Layout.Channels, this->Layout.Type, texels);
}

void Texture::WriteSlices(int64_t first, int64_t count, const void *texels) {
  const ScopedUpload upload(this->Object, 0);
  glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, static_cast<GLint>(first),
                  static_cast<GLsizei>(this->Size[0]), static_cast<GLsizei>(this->Size[1]),
                  static_cast<GLsizei>(count), this->Layout.Channels, this->Layout.Type, texels);
}

void Texture::WriteAll(const void *texels) {
  if (this->Size[2] > 0)
    this->WriteSlices(0, this->Size[2], texels);
  else
    this->Write({0, 0, static_cast<int>(this->Size[0]), static_cast<int>(this->Size[1])}, texels);
}

bool Texture::HoldList(vtkOpenGLRenderWindow *window, const Format &format, const void *texels,
                       int64_t count, size_t texelBytes) {
  const auto rows = static_cast<int>(count / ListWidth), rest = static_cast<int>(count % ListWidth);
  if (!this->Allocate(window, format, Filter::Nearest, ListWidth, rows + 1))
    return false;
  this->Write({0, 0, ListWidth, rows}, texels);
  this->Write({0, rows, rest, 1}, static_cast<const char *>(texels) + (count - rest) * texelBytes);
  return true;
}

bool Texture::HoldVolume(vtkOpenGLRenderWindow *window, const Format &format, Filter filter,
                         const int64_t size[3], const void *texels) {
  if (texels && this->Allocate(window, format, filter, size[0], size[1], size[2]))
    this->WriteAll(texels);
  else
    this->Release();
  return !texels || this->Exists();
}

void Texture::Release() {
  this->Object = nullptr;
}

namespace {

// The texts of the files that the shader names in its "// Parts:" line.
std::string PartsOf(const std::string &shader) {
  const std::string marker = "// Parts:";
  const size_t start = shader.find(marker);
  if (start == std::string::npos)
    return "";
  const size_t first = start + marker.size();
  std::istringstream names(shader.substr(first, shader.find('\n', first) - first));
  std::string parts;
  for (std::string name; names >> name;)
    for (const auto &file : glsl::all)
      if (name == file.name)
        parts += file.text;
  return parts;
}

} // namespace

std::string FragmentSource(const Defines &defines, const char *shader) {
  std::ostringstream source;
  source.imbue(std::locale::classic());
  source << std::showpoint << "//VTK::System::Dec\n//VTK::Output::Dec\n";
  const std::pair<const char *, int> integers[] = {{"MAX_PLANES", VLM_MAX_PLANES},
                                                   {"MAX_FOCUS_POINTS", VLM_MAX_FOCUS_POINTS},
                                                   {"TILE", VLM_TILE},
                                                   {"FADE_FLAT", VLM_FADE_FLAT},
                                                   {"FADE_LINEAR", VLM_FADE_LINEAR},
                                                   {"STYLE_VOLUME", VLM_STYLE_VOLUME},
                                                   {"STYLE_ISOSURFACE", VLM_STYLE_ISOSURFACE},
                                                   {"FOCUS_STEP", VLM_FOCUS_STEP},
                                                   {"FOCUS_LINEAR", VLM_FOCUS_LINEAR},
                                                   {"TABLE_WIDTH", ListWidth}};
  const std::pair<const char *, float> reals[] = {{"BRICK", VLM_BRICK},
                                                  {"NO_VALUE", VLM_NO_VALUE},
                                                  {"OPAQUE", VLM_OPAQUE},
                                                  {"FILL_LIGHT", VLM_FILL_LIGHT},
                                                  {"FACE_DEPTH", VLM_FACE_DEPTH},
                                                  {"SPOT_CORE", VLM_SPOT_CORE},
                                                  {"SEAM_ROUNDING", VLM_SEAM_ROUNDING},
                                                  {"SHADOW_LAG", VLM_SHADOW_LAG},
                                                  {"EDGE_BOOST", VLM_EDGE_BOOST},
                                                  {"SHADOW_FORM", VLM_SHADOW_FORM},
                                                  {"THIN_MATTER", VLM_THIN_MATTER},
                                                  {"DENSE_MATTER", VLM_DENSE_MATTER}};
  for (const auto &constant : integers)
    source << "#define " << constant.first << " " << constant.second << "\n";
  for (const auto &constant : reals)
    source << "#define " << constant.first << " " << constant.second << "\n";
  for (const auto &define : defines)
    source << "#define " << define.first << " " << define.second << "\n";
  source << PartsOf(shader) << shader;
  return source.str();
}

vtkOpenGLQuadHelper *Programs::Ready(vtkOpenGLRenderWindow *window,
                                     const std::string &fragmentSource) {
  std::unique_ptr<vtkOpenGLQuadHelper> &quad = this->Quads[fragmentSource];
  if (!quad)
    quad.reset(new vtkOpenGLQuadHelper(window, glsl::Quad, fragmentSource.c_str(), ""));
  else if (quad->Program)
    window->GetShaderCache()->ReadyShaderProgram(quad->Program);
  return quad->Program ? quad.get() : nullptr;
}

Uniforms::~Uniforms() {
  for (vtkTextureObject *texture : this->Active)
    texture->Deactivate();
}

void Uniforms::Set(const char *name, int value) {
  glUniform1i(this->Program->FindUniform(name), value);
}

void Uniforms::Set(const char *name, std::initializer_list<float> vector) {
  this->Set(name, vector.begin(), static_cast<int>(vector.size()));
}

void Uniforms::Set(const char *name, const float *values, int width, int count) {
  const std::array<PFNGLUNIFORM1FVPROC, 4> byWidth = {glUniform1fv, glUniform2fv, glUniform3fv,
                                                      glUniform4fv};
  byWidth[width - 1](this->Program->FindUniform(name), count, values);
}

void Uniforms::Set(const char *name, vtkTextureObject *texture) {
  if (!texture || this->Program->FindUniform(name) < 0)
    return;
  // The texture may already be bound for another program.
  if (texture->GetTextureUnit() < 0) {
    texture->Activate();
    this->Active.push_back(texture);
  }
  this->Set(name, texture->GetTextureUnit());
}

ScopedState::ScopedState(vtkOpenGLState *state)
    : Blend(state, GL_BLEND), DepthTest(state, GL_DEPTH_TEST), Scissor(state, GL_SCISSOR_TEST),
      Cull(state, GL_CULL_FACE), BlendFunction(state), DepthMask(state), Viewport(state),
      ScissorBox(state), ClearColor(state) {
  state->vtkglDisable(GL_DEPTH_TEST);
  state->vtkglDisable(GL_CULL_FACE);
  state->vtkglDepthMask(GL_FALSE);
}

ScopedTarget::ScopedTarget(vtkOpenGLRenderWindow *window, vtkOpenGLFramebufferObject *framebuffer,
                           const Texture &target, const Rectangle &viewport)
    : State(window->GetState()), Framebuffer(framebuffer), Saved(window->GetState()) {
  this->State->PushFramebufferBindings();
  framebuffer->SetContext(window);
  framebuffer->Bind();
  framebuffer->AddColorAttachment(0, target.Get());
  framebuffer->ActivateDrawBuffers(1);
  framebuffer->ActivateReadBuffer(0);
  this->State->vtkglDisable(GL_BLEND);
  this->State->vtkglDisable(GL_SCISSOR_TEST);
  this->State->vtkglViewport(viewport[0], viewport[1], viewport[2], viewport[3]);
}

ScopedTarget::~ScopedTarget() {
  this->Framebuffer->RemoveColorAttachment(0);
  this->State->PopFramebufferBindings();
}

vlm_status FailGPU(vlm_job *job, const char *what) {
  return vlm_fail(job, VLM_NO_MEMORY, "OpenGL could not provide %s", what);
}

} // namespace voxlume
