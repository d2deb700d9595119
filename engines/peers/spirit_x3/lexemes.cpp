// X3 parsers are usually scannerless, but X3's operators do not find the longest match among
// tokens. So re2c generates a scanner for each group of tokens that can start with the same byte.
// For most punctuation that scanner is one comparison.
#include "engines/peers/spirit_x3/lexemes.hpp"

#include <fmt/format.h>

#include <bitset>
#include <map>

#include "engines/peers/common/re2c.hpp"
#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/codegen/join.hpp"
#include "system/templates.hpp"
#include "theory/lex/patterns.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

using Bytes = std::bitset<256>;
using Kind = std::optional<TerminalId>;  // none: skipped text

std::map<Kind, Bytes> first_bytes(const Grammar& grammar) {
  const auto first_byte = [](char32_t c) { return static_cast<unsigned char>(to_utf8(c)[0]); };
  std::map<Kind, Bytes> found;
  for (const LexRule& rule : grammar.lex_rules) {
    for (const auto [first, last] : first_characters(*rule.pattern)) {
      for (unsigned byte = first_byte(first); byte <= first_byte(last); ++byte) {
        found[rule.terminal].set(byte);
      }
    }
  }
  return found;
}

// Merges overlapping sets of first bytes, so that each token belongs to exactly one group.
std::vector<Bytes> groups_of(const std::map<Kind, Bytes>& starts) {
  std::vector<Bytes> groups;
  for (const auto& start : starts) {
    Bytes joined = start.second;
    std::erase_if(groups, [&joined](const Bytes& group) {
      const bool overlaps = (group & joined).any();
      if (overlaps) joined |= group;
      return overlaps;
    });
    groups.push_back(joined);
  }
  return groups;
}

std::string test_for(const Bytes& bytes) {
  std::vector<std::string> tests;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    if (!bytes[byte]) continue;
    const std::size_t first = byte;
    while (byte + 1 < bytes.size() && bytes[byte + 1]) ++byte;
    tests.push_back(first == byte
                        ? fmt::format("byte == {:#04x}", byte)
                        : fmt::format("(byte >= {:#04x} && byte <= {:#04x})", first, byte));
  }
  return join(tests, " || ");
}

}  // namespace

std::string lexemes_source(const Grammar& grammar) {
  const std::map<Kind, Bytes> starts = first_bytes(grammar);
  std::string scanners;
  std::string lexemes;
  std::size_t count = 0;
  for (const Bytes& group : groups_of(starts)) {
    std::map<Kind, Bytes> members = starts;
    std::erase_if(members, [&group](const auto& start) { return (start.second & group).none(); });
    std::vector<const LexRule*> rules;
    for (const LexRule& rule : grammar.lex_rules) {
      if (members.contains(rule.terminal)) rules.push_back(&rule);
    }
    const std::string scanner = fmt::format("scan{}", ++count);
    scanners += fill_template(
        "engines/peers/spirit_x3/scanner.re.in",
        {{"NAME", scanner}, {"BLOCK", re2c_block(grammar, rules, "return kSkipped;")}});
    for (const auto& [kind, bytes] : members) {
      // A zero byte may also be the end of the text.
      const bool known = members.size() == 1 && !bytes[0];
      lexemes += fill_template("engines/peers/spirit_x3/lexeme.re.in",
                               {{"TOKEN", kind ? std::to_string(kind->value) : "kSkipped"},
                                {"NAME", kind ? comment_text(grammar.name_of(*kind)) : "skipped"},
                                {"KNOWN", known ? "true" : "false"},
                                {"TEST", test_for(bytes)},
                                {"SCANNER", scanner}});
    }
  }
  return fill_template("engines/peers/spirit_x3/lexer.re.in",
                       {{"SCANNERS", scanners}, {"LEXEMES", lexemes}});
}

}  // namespace parsebench
