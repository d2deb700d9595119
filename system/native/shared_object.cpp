#include "system/native/shared_object.hpp"

#include <dlfcn.h>
#include <fcntl.h>

#include <string>

namespace parsebench {

void* open_shared_object(const std::filesystem::path& path) {
  // With a bare name, dlopen would search the system's folders and not this one.
  std::string name = absolute(path);
  // dlopen also expands $ORIGIN, $LIB and $PLATFORM, so such a path is opened by descriptor. That
  // is never closed, because the loader assumes that a name it has seen before is the same library.
  if (name.find('$') != std::string::npos) {
    const int file = open(name.c_str(), O_RDONLY | O_CLOEXEC);
    if (file >= 0) name = "/proc/self/fd/" + std::to_string(file);
  }
  return dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL);
}

}  // namespace parsebench
