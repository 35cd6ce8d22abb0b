// Checks that the elements of a DICOM header fit inside one another and in the file. GDCM aborts
// the process, or allocates gigabytes, on some headers where they do not.
#ifndef VoxlumeDicomStructure_h
#define VoxlumeDicomStructure_h

#include <cstdint>
#include <istream>

namespace voxlume {

// The sound part is the run of complete top-level elements from the start of the file, up to the
// pixel data at most. FindSoundPart rewinds the file afterwards.
struct SoundPart {
  int64_t Length;
  bool ReachesPixels;
};
SoundPart FindSoundPart(std::istream &file, int64_t fileBytes);

} // namespace voxlume

#endif
