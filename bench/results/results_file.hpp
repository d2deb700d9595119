// Reads results.json. Only the raw samples are read; statistics in the file are ignored.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "bench/results/results.hpp"

namespace parsebench {

// Throws InputError, naming `path` and the place, for a damaged file or a newer format.
Results parse_results(std::string_view text, const std::string& path);

// For a folder, reads the results.json in it.
Results read_results(const std::filesystem::path& file_or_folder);

}  // namespace parsebench
