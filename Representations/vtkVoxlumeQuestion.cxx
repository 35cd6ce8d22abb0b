#include "vtkVoxlumeQuestion.h"

#include "vtkVoxlumeRepresentation.h"

#include <vtkCompositeRepresentation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeQuestion);
vtkVoxlumeQuestion::vtkVoxlumeQuestion() = default;
vtkVoxlumeQuestion::~vtkVoxlumeQuestion() = default;

void vtkVoxlumeQuestion::SetDisplay(vtkCompositeRepresentation *display) {
  this->Display = display;
}

void vtkVoxlumeQuestion::Ask(const char *question) {
  auto *voxlume = vtkVoxlumeRepresentation::SafeDownCast(
      this->Display ? this->Display->GetActiveRepresentation() : nullptr);
  if (question && *question)
    this->Answer = voxlume && voxlume->GetVisibility()
                       ? voxlume->Answer(question)
                       : R"({"error": "the display is not showing Voxlume"})";
}
