#include "render/formats/text_width.hpp"

#include <utf8proc.h>

#include "theory/lex/utf8.hpp"

namespace parsebench {

std::size_t text_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) {
    width += utf8proc_charwidth(static_cast<utf8proc_int32_t>(next_code_point(text, at)));
  }
  return width;
}

}  // namespace parsebench
