#include "VoxlumeFolders.h"

#include "VoxlumeHeaderText.h"
#include "VoxlumeReadFailure.h"

#include <vtksys/Directory.hxx>
#include <vtksys/FStream.hxx>
#include <vtksys/SystemTools.hxx>

#include <algorithm>
#include <sys/stat.h>

using Tools = vtksys::SystemTools;

namespace voxlume {
namespace {

// Opening a pipe or a device could wait for ever.
bool IsPlainFile(const std::string &path) {
  Tools::Stat_t facts;
  return Tools::Stat(path, &facts) == 0 && (facts.st_mode & S_IFMT) == S_IFREG;
}

} // namespace

int64_t FileSize(const std::string &path) {
  if (!IsPlainFile(path))
    Refuse(path, Tools::FileExists(path) ? "this is not a file" : "there is no such file");
  vtksys::ifstream file(path.c_str(), std::ios::binary | std::ios::ate);
  if (!file)
    Refuse(path, "the file cannot be read: " + Tools::GetLastSystemError());
  return file.tellg();
}

std::string FirstBytes(const std::string &path, size_t count) {
  std::string bytes(count, '\0');
  vtksys::ifstream file(path.c_str(), std::ios::binary);
  file.read(&bytes[0], static_cast<std::streamsize>(count));
  bytes.resize(static_cast<size_t>(file.gcount()));
  return bytes;
}

std::string NameOfFile(const std::string &path) {
  return Tools::GetFilenameName(path);
}

std::string FolderOf(const std::string &path) {
  return Tools::GetFilenamePath(Tools::CollapseFullPath(path));
}

std::string ExtensionOf(const std::string &path) {
  return LowerCase(Tools::GetFilenameLastExtension(path));
}

std::string FileBeside(const std::string &path, const std::string &name) {
  return Tools::CollapseFullPath(name, FolderOf(path));
}

std::vector<std::string> FilesIn(const std::string &folder, int depth, vlm_job *job) {
  std::vector<std::string> files;
  std::vector<std::pair<std::string, int>> waiting = {{folder, 0}};
  size_t seen = 0;
  while (!waiting.empty()) {
    const auto next = waiting.back();
    waiting.pop_back();
    Require(vlm_job_report(job, 0), job);
    vtksys::Directory listing;
    if (!listing.Load(next.first) && next.second == 0)
      Refuse(folder, "the folder cannot be read: " + Tools::GetLastSystemError());
    seen += listing.GetNumberOfFiles();
    if (seen > MaxFiles)
      Refuse(folder, Text("the folder holds more than ", MaxFiles, " files; name one inside it"));
    for (unsigned long i = 0; i < listing.GetNumberOfFiles(); ++i) {
      if (listing.GetFile(i)[0] == '.')
        continue;
      const std::string path = Tools::CollapseFullPath(listing.GetFile(i), next.first);
      if (IsPlainFile(path))
        files.push_back(path);
      else if (next.second < depth && Tools::FileIsDirectory(path))
        waiting.emplace_back(path, next.second + 1);
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

} // namespace voxlume
