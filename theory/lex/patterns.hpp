// Making patterns, asking simple questions about them, and writing them down.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "theory/lex/code_point_set.hpp"

namespace parsebench {

// `set` must hold a character.
PatternPtr set_pattern(CodePointSet set);
PatternPtr text_pattern(std::string_view utf8);
PatternPtr sequence_pattern(std::vector<PatternPtr> parts);
PatternPtr choice_pattern(std::vector<PatternPtr> parts);
PatternPtr repeat_pattern(PatternPtr part, std::uint32_t min,
                          std::uint32_t max = Pattern::kUnbounded);

bool matches_empty(const Pattern& pattern);
bool matches_character(const Pattern& pattern, char32_t character);

// The characters with which a match can begin.
CodePointSet first_characters(const Pattern& pattern);

// The text that the pattern spells out, if it is just a row of single characters.
std::optional<std::string> spelling_of(const Pattern& pattern);

// In the notation of %token, less the slashes, and in ASCII.
std::string show_pattern(const Pattern& pattern);

}  // namespace parsebench
