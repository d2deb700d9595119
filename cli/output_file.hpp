// Writes to the path that --out names, whether it is a file, a link, a pipe or a device.
#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>

namespace parsebench {

using WriteContent = std::function<void(std::FILE*)>;

// A regular file is replaced atomically, and keeps its permissions. Symbolic links are followed,
// and a pipe or a device is written to directly. Throws InputError.
void write_output_file(const std::filesystem::path& path, const WriteContent& write);

}  // namespace parsebench
