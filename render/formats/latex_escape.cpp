#include "render/formats/latex_escape.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <cctype>
#include <map>

#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

using Commands = std::map<char32_t, std::string_view>;

// clang-format off
const Commands kMathCommands{
    {U'α', "alpha"}, {U'β', "beta"}, {U'γ', "gamma"}, {U'δ', "delta"}, {U'ε', "varepsilon"},
    {U'ϵ', "epsilon"}, {U'ζ', "zeta"}, {U'η', "eta"}, {U'θ', "theta"}, {U'ι', "iota"},
    {U'κ', "kappa"}, {U'λ', "lambda"}, {U'μ', "mu"}, {U'µ', "mu"}, {U'ν', "nu"}, {U'ξ', "xi"},
    {U'π', "pi"}, {U'ρ', "rho"}, {U'σ', "sigma"}, {U'ς', "varsigma"}, {U'τ', "tau"},
    {U'υ', "upsilon"}, {U'φ', "varphi"}, {U'χ', "chi"}, {U'ψ', "psi"}, {U'ω', "omega"},
    {U'Γ', "Gamma"}, {U'Δ', "Delta"}, {U'Θ', "Theta"}, {U'Λ', "Lambda"}, {U'Ξ', "Xi"},
    {U'Π', "Pi"}, {U'Σ', "Sigma"}, {U'Υ', "Upsilon"}, {U'Φ', "Phi"}, {U'Ψ', "Psi"},
    {U'Ω', "Omega"}, {U'→', "rightarrow"}, {U'←', "leftarrow"}, {U'↔', "leftrightarrow"},
    {U'↑', "uparrow"}, {U'↓', "downarrow"}, {U'⇒', "Rightarrow"}, {U'⇐', "Leftarrow"},
    {U'⇔', "Leftrightarrow"}, {U'↦', "mapsto"}, {U'∨', "vee"}, {U'∧', "wedge"}, {U'¬', "neg"},
    {U'∀', "forall"}, {U'∃', "exists"}, {U'∈', "in"}, {U'∉', "notin"}, {U'∅', "emptyset"},
    {U'∪', "cup"}, {U'∩', "cap"}, {U'⊂', "subset"}, {U'⊃', "supset"}, {U'⊆', "subseteq"},
    {U'⊇', "supseteq"}, {U'≤', "leq"}, {U'≥', "geq"}, {U'≠', "neq"}, {U'≡', "equiv"},
    {U'≈', "approx"}, {U'×', "times"}, {U'÷', "div"}, {U'±', "pm"}, {U'·', "cdot"},
    {U'⋅', "cdot"}, {U'•', "bullet"}, {U'∘', "circ"}, {U'∗', "ast"}, {U'⊕', "oplus"},
    {U'⊗', "otimes"}, {U'⊢', "vdash"}, {U'⊣', "dashv"}, {U'⊤', "top"}, {U'⊥', "bot"},
    {U'∞', "infty"}, {U'√', "surd"}, {U'⟨', "langle"}, {U'⟩', "rangle"}, {U'⌊', "lfloor"},
    {U'⌋', "rfloor"}, {U'⌈', "lceil"}, {U'⌉', "rceil"}, {U'…', "ldots"}, {U'⋮', "vdots"}};

// Braces keep a character from joining a ligature, or from being read as an argument of `\\`.
const Commands kTextCommands{
    {'#', "\\#"}, {'$', "\\$"}, {'%', "\\%"}, {'&', "\\&"}, {'_', "\\_"}, {'{', "\\{"},
    {'}', "\\}"}, {'\\', "\\textbackslash{}"}, {'<', "\\textless{}"}, {'>', "\\textgreater{}"},
    {'|', "\\textbar{}"}, {'"', "\\texttt{\\char34}"}, {'~', "\\texttt{\\char126}"},
    {'^', "\\texttt{\\char94}"}, {'`', "\\textasciigrave{}"}, {'\'', "\\textquotesingle{}"},
    {'[', "{[}"}, {']', "{]}"}, {'*', "{*}"}, {'-', "-{}"}, {',', ",{}"},
    {U'ß', "\\ss{}"}, {U'æ', "\\ae{}"}, {U'Æ', "\\AE{}"}, {U'œ', "\\oe{}"}, {U'Œ', "\\OE{}"},
    {U'ø', "\\o{}"}, {U'Ø', "\\O{}"}, {U'ł', "\\l{}"}, {U'Ł', "\\L{}"}, {U'ı', "\\i{}"},
    {U'§', "\\S{}"}, {U'£', "\\pounds{}"}, {U'€', "\\texteuro{}"}, {U'°', "\\textdegree{}"},
    {U'–', "\\textendash{}"}, {U'—', "\\textemdash{}"}, {U'−', "\\ensuremath{-}"},
    {U'‘', "\\textquoteleft{}"}, {U'’', "\\textquoteright{}"}, {U'′', "\\ensuremath{'}"},
    {U'“', "\\textquotedblleft{}"}, {U'”', "\\textquotedblright{}"}, {U'ο', "o"}};

const Commands kAccents{
    {0x300, "`"}, {0x301, "'"}, {0x302, "^"}, {0x303, "~"}, {0x304, "="}, {0x306, "u"},
    {0x307, "."}, {0x308, "\""}, {0x30A, "r"}, {0x30B, "H"}, {0x30C, "v"}, {0x323, "d"},
    {0x327, "c"}};
// clang-format on

std::string_view find_command(const Commands& commands, utf8proc_int32_t c) {
  const auto found = commands.find(static_cast<char32_t>(c));
  return found == commands.end() ? std::string_view() : found->second;
}

bool is_ascii_letter(utf8proc_int32_t c) { return c < 0x80 && std::isalpha(c) != 0; }

// Empty if pdflatex has no glyph.
std::string source_of(utf8proc_int32_t c) {
  if (const auto text = find_command(kTextCommands, c); !text.empty()) return std::string(text);
  if (c < 0x80) return {static_cast<char>(c)};
  if (const auto math = find_command(kMathCommands, c); !math.empty()) {
    return fmt::format("\\ensuremath{{\\{}}}", math);
  }
  std::array<utf8proc_int32_t, 4> parts{};
  int boundary = 0;
  if (utf8proc_decompose_char(c, parts.data(), parts.size(), UTF8PROC_DECOMPOSE, &boundary) != 2) {
    return "";
  }
  const std::string_view accent = find_command(kAccents, parts[1]);
  if (accent.empty() || !is_ascii_letter(parts[0])) return "";
  return fmt::format("\\{}{{{}}}", accent, static_cast<char>(parts[0]));
}

}  // namespace

std::string latex_escape(std::string_view text, bool primes) {
  std::string source;
  utf8proc_int32_t previous = 0;
  while (!text.empty()) {
    std::size_t length = 0;
    const auto c = static_cast<utf8proc_int32_t>(next_code_point(text, length));
    const std::string_view bytes = text.substr(0, length);
    text.remove_prefix(length);

    const std::string_view accent = find_command(kAccents, c);
    if (!accent.empty() && is_ascii_letter(previous)) {
      source.pop_back();
      source += fmt::format("\\{}{{{}}}", accent, static_cast<char>(previous));
    } else if (c == '\'' && primes) {
      source += "\\/\\ensuremath{'}";
    } else if ((c == '-' || c == ',') && !text.starts_with(static_cast<char>(c))) {
      source += bytes;
    } else if (const std::string known = source_of(c); !known.empty()) {
      source += known;
    } else {
      source +=
          fmt::format("\\ifdefined\\Umathchar {}\\else{{\\tiny[U+{:04X}]}}\\fi{{}}", bytes, c);
    }
    previous = c;
  }
  return source;
}

}  // namespace parsebench
