#include "vtkVoxlumeDocument.h"

#include "VoxlumeJob.h"
#include "VoxlumePresets.h"
#include "vlm_document.h"
#include "vlm_document_json.h"
#include "vlm_text_file.h"

#include <vtkObjectFactory.h>

#include <cstdlib>
#include <cstring>

vtkStandardNewMacro(vtkVoxlumeDocument);

void vtkVoxlumeDocument::SetText(const char *text) {
  voxlume::Job job;
  vlm_document document = vlm_document_default();
  if (vlm_document_parse(text ? text : "", &document, &job) == VLM_OK)
    this->Text = text ? text : "";
  vlm_document_release(&document);
  this->Error = job.message;
}

void vtkVoxlumeDocument::Read(const char *path) {
  if (!path || !*path)
    return;
  voxlume::Job job;
  char *text = nullptr;
  if (vlm_text_read(path, VLM_MAX_TEXT_BYTES, &text, &job) != VLM_OK)
    this->Error = job.message;
  else if (text[std::strspn(text, " \t\n")] == 0)
    this->Error = "the file is empty";
  else
    this->SetText(text);
  std::free(text);
  if (!this->Error.empty())
    this->Error = std::string(path) + ": " + this->Error;
}

void vtkVoxlumeDocument::Write(const char *path) {
  if (!path || !*path)
    return;
  voxlume::Job job;
  const bool written = vlm_text_write(path, this->Text.c_str(), &job) == VLM_OK;
  this->Error = written ? "" : std::string(path) + ": " + job.message;
}

void vtkVoxlumeDocument::ServePresets(const char *request) {
  if (request && *request)
    this->Text = voxlume::ServePresets(request);
}
