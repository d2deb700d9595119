// Judges the answers to one input: the same verdict from all, a derivation that replays and is the
// same from all, and the same error token from the engines that promise it.
#pragma once

#include <string>
#include <vector>

#include "bench/check/answers.hpp"

namespace parsebench {

struct Agreement {
  enum class Kind {
    agree,
    disagree,
    untested  // no engine that gives derivations came to a verdict
  };

  Kind kind = Kind::untested;
  const Answer* common = nullptr;  // where they agree
  std::string disagreement{};      // `file:line:column: ...`, naming the engines
  std::vector<std::string> notes{};
};

// A yardstick, and an engine that came to no verdict, never cause a disagreement.
Agreement judge(const Language& language, const Document& document,
                const std::vector<TestedEngine>& tested_engines, const Answers& answers);

}  // namespace parsebench
