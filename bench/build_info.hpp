// How this program was built. Every results file records it.
#pragma once

#include <string_view>

namespace parsebench {

struct BuildInfo {
  std::string_view version;
  std::string_view commit;    // empty outside a git checkout
  std::string_view compiler;  // with its version
  std::string_view flags;     // the flags that the table engines were compiled with
};

BuildInfo build_info();

}  // namespace parsebench
