// The exceptions by which an engine refuses a grammar. Also provides InputError and LimitError.
#pragma once

#include <stdexcept>

#include "system/errors.hpp"

namespace parsebench {

// An engine cannot take this grammar or workload; the message gives the conflict.
struct NotApplicable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A program or library is not installed; the message names the package that provides it.
struct MissingTool : NotApplicable {
  using NotApplicable::NotApplicable;
};

}  // namespace parsebench
