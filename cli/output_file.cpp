#include "cli/output_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <optional>

#include "theory/errors.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const fs::path& path, int error) {
  throw InputError(fmt::format("{}: cannot write it: {}", path.string(), std::strerror(error)));
}

// Follows links to the regular file that `path` names, which need not exist. Returns nothing for
// any other kind of file, and for an open stream that is reached through /proc, like /dev/stdout.
std::optional<fs::path> plain_file_at(fs::path path) {
  std::error_code error;
  const fs::file_type type = fs::status(path, error).type();
  if (type != fs::file_type::regular && type != fs::file_type::not_found) return std::nullopt;
  while (fs::is_symlink(path, error)) {
    const fs::path folder = fs::canonical(fs::absolute(path).parent_path());
    if (folder.string().starts_with("/proc/")) return std::nullopt;
    path = folder / fs::read_symlink(path);
  }
  return path;
}

// Error messages call the file `shown`.
void write_stream(const fs::path& path, const char* mode, const fs::path& shown,
                  const WriteContent& write) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (file == nullptr) cannot_write(shown, errno);
  try {
    write(file);
  } catch (...) {
    std::fclose(file);
    throw;
  }
  const int error = std::ferror(file) != 0 ? errno : 0;
  if (std::fclose(file) != 0) cannot_write(shown, errno);
  if (error != 0) cannot_write(shown, error);
}

}  // namespace

void write_output_file(const fs::path& path, const WriteContent& write) {
  const std::optional<fs::path> target = plain_file_at(path);
  if (!target) return write_stream(path, "ae", path, write);

  std::error_code ignored;
  const fs::file_status old = fs::status(*target, ignored);
  if (fs::exists(old) && access(target->c_str(), W_OK) != 0) cannot_write(path, errno);
  const fs::path draft = target->parent_path() / fmt::format(".parsebench.{}.tmp", getpid());
  fs::remove(draft, ignored);
  try {
    write_stream(draft, "wxe", path, [&](std::FILE* file) {
      if (fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
      write(file);
    });
    if (std::rename(draft.c_str(), target->c_str()) != 0) cannot_write(path, errno);
  } catch (...) {
    fs::remove(draft, ignored);
    throw;
  }
}

}  // namespace parsebench
