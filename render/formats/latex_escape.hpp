// Turns any text into LaTeX source that pdflatex can typeset without a package.
#pragma once

#include <string>
#include <string_view>

namespace parsebench {

// `text` is printable UTF-8. Greek, accented Latin and the usual mathematical signs become
// commands. Other characters stay as they are under XeLaTeX and LuaLaTeX; pdflatex has no glyph for
// them and shows their code points. With `primes`, an apostrophe is set as in E'.
std::string latex_escape(std::string_view text, bool primes = false);

}  // namespace parsebench
