// How many terminal columns a text takes.
#pragma once

#include <cstddef>
#include <string_view>

namespace parsebench {

// Wide characters count two and combining ones none; a byte that is not UTF-8 counts one.
std::size_t text_width(std::string_view text);

}  // namespace parsebench
