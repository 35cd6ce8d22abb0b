#include "VoxlumePrograms.h"

#include "VoxlumeShaders.h"
#include "vlm_soft_light.h"

#include <vtkNew.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkShader.h>
#include <vtkTextureUnitManager.h>

#include <locale>
#include <sstream>

namespace voxlume {
namespace {

// VTK reports a failed compilation with a listing of the whole source, many times over.
class ScopedSilence {
public:
  ScopedSilence() { vtkObject::GlobalWarningDisplayOff(); }
  ~ScopedSilence() { vtkObject::SetGlobalWarningDisplay(this->Before); }

private:
  const int Before = vtkObject::GetGlobalWarningDisplay();
};

// Fills in the marks that VTK's shader cache does.
std::string AsPlainGLSL(std::string source) {
  vtkShaderProgram::Substitute(source, "//VTK::System::Dec", "#version 150");
  vtkShaderProgram::Substitute(source, "//VTK::Output::Dec", "out vec4 outputs[3];");
  vtkShaderProgram::Substitute(source, "gl_FragData", "outputs");
  return source;
}

// The first line of the driver's log. VTK's cache keeps a failed program to itself, so this
// compiles it again.
std::string DriverComplaint(vtkOpenGLRenderWindow *window, const char *vertexSource,
                            const std::string &fragmentSource) {
  vtkNew<vtkShaderProgram> program;
  program->GetVertexShader()->SetSource(AsPlainGLSL(vertexSource));
  program->GetFragmentShader()->SetSource(AsPlainGLSL(fragmentSource));
  window->GetShaderCache()->ReadyShaderProgram(program);
  const std::string log = program->GetVertexShader()->GetError() +
                          program->GetFragmentShader()->GetError() + program->GetError();
  window->GetShaderCache()->ReleaseCurrentShader();
  program->ReleaseGraphicsResources(window);
  return log.empty() ? "the driver gives no reason" : log.substr(0, log.find_first_of("\r\n"));
}

} // namespace

std::string WithParts(const std::string &shader) {
  const std::string marker = "// Parts:";
  const size_t start = shader.find(marker);
  if (start == std::string::npos)
    return shader;
  const size_t first = start + marker.size();
  std::istringstream names(shader.substr(first, shader.find('\n', first) - first));
  std::string parts;
  for (std::string name; names >> name;)
    for (const auto &file : glsl::all)
      if (name == file.name)
        parts += file.text;
  return parts + shader;
}

std::string FragmentSource(const Defines &defines, const char *shader) {
  std::ostringstream source;
  source.imbue(std::locale::classic());
  source << std::showpoint << "//VTK::System::Dec\n//VTK::Output::Dec\n";
  const std::pair<const char *, int> integers[] = {{"MAX_PLANES", VLM_MAX_PLANES},
                                                   {"MAX_FOCUS_POINTS", VLM_MAX_FOCUS_POINTS},
                                                   {"MAX_AUX_ARRAYS", VLM_MAX_AUX_ARRAYS},
                                                   {"TILE", VLM_TILE},
                                                   {"FADE_FLAT", VLM_FADE_FLAT},
                                                   {"FADE_LINEAR", VLM_FADE_LINEAR},
                                                   {"STYLE_VOLUME", VLM_STYLE_VOLUME},
                                                   {"STYLE_ISOSURFACE", VLM_STYLE_ISOSURFACE},
                                                   {"FOCUS_STEP", VLM_FOCUS_STEP},
                                                   {"FOCUS_LINEAR", VLM_FOCUS_LINEAR},
                                                   {"TABLE_WIDTH", ListWidth}};
  const std::pair<const char *, float> reals[] = {{"BRICK", VLM_BRICK},
                                                  {"PAGE", VLM_PAGE},
                                                  {"NO_VALUE", VLM_NO_VALUE},
                                                  {"OPAQUE", VLM_OPAQUE},
                                                  {"FINEST_STEP", VLM_FINEST_STEP},
                                                  {"LABEL_NORMAL_GAIN", VLM_LABEL_NORMAL_GAIN},
                                                  {"LAST_STEP", VLM_LAST_STEP},
                                                  {"APPROACH", VLM_APPROACH},
                                                  {"FILL_LIGHT", VLM_FILL_LIGHT},
                                                  {"FACE_DEPTH", VLM_FACE_DEPTH},
                                                  {"SPOT_CORE", VLM_SPOT_CORE},
                                                  {"SEAM_ROUNDING", VLM_SEAM_ROUNDING},
                                                  {"SHADOW_LAG", VLM_SHADOW_LAG},
                                                  {"EDGE_BOOST", VLM_EDGE_BOOST},
                                                  {"SHADOW_FORM", VLM_SHADOW_FORM},
                                                  {"SURFACE_OFFSET", VLM_SURFACE_OFFSET},
                                                  {"TRUSTED_NORMAL", VLM_TRUSTED_NORMAL},
                                                  {"EDGE_ON", VLM_EDGE_ON},
                                                  {"LAMP_ON_FOG", VLM_LAMP_ON_FOG},
                                                  {"ROLL_OFF_KNEE", VLM_ROLL_OFF_KNEE},
                                                  {"CURVATURE_STEP", VLM_CURVATURE_STEP},
                                                  {"WIDEST_SILHOUETTE", VLM_WIDEST_SILHOUETTE},
                                                  {"MATERIAL_WIDENING", VLM_MATERIAL_WIDENING},
                                                  {"MOST_FINISH", VLM_MOST_FINISH},
                                                  {"SKY_ZERO", VLM_SKY_ZERO},
                                                  {"SKY_UNIT", VLM_SKY_UNIT},
                                                  {"THIN_MATTER", VLM_THIN_MATTER},
                                                  {"DENSE_MATTER", VLM_DENSE_MATTER}};
  for (const auto &constant : integers)
    source << "#define " << constant.first << " " << constant.second << "\n";
  for (const auto &constant : reals)
    source << "#define " << constant.first << " " << constant.second << "\n";
  for (const auto &define : defines)
    source << "#define " << define.first << " " << define.second << "\n";
  source << WithParts(shader);
  return source.str();
}

vlm_status ReadyProgram(vtkOpenGLRenderWindow *window, const char *vertexSource,
                        const std::string &fragmentSource, const char *purpose,
                        vtkShaderProgram *&program, vlm_job *job) {
  const ScopedSilence silence;
  program = window->GetShaderCache()->ReadyShaderProgram(vertexSource, fragmentSource.c_str(), "");
  if (program)
    return VLM_OK;
  return vlm_fail(job, VLM_BAD_INPUT, "the OpenGL driver refused the shader for %s (%s)", purpose,
                  DriverComplaint(window, vertexSource, fragmentSource).c_str());
}

vlm_status Programs::Ready(vtkOpenGLRenderWindow *window, const std::string &fragmentSource,
                           const char *purpose, vtkOpenGLQuadHelper *&quad, vlm_job *job) {
  std::unique_ptr<vtkOpenGLQuadHelper> &kept = this->Quads[fragmentSource];
  if (!kept || !window->GetShaderCache()->ReadyShaderProgram(kept->Program)) {
    vtkShaderProgram *program = nullptr;
    VLM_TRY(ReadyProgram(window, glsl::Quad, fragmentSource, purpose, program, job));
    kept.reset(new vtkOpenGLQuadHelper(window, glsl::Quad, fragmentSource.c_str(), ""));
  }
  quad = kept.get();
  return VLM_OK;
}

Uniforms::~Uniforms() {
  for (vtkTextureObject *texture : this->Active)
    texture->Deactivate();
}

int Uniforms::Find(const char *name) const {
  const int own =
      this->Suffix.empty() ? -1 : this->Program->FindUniform((name + this->Suffix).c_str());
  return own >= 0 ? own : this->Program->FindUniform(name);
}

void Uniforms::Set(const char *name, int value) {
  glUniform1i(this->Find(name), value);
}

void Uniforms::Set(const char *name, std::initializer_list<float> vector) {
  this->Set(name, vector.begin(), static_cast<int>(vector.size()));
}

void Uniforms::Set(const char *name, const float *values, int width, int count) {
  const std::array<PFNGLUNIFORM1FVPROC, 4> byWidth = {glUniform1fv, glUniform2fv, glUniform3fv,
                                                      glUniform4fv};
  byWidth[width - 1](this->Find(name), count, values);
}

void Uniforms::Set(const char *name, vtkTextureObject *texture) {
  if (this->Find(name) < 0)
    return;
  if (!texture) {
    // A driver may keep a sampler that is never read. Samplers of different types must not share a
    // unit, so each gets its own, counting down from the 48 that OpenGL 3.2 guarantees.
    this->Set(name, this->SpareUnit--);
    return;
  }
  // The texture may already be bound for another program.
  if (texture->GetTextureUnit() < 0) {
    vtkTextureUnitManager *units = texture->GetContext()->GetTextureUnitManager();
    const int spare = units->Allocate();
    this->OutOfUnits |= spare < 0;
    if (spare < 0)
      return;
    units->Free(spare);
    texture->Activate();
    this->Active.push_back(texture);
  }
  this->Set(name, texture->GetTextureUnit());
}

} // namespace voxlume
