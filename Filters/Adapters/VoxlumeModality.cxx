#include "VoxlumeModality.h"

#include "VoxlumeArrays.h"

#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

namespace voxlume {
namespace {
// The modality comes first, and then the names of the arrays.
const char *const Name = "VoxlumeModality";
} // namespace

void SetModality(vtkImageData *image, const std::string &modality) {
  vtkNew<vtkStringArray> words;
  words->SetName(Name);
  words->InsertNextValue(modality);
  for (const std::string &array : ArrayNames(image, false))
    words->InsertNextValue(array);
  image->GetFieldData()->AddArray(words);
}

std::string ModalityOf(vtkDataObject *data, const std::string &array) {
  vtkFieldData *fields = data ? data->GetFieldData() : nullptr;
  auto *words = vtkStringArray::SafeDownCast(fields ? fields->GetAbstractArray(Name) : nullptr);
  for (vtkIdType i = 1; words && i < words->GetNumberOfValues(); ++i)
    if (words->GetValue(i) == array)
      return words->GetValue(0);
  return "";
}

} // namespace voxlume
