#include "engines/shared/lexer/keywords.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace parsebench {
namespace {

constexpr unsigned kMaxBits = 12;
constexpr int kTriesPerSize = 2000;

struct Spelling {
  std::string bytes;
  std::string case_bits;
  friend auto operator<=>(const Spelling&, const Spelling&) = default;
};

bool append_spelling(const Pattern& pattern, Spelling& spelling) {
  if (pattern.kind == Pattern::Kind::sequence) {
    return std::all_of(pattern.parts.begin(), pattern.parts.end(),
                       [&](const PatternPtr& part) { return append_spelling(*part, spelling); });
  }
  if (pattern.kind != Pattern::Kind::set || pattern.ranges.size() > 2) return false;
  const CodePointRange low = pattern.ranges.front();
  const CodePointRange high = pattern.ranges.back();
  if (low.first != low.last || high.first != high.last || high.first > 127) return false;
  if ((low.first | keywords::kCaseBit) != (high.first | keywords::kCaseBit)) return false;
  spelling.bytes += static_cast<char>(high.first);
  spelling.case_bits += static_cast<char>(low.first ^ high.first);
  return true;
}

std::optional<Spelling> spelling_of(const LexRule& rule) {
  Spelling spelling;
  if (rule.spelling) {
    spelling = {*rule.spelling, std::string(rule.spelling->size(), '\0')};
  } else if (!append_spelling(*rule.pattern, spelling)) {
    return std::nullopt;
  }
  if (spelling.bytes.size() > keywords::kMaxLength) return std::nullopt;
  return spelling;
}

// What the DFA accepts for each upper- and lower-case form of the spelling. Non-tokens sort first.
std::set<std::int32_t> match_whole(const LexerDfa& dfa, const Spelling& spelling) {
  std::set<LexerDfa::State> states{LexerDfa::kStart};
  for (std::size_t i = 0; i < spelling.bytes.size(); ++i) {
    for (const LexerDfa::State state : std::exchange(states, {})) {
      states.insert(dfa.next(state, spelling.bytes[i]));
      states.insert(dfa.next(state, spelling.bytes[i] ^ spelling.case_bits[i]));
    }
  }
  std::set<std::int32_t> accepted;
  for (const LexerDfa::State state : states) accepted.insert(dfa.accepts[state]);
  return accepted;
}

keywords::Word word_of(const std::string& text) {
  std::array<unsigned char, keywords::kMaxLength> bytes{};
  std::copy(text.begin(), text.end(), bytes.begin());
  return keywords::load(bytes.data(), text.size());
}

bool place(const std::vector<keywords::Slot>& words, KeywordTable& table) {
  std::vector<bool> taken(std::size_t{1} << table.hash.bits);
  for (const keywords::Slot& word : words) {
    const std::size_t slot = table.hash.slot_of(word.word);
    if (taken[slot]) return false;
    taken[slot] = true;
  }
  table.slots.resize(taken.size());
  for (const keywords::Slot& word : words) table.slots[table.hash.slot_of(word.word)] = word;
  return true;
}

bool find_perfect_hash(const std::vector<keywords::Slot>& words, KeywordTable& table) {
  keywords::Hash& hash = table.hash;
  for (const keywords::Slot& word : words) {
    hash.ignores_case |= (word.case_bits.low | word.case_bits.high) != 0;
  }
  for (hash.bits = 1; hash.bits <= kMaxBits; ++hash.bits) {
    for (int attempt = 0; attempt < kTriesPerSize; ++attempt) {
      hash.multiplier = hash.multiplier * 6364136223846793005U + 1442695040888963407U;
      if (place(words, table)) return true;
    }
  }
  return false;
}

}  // namespace

KeywordTable split_off_keywords(const Grammar& grammar, const LexerDfa& dfa) {
  Grammar rest = grammar;
  std::erase_if(rest.lex_rules, [](const LexRule& rule) { return spelling_of(rule).has_value(); });
  if (rest.lex_rules.empty()) return {dfa};
  const LexerDfa patterns = build_lexer_dfa(rest);

  rest.lex_rules.clear();
  std::vector<keywords::Slot> words;
  std::set<Spelling> spellings;
  for (const LexRule& rule : grammar.lex_rules) {
    const std::optional<Spelling> spelling = spelling_of(rule);
    const auto tokens = spelling ? match_whole(dfa, *spelling) : std::set<std::int32_t>();
    if (tokens.size() != 1 || *tokens.begin() < 0 ||
        *match_whole(patterns, *spelling).begin() < 0) {
      rest.lex_rules.push_back(rule);
    } else if (spellings.insert(*spelling).second) {
      words.push_back({word_of(spelling->bytes), word_of(spelling->case_bits),
                       static_cast<std::uint32_t>(spelling->bytes.size()),
                       static_cast<std::uint32_t>(*tokens.begin())});
    }
  }
  KeywordTable table;
  if (words.empty() || !find_perfect_hash(words, table)) return {dfa};
  table.dfa = build_lexer_dfa(rest);
  for (const Spelling& spelling : spellings) table.hosts.merge(match_whole(table.dfa, spelling));
  if (*table.hosts.begin() < 0) return {dfa};
  return table;
}

}  // namespace parsebench
