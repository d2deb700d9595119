#include "system/native/shared_object.hpp"

#include <dlfcn.h>
#include <fcntl.h>

#include <string>

namespace parsebench {

void* open_shared_object(const std::filesystem::path& path) {
  // With a bare name, dlopen would search the system's folders and not this one.
  std::string name = absolute(path);
  // It would also expand $ORIGIN, $LIB and $PLATFORM. The descriptor is never closed, since the
  // loader takes a name that it has seen to mean the same library.
  if (name.find('$') != std::string::npos) {
    const int file = open(name.c_str(), O_RDONLY | O_CLOEXEC);
    if (file >= 0) name = "/proc/self/fd/" + std::to_string(file);
  }
  return dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL);
}

}  // namespace parsebench
