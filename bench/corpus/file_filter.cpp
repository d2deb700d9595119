#include "bench/corpus/file_filter.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace parsebench {
namespace {

namespace fs = std::filesystem;

// Whether a pattern matches the path, or a folder that the path begins with.
bool begins_with_any(const char* path, const std::vector<std::string>& patterns) {
  return std::any_of(patterns.begin(), patterns.end(), [&](const std::string& pattern) {
    return fnmatch(pattern.c_str(), path, FNM_PATHNAME | FNM_LEADING_DIR) == 0;
  });
}

bool passes(const std::string& path, const FileFilter& filter) {
  for (std::size_t at = 0; at < path.size(); ++at) {
    const bool starts_name = at == 0 || path[at - 1] == '/';
    if (starts_name && begins_with_any(path.c_str() + at, filter.exclude)) return false;
  }
  return filter.endings.empty() ||
         std::any_of(filter.endings.begin(), filter.endings.end(),
                     [&](const std::string& ending) { return path.ends_with(ending); });
}

}  // namespace

std::vector<std::string> wanted_files(const fs::path& root, const FileFilter& filter,
                                      const std::vector<std::string>& folders) {
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(root, fs::directory_options::skip_permission_denied),
       end;
       entry != end; ++entry) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (!entry->is_symlink() && entry->is_regular_file()) {
      std::string path = entry->path().lexically_relative(root);
      if (!folders.empty() && !begins_with_any(path.c_str(), folders)) continue;
      if (passes(path, filter) && entry->file_size() <= filter.max_bytes)
        files.push_back(std::move(path));
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace parsebench
