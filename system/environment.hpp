// The program's settings in environment variables.
#pragma once

#include <cstdlib>
#include <string>

namespace parsebench {

// Returns "" if the variable is not set.
inline std::string setting(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace parsebench
