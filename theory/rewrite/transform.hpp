// The rewrites of the `transform` command. The result is a plain grammar with the same sentences.
// Derivations need not be kept, so there are no marks and more is possible than for an engine.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "theory/budget.hpp"
#include "theory/rewrite/draft.hpp"

namespace parsebench {

enum class TransformGoal {
  layered,            // one rule per precedence level; every other goal also does this first
  no_left_recursion,  // direct, indirect and hidden
  prefix_factored,    // no two alternatives of a rule start with the same symbol
  factored,           // no two alternatives of a rule start with the same token
  ll1,
};

struct TransformRequest {
  TransformGoal goal = TransformGoal::ll1;
  // Before anything else, each use of these nonterminals is replaced by their alternatives. This is
  // done in the rules `into` or, if that is empty, in every rule but the nonterminal's own.
  std::vector<std::string> substitute{};
  std::vector<std::string> into{};
  unsigned max_k = 4;  // for the advice
};

struct Transformed {
  Grammar grammar;  // if LL(1) is not reached, it is prefix-factored and has no left recursion
  bool reached = true;
  std::vector<RewriteStep> steps{};
  std::vector<std::string> notes{};

  // The rest is set if the goal is not reached. The goal `factored` sets only `goal` and `advice`.
  std::string goal = "LL(1)";
  std::vector<std::string> conflicts{};   // of `grammar`, one for each rule that has any
  std::optional<std::string> lr_class{};  // the smallest LR class of the original, such as `SLR(1)`
  std::vector<std::string> advice{};      // sentences on what works instead, LR class first
};

// Throws InputError for a name without a rule, NotApplicable if layers cannot express the grammar's
// precedence, or LimitError.
Transformed transform(const Grammar& grammar, const TransformRequest& request, Budget budget);

}  // namespace parsebench
