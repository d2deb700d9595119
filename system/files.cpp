#include "system/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "system/errors.hpp"

namespace parsebench {
namespace {

[[noreturn]] void fail(const char* verb, const std::filesystem::path& path, int error) {
  throw InputError(fmt::format("{}: cannot {} it: {}", path.string(), verb, std::strerror(error)));
}

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  const auto too_large = [&path] {
    return LimitError(
        fmt::format("{}: a file may have at most {} MiB", path.string(), kMaxFileBytes >> 20));
  };
  std::error_code no_size;
  if (path != "-" && file_size(path, no_size) > kMaxFileBytes && !no_size) throw too_large();
  const int file = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) fail("read", path, errno);
  std::string content;
  char block[1 << 16];
  ssize_t got = 0;
  while ((got = read(file, block, sizeof block)) > 0 || (got < 0 && errno == EINTR)) {
    if (got < 0) continue;
    if (content.size() + static_cast<std::size_t>(got) > kMaxFileBytes) break;
    content.append(block, static_cast<std::size_t>(got));
  }
  const int error = errno;
  close(file);
  if (got < 0) fail("read", path, error);
  if (got > 0) throw too_large();
  return content;
}

void write_file_atomically(const std::filesystem::path& path, std::string_view content) {
  const std::string draft = fmt::format("{}.{}.tmp", path.string(), getpid());
  const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (file < 0) fail("write", path, errno);
  int error = 0;
  while (!content.empty() && error == 0) {
    const ssize_t put = write(file, content.data(), content.size());
    if (put >= 0) content.remove_prefix(static_cast<std::size_t>(put));
    if (put < 0 && errno != EINTR) error = errno;
  }
  if (close(file) != 0 && error == 0) error = errno;
  if (error == 0 && rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) {
    unlink(draft.c_str());
    fail("write", path, error);
  }
}

std::filesystem::path data_folder() {
  const auto folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (const auto& prefix : {folder, folder.parent_path()}) {
    auto data = prefix / "share" / "parsebench";
    if (std::filesystem::is_directory(data)) return data;
  }
  throw InputError(fmt::format("there is no share/parsebench in or beside {}", folder.string()));
}

}  // namespace parsebench
