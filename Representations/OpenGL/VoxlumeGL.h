// Small scoped wrappers over VTK's textures, programs and framebuffers.
#ifndef VoxlumeGL_h
#define VoxlumeGL_h

#include "VoxlumeCompat.h"
#include "vlm_job.h"

#include <vtkNew.h>
#include <vtkOpenGLFramebufferObject.h>
#include <vtkOpenGLQuadHelper.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>
#include <vtkShaderProgram.h>
#include <vtkTextureObject.h>

#include <array>
#include <map>
#include <memory>
#include <string>
#include <vector>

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
  // `rowLength` is the source's row length in texels, or 0 if it equals the rectangle's width.
  void Write(const Rectangle &rectangle, const void *texels, int rowLength = 0);
  void WriteSlices(int64_t first, int64_t count, const void *texels);
  void WriteAll(const void *texels);
  bool HoldList(vtkOpenGLRenderWindow *window, const Format &format, const void *texels,
                int64_t count, size_t texelBytes);
  // If `texels` is null, the texture is released.
  bool HoldVolume(vtkOpenGLRenderWindow *window, const Format &format, Filter filter,
                  const int64_t size[3], const void *texels);
  void Release();

  bool Exists() const { return this->Object && this->Object->GetHandle() != 0; }
  vtkTextureObject *Get() const { return this->Object; }

private:
  vtkSmartPointer<vtkTextureObject> Object;
  Format Layout{};
  std::array<int64_t, 3> Size{};
};

// Preprocessor switches of a shader.
using Defines = std::map<std::string, int>;

// A whole fragment shader: VTK's preamble, the constants shared with C, the parts that the
// shader names in its "// Parts:" line, and the shader itself.
std::string FragmentSource(const Defines &defines, const char *shader);

// Compiled full-screen programs, by source.
class Programs {
public:
  // Binds the program. Returns null if it does not compile.
  vtkOpenGLQuadHelper *Ready(vtkOpenGLRenderWindow *window, const std::string &fragmentSource);

private:
  std::map<std::string, std::unique_ptr<vtkOpenGLQuadHelper>> Quads;
};

// Sets uniforms, skipping those that a variant has compiled out, and holds texture units.
class Uniforms {
public:
  explicit Uniforms(vtkShaderProgram *program) : Program(program) {}
  ~Uniforms();
  Uniforms(const Uniforms &) = delete;
  Uniforms &operator=(const Uniforms &) = delete;

  void Set(const char *name, int value);
  void Set(const char *name, std::initializer_list<float> vector);
  // `count` vectors of `width` numbers.
  void Set(const char *name, const float *values, int width, int count = 1);
  void Set(const char *name, vtkTextureObject *texture);

private:
  vtkShaderProgram *Program;
  std::vector<vtkTextureObject *> Active;
};

// Restores the state that our passes change.
class ScopedState {
public:
  explicit ScopedState(vtkOpenGLState *state);

private:
  vtkOpenGLState::ScopedglEnableDisable Blend, DepthTest, Scissor, Cull;
  vtkOpenGLState::ScopedglBlendFuncSeparate BlendFunction;
  vtkOpenGLState::ScopedglDepthMask DepthMask;
  vtkOpenGLState::ScopedglViewport Viewport;
  vtkOpenGLState::ScopedglScissor ScissorBox;
  vtkOpenGLState::ScopedglClearColor ClearColor;
};

// While it lives, drawing and reading use `target`, with no blending and no depth test.
class ScopedTarget {
public:
  ScopedTarget(vtkOpenGLRenderWindow *window, vtkOpenGLFramebufferObject *framebuffer,
               const Texture &target, const Rectangle &viewport);
  ~ScopedTarget();
  ScopedTarget(const ScopedTarget &) = delete;
  ScopedTarget &operator=(const ScopedTarget &) = delete;

private:
  vtkOpenGLState *State;
  vtkOpenGLFramebufferObject *Framebuffer;
  ScopedState Saved;
};

vlm_status FailGPU(vlm_job *job, const char *what);

} // namespace voxlume

#endif
