// Requests about presets, which need no data and are answered where the user's files are.
#ifndef VoxlumePresets_h
#define VoxlumePresets_h

#include <string>

namespace voxlume {

// JSON in and out. "do" is "builtin" (offset, range), "flow" (threshold, range), "import" (path),
// "export" (path, function, range) or "library". The answer has "presets", "lost", "folder" or
// "error".
std::string ServePresets(const char *request);

} // namespace voxlume

#endif
