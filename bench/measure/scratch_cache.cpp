#include "bench/measure/scratch_cache.hpp"

#include <chrono>
#include <cstdlib>
#include <cstring>

#include "engines/shared/compile/cache.hpp"
#include "theory/errors.hpp"

namespace parsebench {

namespace fs = std::filesystem;

ScratchCache::ScratchCache() {
  const fs::path parent = cache_folder() / "scratch";
  std::error_code ignored;
  fs::create_directory(parent, cache_folder(), ignored);
  for (const auto& entry : fs::directory_iterator(parent, ignored)) {
    if (entry.last_write_time(ignored) <
        fs::file_time_type::clock::now() - std::chrono::hours(24)) {
      fs::remove_all(entry.path(), ignored);
    }
  }
  std::string name = parent / "XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw InputError(parent.string() + ": cannot make a folder there: " + std::strerror(errno));
  }
  path_ = name;
}

ScratchCache::~ScratchCache() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

void ScratchCache::use() const { setenv("PARSEBENCH_CACHE", path_.c_str(), 1); }

}  // namespace parsebench
