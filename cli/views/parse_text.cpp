#include "cli/views/parse_text.hpp"

#include <fmt/format.h>

#include "render/formats/table.hpp"
#include "theory/derivation.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

std::string numbers(Reductions reductions) {
  std::string text;
  for (const Reduction reduction : reductions) text += " " + std::to_string(reduction);
  return text;
}

void print_derivation(const Grammar& grammar, const SingleParse& parse) {
  const std::vector<Reduction>& reductions = parse.answer.reductions;
  fmt::print("accepted by {}\n", parse.engine->info().name);
  if (reductions.empty()) return;
  fmt::print("reductions:{}\nleftmost:  {}\n\n", numbers(reductions),
             numbers(leftmost_derivation(grammar, reductions)));
  std::vector<bool> used(Grammar::kMaxProductions + 1);
  for (const Reduction reduction : reductions) used[reduction] = true;
  Table legend{{{"", Align::right}, {""}}};
  for (const ProductionId id : grammar.productions.ids()) {
    const std::uint32_t number = grammar.productions[id].number;
    if (used[number]) legend.rows.push_back({std::to_string(number), grammar.show(id)});
  }
  fmt::print("{}", to_terminal(legend, wants_colour(stdout)));
}

// The line of the error, or as much as fits, with a caret under the place.
std::string quotation(std::string_view text, std::size_t offset) {
  constexpr std::size_t kContext = 60;
  std::size_t begin = offset;
  std::size_t end = offset;
  const auto goes_on = [&](std::size_t edge, std::size_t at, std::size_t distance) {
    return text[at] != '\n' && text[at] != '\r' &&
           (distance < kContext || (distance < kContext + 3 && is_continuation_byte(text[edge])));
  };
  while (begin > 0 && goes_on(begin, begin - 1, offset - begin)) --begin;
  while (end < text.size() && goes_on(end, end, end - offset)) ++end;
  if (begin == end) return {};
  const std::string before = printable(text.substr(begin, offset - begin));
  return fmt::format("\n  {}{}\n  {}^", before, printable(text.substr(offset, end - offset)),
                     std::string(width_of(before), ' '));
}

}  // namespace

void print_parse(const Grammar& grammar, const SingleParse& parse) {
  if (parse.answer.status == Status::accepted) print_derivation(grammar, parse);
  if (parse.error) fmt::print("rejected by {}\n", parse.engine->info().name);
}

std::string error_text(const Grammar& grammar, const Input& input, const SyntaxError& error) {
  std::string text =
      printable(error_message(grammar, input, error)) + quotation(input.text(), error.offset);
  for (const std::string& line : error.notes) text += "\nnote: " + line;
  return text;
}

}  // namespace parsebench
