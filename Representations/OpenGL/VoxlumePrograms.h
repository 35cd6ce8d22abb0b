// Assembles and compiles shaders, and sets their uniforms.
#ifndef VoxlumePrograms_h
#define VoxlumePrograms_h

#include "VoxlumeTexture.h"
#include "vlm_job.h"

#include <vtkOpenGLQuadHelper.h>
#include <vtkShaderProgram.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace voxlume {

// Preprocessor switches of a shader.
using Defines = std::map<std::string, int>;

// The shader, after the parts that it names in its "// Parts:" line.
std::string WithParts(const std::string &shader);

// A whole fragment shader: VTK's preamble, the constants shared with C, and the shader
// with its parts.
std::string FragmentSource(const Defines &defines, const char *shader);

// Compiles a program if it is new, and binds it. A failure names its `purpose` and quotes the
// driver.
vlm_status ReadyProgram(vtkOpenGLRenderWindow *window, const char *vertexSource,
                        const std::string &fragmentSource, const char *purpose,
                        vtkShaderProgram *&program, vlm_job *job);

// Compiled full-screen programs, by source.
class Programs {
public:
  // As ReadyProgram.
  vlm_status Ready(vtkOpenGLRenderWindow *window, const std::string &fragmentSource,
                   const char *purpose, vtkOpenGLQuadHelper *&quad, vlm_job *job);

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
  // The texture may be null if the shader never reads it.
  void Set(const char *name, vtkTextureObject *texture);

  // Whether a texture found no free unit.
  bool LacksUnits() const { return this->OutOfUnits; }

  // Each name is tried with this first. See VoxlumeMixSource.h.
  std::string Suffix;

private:
  int Find(const char *name) const;

  vtkShaderProgram *Program;
  bool OutOfUnits = false;
  std::vector<vtkTextureObject *> Active;
  int SpareUnit = 47;
};

} // namespace voxlume

#endif
