// Whole-file reading and writing. Failures are InputErrors that name the file and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace parsebench {

inline constexpr std::size_t kMaxFileBytes = std::size_t{1} << 30;

// `-` is standard input. Throws LimitError past kMaxFileBytes, so an endless pipe is refused too.
std::string read_file(const std::filesystem::path& path);

// Readers see the old content or the new, never a part.
void write_file_atomically(const std::filesystem::path& path, std::string_view content);

// The folder of shipped data (grammars/, corpora/, bench/). It is found relative to the executable,
// both in a build tree and in an installation.
std::filesystem::path data_folder();

}  // namespace parsebench
