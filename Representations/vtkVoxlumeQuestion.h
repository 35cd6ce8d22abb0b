// Carries a question to a display's data, wherever that is, and leaves the display unmodified.
#ifndef vtkVoxlumeQuestion_h
#define vtkVoxlumeQuestion_h

#include "VoxlumeRepresentationsModule.h"

#include <vtkObject.h>
#include <vtkWeakPointer.h>

#include <string>

class vtkCompositeRepresentation;

class VOXLUMEREPRESENTATIONS_EXPORT vtkVoxlumeQuestion : public vtkObject {
public:
  static vtkVoxlumeQuestion *New();
  vtkTypeMacro(vtkVoxlumeQuestion, vtkObject);

  void SetDisplay(vtkCompositeRepresentation *display);
  // The question and the answer are JSON; see vlm_questions.h.
  void Ask(const char *question);
  const char *GetAnswer() { return this->Answer.c_str(); }

protected:
  vtkVoxlumeQuestion();
  ~vtkVoxlumeQuestion() override;

private:
  vtkWeakPointer<vtkCompositeRepresentation> Display;
  std::string Answer;
};

#endif
