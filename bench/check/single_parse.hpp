// One input through one engine: the derivation, or the syntax error.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/check/answers.hpp"
#include "engines/registry.hpp"

namespace parsebench {

struct SyntaxError {
  std::size_t offset = 0;
  std::string found;  // `'}'`, `NUMBER '12'`, `end of input`
  std::vector<TerminalId> expected{};
  std::vector<std::string> notes{};
};

struct SingleParse {
  const Engine* engine = nullptr;
  Answer answer;
  bool exact_error = false;            // of `answer`
  std::optional<SyntaxError> error{};  // set if the input is rejected
};

// Without `engine`, the first of by_preference() that can be built. An accepted input's derivation
// has been replayed, unless it is a yardstick's, which is empty. The error is at the first token
// that no sentence can continue with, wherever the engine itself stopped.
SingleParse parse_document(const Language& language, const Registry& registry, const Engine* engine,
                           const Document& document, const Workload& workload,
                           const Limits& limits);

// `file:line:column: error: unexpected X; expected Y or Z`
std::string error_message(const Grammar& grammar, const Input& input, const SyntaxError& error);

}  // namespace parsebench
