// Loading code at run time: generated parsers and plug-ins.
#pragma once

#include <filesystem>

namespace parsebench {

// dlopen() of exactly this file. Returns null if it fails, and dlerror() then says why.
void* open_shared_object(const std::filesystem::path& path);

}  // namespace parsebench
