// Requests about presets, which need no data and are answered where the user's files are.
#ifndef VoxlumePresets_h
#define VoxlumePresets_h

#include <string>

namespace voxlume {

// JSON in and out. "do" is "builtin" (offset, range), "import" (path) or "export" (path, function,
// range). The answer has "presets", "lost" or "error".
std::string ServePresets(const char *request);

} // namespace voxlume

#endif
