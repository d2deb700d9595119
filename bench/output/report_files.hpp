// The files that a report leaves in its folder.
#pragma once

#include <filesystem>

namespace parsebench {

// Files of the user's stay: a table or figure is taken for a report's only if it is there in every
// format that a report writes.
void remove_report(const std::filesystem::path& folder);

}  // namespace parsebench
