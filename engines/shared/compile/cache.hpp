// The compile cache: folders of files that are slow to make, kept from run to run.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace parsebench {

// $PARSEBENCH_CACHE, else parsebench/ under $XDG_CACHE_HOME or ~/.cache; made if need be. Code in
// it gets run, so this throws InputError if another user could write there.
std::filesystem::path cache_folder();

// Everything that determines the content of an entry.
class CacheKey {
 public:
  CacheKey& add(std::string_view part);
  CacheKey& add(const std::vector<std::string>& parts);
  std::string digest() const;

 private:
  std::string text_;
};

// A file's path, size and time of last change: a cheap stand-in for its content.
std::string file_stamp(const std::filesystem::path& path);

// Writes an entry's files into an empty folder. Returns the files elsewhere that went into them,
// such as system headers: a change to one of those makes the entry stale.
using FillEntry = std::function<std::vector<std::filesystem::path>(const std::filesystem::path&)>;

// The folder of the entry, which `fill` makes if it is absent, damaged or stale. An entry appears
// whole or not at all, and of several processes that want it one makes it while the others wait.
// `label` starts the folder's name, so that a person can find it.
std::filesystem::path cache_entry(std::string_view label, const CacheKey& key,
                                  const FillEntry& fill);

}  // namespace parsebench
