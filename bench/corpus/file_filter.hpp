// Chooses the files of a corpus from a folder.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "system/files.hpp"

namespace parsebench {

// Patterns are the shell's: `*`, `?` and `[...]` match within one name.
struct FileFilter {
  std::vector<std::string> endings{};  // empty for any
  std::vector<std::string> exclude{};  // patterns for a file or folder at any depth
  std::uint64_t max_bytes = kMaxFileBytes;
};

// The files under `root` that pass the filter, relative to it and sorted. If `folders` has
// patterns, a file must be under one of them. Hidden files and symbolic links are left out.
std::vector<std::string> wanted_files(const std::filesystem::path& root, const FileFilter& filter,
                                      const std::vector<std::string>& folders = {});

}  // namespace parsebench
