#include "engines/shared/lexer/emit_scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace parsebench {
namespace {

using State = LexerDfa::State;
using Edges = std::map<State, ByteSet>;

const ByteSet kAscii = ~ByteSet() >> 128;
const ByteSet kRunBytes = ByteSet(kAscii).reset(0);

std::string literal(unsigned value, bool as_character) {
  if (!as_character || value < ' ' || value > '~') return std::to_string(value);
  return fmt::format("'{}{}'", value == '\'' || value == '\\' ? "\\" : "",
                     static_cast<char>(value));
}

// For a set of ASCII bytes.
std::string byte_test(const ByteSet& bytes) {
  const std::vector<unsigned> all = members(bytes);
  const std::string first = literal(all.front(), true);
  if (all.size() == 1) return "*p == " + first;
  if (all.back() - all.front() >= all.size()) return run_set(bytes) + "::kTable[*p]";
  return fmt::format("*p >= {} && *p <= {}", first, literal(all.back(), true));
}

class ScannerWriter {
 public:
  ScannerWriter(const LexerDfa& dfa, const std::function<std::string(std::int32_t)>& finish)
      : dfa_(dfa), finish_(finish) {}

  std::string write(const ByteSet& first_bytes, const std::string& fail) {
    const Edges first = edges(LexerDfa::kStart, first_bytes);
    text_ = "  [[maybe_unused]] const Byte* last = nullptr;\n  [[maybe_unused]] int kept = 0;\n";
    if (first.size() == 1 && !first_bytes[0]) {
      text_ += "  " + jump(first.begin()->first, first_bytes) + "\n";
    } else {
      write_dispatch(first, widest(first), "goto back_up;");
    }
    for (const State state : states_after(dfa_, first_bytes)) write_state(state);
    text_ += "back_up:\n  if (last == nullptr) " + fail + "\n  p = last;\n  switch (kept) {\n";
    for (const std::int32_t accepted : kept_) {
      text_ += fmt::format("    case {}: {}\n", accepted, finish_(accepted));
    }
    return text_ + "    default: __builtin_unreachable();\n  }\n";
  }

 private:
  Edges edges(State state, const ByteSet& among) const {
    Edges found;
    for (const unsigned byte : members(among)) found[dfa_.next(state, byte)].set(byte);
    found.erase(LexerDfa::kDead);
    return found;
  }

  ByteSet run_of(State state) const { return edges(state, kRunBytes)[state]; }

  static State widest(const Edges& edges) {
    const auto narrower = [](const auto& a, const auto& b) {
      return (a.second & kRunBytes).count() < (b.second & kRunBytes).count();
    };
    return std::max_element(edges.begin(), edges.end(), narrower)->first;
  }

  // The most likely next state, or kDead for no guess. A state that does not accept probably moves
  // to one that does, as a string's body does at the closing quote.
  State likeliest(Edges edges, bool accepting) const {
    std::erase_if(edges,
                  [&](const auto& e) { return dfa_.accepts[e.first] == LexerDfa::kNothing; });
    return accepting || edges.empty() ? LexerDfa::kDead : widest(edges);
  }

  // Non-ASCII bytes come in groups, so the code does not try to skip an ASCII run between two.
  std::string jump(State target, const ByteSet& bytes) const {
    if ((bytes & kAscii).any() || run_of(target).none()) {
      return fmt::format("++p; goto s{};", target);
    }
    return fmt::format("if (*++p >= 128) goto s{0}_after_run; goto s{0};", target);
  }

  void write_state(State state) {
    text_ += fmt::format("s{}:\n", state);
    const ByteSet run = run_of(state);
    if (run.any())
      text_ += fmt::format("  p = skip<{}>(p);\ns{}_after_run:\n", run_set(run), state);

    const Edges onward = edges(state, ~run);
    const std::int32_t accepted = dfa_.accepts[state];
    const bool accepting = accepted != LexerDfa::kNothing;
    const auto may_fail = [&](const auto& e) {
      return dfa_.accepts[e.first] == LexerDfa::kNothing;
    };
    if (accepting && std::any_of(onward.begin(), onward.end(), may_fail)) {
      text_ += fmt::format("  last = p;\n  kept = {};\n", accepted);
      kept_.insert(accepted);
    }
    write_dispatch(onward, likeliest(onward, accepting),
                   accepting ? finish_(accepted) : "goto back_up;");
  }

  void write_dispatch(Edges edges, State likely, const std::string& otherwise) {
    if (const ByteSet bytes = edges[likely] & kRunBytes; bytes.any()) {
      text_ += fmt::format("  if (__builtin_expect({}, true)) {{ {} }}\n", byte_test(bytes),
                           jump(likely, bytes));
      edges[likely] &= ~bytes;
    }
    std::string cases;
    for (auto& [target, bytes] : edges) {
      if (bytes[0]) cases += "    case 0: if (p == text_end) break; " + jump(target, kAscii) + "\n";
      if (bytes.reset(0).none()) continue;
      cases += "    " + case_labels(members(bytes), true) + " " + jump(target, bytes) + "\n";
    }
    if (!cases.empty()) text_ += "  switch (*p) {\n" + cases + "  }\n";
    text_ += "  " + otherwise + "\n";
  }

  const LexerDfa& dfa_;
  const std::function<std::string(std::int32_t)>& finish_;
  std::set<std::int32_t> kept_;  // what a match may have to back up to
  std::string text_;
};

}  // namespace

std::string emit_scanner(const LexerDfa& dfa, const ByteSet& first_bytes,
                         const std::function<std::string(std::int32_t)>& finish,
                         const std::string& fail) {
  return ScannerWriter(dfa, finish).write(first_bytes, fail);
}

std::string run_set(const ByteSet& bytes) {
  const ByteSet word(UINT64_MAX);
  return fmt::format("Set<{:#x}, {:#x}>", (bytes & word).to_ullong(),
                     (bytes >> 64 & word).to_ullong());
}

std::string case_labels(const std::vector<unsigned>& values, bool as_characters) {
  std::string labels;
  for (std::size_t first = 0, last = 0; first < values.size(); first = ++last) {
    while (last + 1 < values.size() && values[last + 1] == values[last] + 1) ++last;
    labels += (first == 0 ? "case " : " case ") + literal(values[first], as_characters);
    labels += last == first ? ":" : " ... " + literal(values[last], as_characters) + ":";
  }
  return labels;
}

std::vector<unsigned> members(const ByteSet& bytes) {
  std::vector<unsigned> found;
  for (unsigned byte = 0; byte < 256; ++byte) {
    if (bytes[byte]) found.push_back(byte);
  }
  return found;
}

}  // namespace parsebench
