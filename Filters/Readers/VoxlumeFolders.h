// Files and folders by their UTF-8 paths.
#ifndef VoxlumeFolders_h
#define VoxlumeFolders_h

#include "vlm_job.h"

#include <string>
#include <vector>

namespace voxlume {

constexpr size_t MaxFiles = 200000;
constexpr int MaxFolderDepth = 6;

// Refuses what is no file that can be read.
int64_t FileSize(const std::string &path);

// Up to `count` bytes. Empty if the file cannot be read.
std::string FirstBytes(const std::string &path, size_t count);

std::string NameOfFile(const std::string &path);
std::string FolderOf(const std::string &path);
// In lower case, with its dot.
std::string ExtensionOf(const std::string &path);
// `name` may be absolute too.
std::string FileBeside(const std::string &path, const std::string &name);

// Sorted, without hidden ones, and from `depth` levels of folders below too.
std::vector<std::string> FilesIn(const std::string &folder, int depth, vlm_job *job);

} // namespace voxlume

#endif
