// Hands a display's arrays, and what their reader knew of them, to Suggest.
#ifndef VoxlumeDisplayData_h
#define VoxlumeDisplayData_h

#include "VoxlumeDistributedImage.h"
#include "vlm_suggest.h"

#include <deque>

namespace voxlume {

class DisplayData {
public:
  // `input` is the display's, and `volume` the image that is drawn for it.
  DisplayData(vtkDataObject *input, DistributedImage &volume, ArrayChoice colorBy,
              double unitDistance);
  DisplayData(const DisplayData &) = delete;
  DisplayData &operator=(const DisplayData &) = delete;

  const vlm_display_data *Get() const { return &this->Data; }

private:
  vlm_status Find(int index, vlm_named_array &array, vlm_job *job);

  DistributedImage &Volume;
  ArrayChoice ColorBy;
  std::deque<Field> Found;
  vlm_display_data Data{};
};

} // namespace voxlume

#endif
