// The errors that end a command. Each message is complete: it names the place and the cause.
#pragma once

#include <stdexcept>

namespace parsebench {

// Bad usage, grammar or file. Exit status 2.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A stated limit was exceeded. Exit status 3; for an engine, the status `limit`.
struct LimitError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace parsebench
