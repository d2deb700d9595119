// Writing to the path that --out names, whatever is there.
#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>

namespace parsebench {

using WriteContent = std::function<void(std::FILE*)>;

// A plain file is replaced whole or not at all, and keeps its permissions. Symbolic links are
// followed; a pipe or a device is written to. Throws InputError.
void write_output_file(const std::filesystem::path& path, const WriteContent& write);

}  // namespace parsebench
