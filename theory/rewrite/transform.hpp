// Rewrites for people: the result is a plain grammar with the same sentences. It need not give the
// same derivations, so it has no marks, and more can be done than for an engine.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "theory/budget.hpp"
#include "theory/rewrite/draft.hpp"

namespace parsebench {

enum class TransformGoal {
  layered,            // precedence becomes a rule for each level, as it does for every goal
  no_left_recursion,  // direct, indirect and hidden
  prefix_factored,    // no two alternatives of a rule start with the same symbol
  factored,           // nor with the same token
  ll1,
};

struct TransformRequest {
  TransformGoal goal = TransformGoal::ll1;
  // First, each use of these nonterminals gives way to their alternatives: in the rules `into`, or
  // if there are none in all rules but their own.
  std::vector<std::string> substitute{};
  std::vector<std::string> into{};
  unsigned max_k = 4;  // for the advice
};

struct Transformed {
  Grammar grammar;  // if LL(1) is not reached: without left recursion, and plainly factored
  bool reached = true;
  std::vector<RewriteStep> steps{};
  std::vector<std::string> notes{};

  // If the goal is not reached; for `factored` there is only advice.
  std::string goal = "LL(1)";
  std::vector<std::string> conflicts{};   // of `grammar`, one for each rule that has any
  std::optional<std::string> lr_class{};  // the smallest that the user's grammar is in: `SLR(1)`
  std::vector<std::string> advice{};      // sentences on what fits instead; for LL(1), LR first
};

// Throws InputError for a name without a rule, NotApplicable if layers cannot express the grammar's
// precedence, or LimitError.
Transformed transform(const Grammar& grammar, const TransformRequest& request, Budget budget);

}  // namespace parsebench
