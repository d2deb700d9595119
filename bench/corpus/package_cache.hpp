// Downloads a Debian package, and keeps its wanted files in the cache. It needs no root, and
// installs nothing.
#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/corpus/manifest.hpp"

namespace parsebench {

// The message is the cause. It has no path of this machine, since it goes into the results.
struct PackageUnavailable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct CachedPackage {
  struct File {
    std::string path;  // relative to `root`
    std::string hash;
  };

  std::string name;  // the name and version that apt had, which may not be those asked for
  std::string version;
  std::filesystem::path root;
  std::vector<File> files{};  // sorted by path
};

// The package appears in the cache whole or not at all. Of several processes that want it, one
// downloads it while the others wait. Throws PackageUnavailable.
CachedPackage cached_package(const DebianPackage& package, const FileFilter& filter);

}  // namespace parsebench
