// Each entry has a manifest. It lists the entry's own files (`own`) and the outside files that
// they were made from (`uses`), and ends in a digest of the former's contents and the latter's
// sizes and times. An entry is valid if computing that digest again gives the same value.
#include "engines/shared/compile/cache.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstring>
#include <sstream>

#include "system/environment.hpp"
#include "system/files.hpp"
#include "system/native/descriptor.hpp"
#include "system/native/sha256.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kManifest = "manifest";
constexpr std::string_view kOwn = "own ";
constexpr std::string_view kUses = "uses ";
constexpr std::string_view kWork = ".work";  // the folder of locks and unfinished entries

[[noreturn]] void unusable(const fs::path& folder, std::string_view cause) {
  throw InputError(
      fmt::format("{}: cannot keep the cache there: {}; set PARSEBENCH_CACHE to another folder",
                  folder.string(), cause));
}

// Returns whether the folder exists afterwards, and we may use it.
bool make_private_folder(const fs::path& folder) {
  std::error_code shown_by_mkdir;
  create_directories(folder.parent_path(), shown_by_mkdir);
  return mkdir(folder.c_str(), S_IRWXU) == 0 ||
         (errno == EEXIST && access(folder.c_str(), R_OK | W_OK | X_OK) == 0);
}

fs::path chosen_folder() {
  if (const fs::path named = setting("PARSEBENCH_CACHE"); !named.empty()) {
    return absolute(named);
  }
  for (const fs::path& base :
       {fs::path(setting("XDG_CACHE_HOME")), fs::path(setting("HOME")) / ".cache"}) {
    if (base.is_absolute() && make_private_folder(base / "parsebench")) return base / "parsebench";
  }
  return fs::temp_directory_path() / fmt::format("parsebench-cache-{}", geteuid());
}

std::string digest_of_listed(const fs::path& entry, const std::string& listing) {
  CacheKey state;
  std::istringstream lines(listing);
  for (std::string line; std::getline(lines, line);) {
    state.add(line);
    if (line.starts_with(kOwn)) state.add(sha256(read_file(entry / line.substr(kOwn.size()))));
    if (line.starts_with(kUses)) state.add(file_stamp(line.substr(kUses.size())));
  }
  return state.digest();
}

void write_manifest(const fs::path& entry, const std::vector<fs::path>& used) {
  std::string listing;
  for (const auto& file : fs::recursive_directory_iterator(entry)) {
    if (!file.is_regular_file()) continue;
    listing += fmt::format("{}{}\n", kOwn, file.path().lexically_relative(entry).string());
  }
  for (const fs::path& file : used) listing += fmt::format("{}{}\n", kUses, file.string());
  write_file_atomically(entry / kManifest, listing + digest_of_listed(entry, listing));
}

bool is_valid(const fs::path& entry) {
  struct stat status {};
  if (lstat(entry.c_str(), &status) != 0 || status.st_uid != geteuid()) return false;
  try {
    const std::string manifest = read_file(entry / kManifest);
    const std::string listing = manifest.substr(0, manifest.rfind('\n') + 1);
    return manifest == listing + digest_of_listed(entry, listing);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

fs::path cache_folder() {
  fs::path folder = chosen_folder();
  struct stat status {};
  if (!make_private_folder(folder) || stat(folder.c_str(), &status) != 0) {
    unusable(folder, std::strerror(errno));
  }
  if (!S_ISDIR(status.st_mode)) unusable(folder, "it is not a folder");
  if (status.st_uid != geteuid()) unusable(folder, "it belongs to another user");
  // A folder that has other uses, such as /tmp, keeps its mode.
  const bool is_unshared = (status.st_mode & S_ISVTX) == 0 && fs::is_empty(folder);
  if (is_unshared) {
    permissions(folder, fs::perms::owner_all);
  } else if ((status.st_mode & (S_IWGRP | S_IWOTH)) != 0) {
    unusable(folder, "other users can write to it");
  }
  return folder;
}

CacheKey& CacheKey::add(std::string_view part) {
  text_ += fmt::format("{}:{}", part.size(), part);
  return *this;
}

CacheKey& CacheKey::add(const std::vector<std::string>& parts) {
  add(std::to_string(parts.size()));
  for (const std::string& part : parts) add(part);
  return *this;
}

std::string CacheKey::digest() const { return sha256(text_); }

std::string file_stamp(const fs::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return path.string() + " absent";
  return fmt::format("{} {} {}.{}", path.string(), status.st_size, status.st_mtim.tv_sec,
                     status.st_mtim.tv_nsec);
}

fs::path cache_entry(std::string_view label, const CacheKey& key, const FillEntry& fill) {
  constexpr std::size_t kDigits = 32;
  const fs::path cache = cache_folder();
  const std::string name = fmt::format("{}-{}", label, key.digest().substr(0, kDigits));
  fs::path entry = cache / name;
  if (is_valid(entry)) return entry;

  const fs::path draft = cache / kWork / name;
  make_private_folder(draft.parent_path());
  const Descriptor lock(
      open((draft.string() + ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR));
  if (lock.number() < 0 || TEMP_FAILURE_RETRY(flock(lock.number(), LOCK_EX)) != 0) {
    unusable(cache, std::strerror(errno));
  }
  if (is_valid(entry)) return entry;

  std::error_code ignored;
  try {
    remove_all(draft);
    if (!make_private_folder(draft)) unusable(cache, std::strerror(errno));
    write_manifest(draft, fill(draft));
    remove_all(entry);
    rename(draft, entry);
  } catch (const fs::filesystem_error& error) {
    remove_all(draft, ignored);
    unusable(cache, error.code().message());
  } catch (...) {
    remove_all(draft, ignored);
    throw;
  }
  return entry;
}

}  // namespace parsebench
