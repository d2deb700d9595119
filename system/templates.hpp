// Files built into the program: every `*.in` file under engines/ and render/, the headers under
// engines/**/runtime/, and engines/outcome.hpp.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace parsebench {

// `path` is relative to the root of the source tree.
std::string_view embedded_file(std::string_view path);

// Returns the file with each `@NAME@` (capitals and underscores) replaced by its value. Values are
// not scanned for further names, so a user's text is never expanded.
std::string fill_template(std::string_view path, const std::map<std::string, std::string>& values);

}  // namespace parsebench
