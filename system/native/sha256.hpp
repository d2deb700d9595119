// SHA-256, as 64 hexadecimal digits.
#pragma once

#include <string>
#include <string_view>

namespace parsebench {

std::string sha256(std::string_view bytes);

}  // namespace parsebench
