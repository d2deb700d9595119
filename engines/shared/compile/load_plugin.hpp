// Loads someone else's engine from a shared object.
#pragma once

#include <memory>
#include <string>

#include "engines/engine.hpp"

namespace parsebench {

// The object stays loaded until the program ends. Throws InputError.
std::unique_ptr<Engine> load_plugin(const std::string& path);

}  // namespace parsebench
