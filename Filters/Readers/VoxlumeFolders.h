// Helpers that inspect files and list folders. Paths are UTF-8.
#ifndef VoxlumeFolders_h
#define VoxlumeFolders_h

#include "vlm_job.h"

#include <string>
#include <vector>

namespace voxlume {

constexpr size_t MaxFiles = 200000;
constexpr int MaxFolderDepth = 6;

// Refuses a path that is not a regular, readable file.
int64_t FileSize(const std::string &path);

// Up to `count` bytes. Empty if the file cannot be read.
std::string FirstBytes(const std::string &path, size_t count);

std::string NameOfFile(const std::string &path);
std::string FolderOf(const std::string &path);
// Returns the extension in lower case, with its dot.
std::string ExtensionOf(const std::string &path);
// Resolves `name` against the folder of `path`. `name` may also be absolute.
std::string FileBeside(const std::string &path, const std::string &name);

// Lists the files in a folder and in `depth` levels of subfolders, sorted. Hidden files are left
// out.
std::vector<std::string> FilesIn(const std::string &folder, int depth, vlm_job *job);

} // namespace voxlume

#endif
