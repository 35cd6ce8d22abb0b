// Checks, reads and writes documents on the client, for both Python and the GUI.
#ifndef vtkVoxlumeDocument_h
#define vtkVoxlumeDocument_h

#include "VoxlumeRepresentationsModule.h"

#include <vtkObject.h>

#include <string>

class VOXLUMEREPRESENTATIONS_EXPORT vtkVoxlumeDocument : public vtkObject {
public:
  static vtkVoxlumeDocument *New();
  vtkTypeMacro(vtkVoxlumeDocument, vtkObject);

  // Each of these sets the error, which is empty on success. The text changes only on success.
  void SetText(const char *text);
  void Read(const char *path);
  void Write(const char *path);

  // The text becomes the answer; see VoxlumePresets.h.
  void ServePresets(const char *request);

  const char *GetText() { return this->Text.c_str(); }
  const char *GetError() { return this->Error.c_str(); }

protected:
  vtkVoxlumeDocument() = default;

private:
  std::string Text, Error;
};

#endif
