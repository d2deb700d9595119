#include "engines/shared/lexer/lexer_plan.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace parsebench {
namespace {

using State = LexerDfa::State;

ByteSet live_bytes(const LexerDfa& dfa, State state) {
  ByteSet live;
  for (unsigned byte = 0; byte < 256; ++byte) live[byte] = dfa.next(state, byte) != LexerDfa::kDead;
  return live;
}

// The largest set of ASCII bytes such that a match that begins with one of them contains only such
// bytes, and is skipped text wherever it ends.
ByteSet find_blanks(const LexerDfa& dfa) {
  ByteSet blanks;
  for (unsigned byte = 1; byte < 128; ++byte) {
    blanks[byte] = dfa.accepts[dfa.next(LexerDfa::kStart, byte)] == LexerDfa::kSkip;
  }
  for (ByteSet before; before != blanks;) {
    before = blanks;
    for (unsigned byte = 1; byte < 128; ++byte) {
      if (!blanks[byte]) continue;
      for (const State state : states_after(dfa, ByteSet().set(byte))) {
        if (dfa.accepts[state] != LexerDfa::kSkip || (live_bytes(dfa, state) & ~blanks).any()) {
          blanks[byte] = false;
        }
      }
    }
  }
  return blanks;
}

// By first byte: the terminals, or kSkip, that a match can turn out to be.
std::array<std::set<std::int32_t>, 256> outcomes_by_byte(const LexerDfa& dfa) {
  std::map<State, std::set<std::int32_t>> known;
  std::array<std::set<std::int32_t>, 256> outcomes;
  for (unsigned byte = 0; byte < 256; ++byte) {
    const auto [entry, added] = known.try_emplace(dfa.next(LexerDfa::kStart, byte));
    if (added) {
      for (const State state : states_after(dfa, ByteSet().set(byte))) {
        if (dfa.accepts[state] != LexerDfa::kNothing) entry->second.insert(dfa.accepts[state]);
      }
    }
    outcomes[byte] = entry->second;
  }
  return outcomes;
}

}  // namespace

std::vector<State> states_after(const LexerDfa& dfa, const ByteSet& first_bytes) {
  std::vector<State> states;
  std::vector<bool> seen(dfa.state_count());
  const auto reach = [&](State state) {
    if (state != LexerDfa::kDead && !seen[state]) states.push_back(state);
    seen[state] = true;
  };
  for (unsigned byte = 0; byte < 256; ++byte) {
    if (first_bytes[byte]) reach(dfa.next(LexerDfa::kStart, byte));
  }
  for (std::size_t done = 0; done < states.size();) {
    const std::size_t row = states[done++] * dfa.class_count;
    for (std::size_t c = 0; c < dfa.class_count; ++c) reach(dfa.transitions[row + c]);
  }
  return states;
}

LexerPlan::LexerPlan(const Grammar& grammar, const LexerDfa& dfa)
    : keywords(split_off_keywords(grammar, dfa)),
      blanks(find_blanks(keywords.dfa)),
      first_bytes(grammar.terminals.size()),
      scanned_first(grammar.terminals.size(), false) {
  for (const std::int32_t host : keywords.hosts) scanned_first[TerminalId(host)] = true;
  for (const keywords::Slot& slot : keywords.slots) {
    if (slot.length != 0) scanned_first[TerminalId(slot.token)] = true;
  }
  const auto outcomes = outcomes_by_byte(keywords.dfa);
  for (unsigned byte = 0; byte < 256; ++byte) {
    if (blanks[byte] || outcomes[byte].empty()) continue;
    // Byte 0 may also be the end of the text.
    if (byte != 0 && outcomes[byte].size() == 1 && *outcomes[byte].begin() != LexerDfa::kSkip) {
      first_bytes[TerminalId(*outcomes[byte].begin())].set(byte);
      continue;
    }
    scan_first.set(byte);
    for (const std::int32_t outcome : outcomes[byte]) {
      if (outcome != LexerDfa::kSkip) scanned_first[TerminalId(outcome)] = true;
    }
  }
  // If one first byte of a terminal needs scanning first, all its first bytes are treated so.
  for (const TerminalId terminal : first_bytes.ids()) {
    if (!scanned_first[terminal]) continue;
    scan_first |= first_bytes[terminal];
    first_bytes[terminal].reset();
  }
}

bool LexerPlan::is_single_byte(TerminalId terminal) const {
  const std::vector<State> states = states_after(keywords.dfa, first_bytes[terminal]);
  return !states.empty() && std::all_of(states.begin(), states.end(), [&](State state) {
    return live_bytes(keywords.dfa, state).none();
  });
}

}  // namespace parsebench
