// What an engine is asked to do (a workload), on what input, and within which limits.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "bench/input.hpp"
#include "engines/engine.hpp"
#include "theory/lex/tokenize.hpp"

namespace parsebench {

// An input as text and as tokens, so that every workload can start from it.
struct Document {
  Document(const Language& language, Input source)
      : input(std::move(source)), tokens(tokenize(*language.lexer, input.text())) {}

  Input input;
  TokenBuffer tokens;
};

// Address space for the reductions. Only what is written costs memory.
inline constexpr std::size_t kOutputBytes = std::size_t{4} << 30;

// An entry of kWorkloads. Other code tests these properties, and not the workload's name.
struct Workload {
  // What the measured work starts from. `random_grammars` are classified, and nothing is timed.
  enum class Start : std::uint8_t { tokens, text, grammar, random_grammars };

  std::string_view name;
  std::string_view summary;
  Start start;
  bool by_default = false;
  // Null if the workload parses nothing.
  Outcome (*parse)(Parser& parser, const Document& document, Reduction* out) = nullptr;

  bool parses() const { return parse != nullptr; }
  bool is_timed() const { return start != Start::random_grammars; }
  friend bool operator==(const Workload& a, const Workload& b) { return a.name == b.name; }
};

inline constexpr Workload kTokensWorkload{
    "tokens", "parsing alone", Workload::Start::tokens, true,
    [](Parser& parser, const Document& document, Reduction* out) {
      return parser.parse_tokens(document.tokens.span(), out);
    }};
inline constexpr Workload kTextWorkload{
    "text", "lexing and parsing", Workload::Start::text, true,
    [](Parser& parser, const Document& document, Reduction* out) {
      return parser.parse_text(document.input.text(), out);
    }};
inline constexpr Workload kBuildWorkload{"build", "grammar to engine", Workload::Start::grammar};
inline constexpr Workload kCensusWorkload{"census", "classes of random grammars",
                                          Workload::Start::random_grammars};

// Reports list the workloads in this order.
inline constexpr std::array kWorkloads{kTokensWorkload, kTextWorkload, kBuildWorkload,
                                       kCensusWorkload};

std::vector<Workload> default_workloads();
// The names of the workloads for which `has` holds, such as &Workload::parses.
std::vector<std::string> workload_names(bool (Workload::*has)() const);
// Looks up timed workloads by name, ignoring repeats. Throws InputError for an unknown name.
std::vector<Workload> workloads_named(const std::vector<std::string>& names);
// The workload of a stored cell. An unknown name, from a later version, is treated like `build`.
Workload stored_workload(std::string_view name);

struct Limits {
  static constexpr double kDefaultSeconds = 60;
  static std::size_t default_memory_bytes();

  double seconds = kDefaultSeconds;  // for one parse of one input
  std::size_t memory_bytes = default_memory_bytes();
};

// The hash that represents a derivation in the results. It is the same on every platform.
std::uint64_t derivation_hash(std::span<const Reduction> reductions, std::uint64_t before = 0);
std::string show_hash(std::uint64_t hash);

}  // namespace parsebench
