#include "engines/ll/rd/call_plan.hpp"

#include <algorithm>

namespace parsebench {
namespace {

// Sizes count grammar symbols. A small function is inlined everywhere, up to the maximum size.
constexpr std::size_t kSmallFunction = 40;
constexpr std::size_t kMaxFunction = 400;

// Assigns each rule to a function. Returns a rule that two functions jump to, if there is one.
std::optional<NonterminalId> assign_owners(const MarkedGrammar& grammar,
                                           const std::set<NonterminalId>& functions,
                                           CallPlan& plan) {
  plan.owner.assign(grammar.rules.size(), std::nullopt);
  plan.parts.clear();
  for (const NonterminalId function : functions) {
    plan.owner[function] = function;
    std::vector<NonterminalId>& parts = plan.parts[function] = {function};
    for (std::size_t done = 0; done < parts.size();) {
      for (const Alternative& alternative : grammar.rules[parts[done++]].alternatives) {
        if (alternative.empty() || !alternative.back().is_nonterminal()) continue;
        const NonterminalId last = alternative.back().nonterminal();
        if (functions.contains(last) || plan.owner[last] == function) continue;
        if (plan.owner[last]) return last;
        plan.owner[last] = function;
        parts.push_back(last);
      }
    }
  }
  return std::nullopt;
}

class Inliner {
 public:
  Inliner(const MarkedGrammar& grammar, CallPlan& plan) : plan_(plan) {
    for (const auto& [function, parts] : plan.parts) {
      std::set<Alternative> endings;
      Function& facts = functions_[function];
      for (const NonterminalId part : parts) {
        for (const Alternative& alternative : grammar.rules[part].alternatives) {
          const Alternative ending = shared_ending(alternative);
          const bool repeats = !ending.empty() && !endings.insert(ending).second;
          const std::size_t length = alternative.size() - (repeats ? ending.size() : 0);
          facts.size += length;
          for (std::size_t i = 0; i < length; ++i) note_call(function, alternative, i);
        }
      }
    }
  }

  void visit(NonterminalId id) {
    Function& caller = functions_[id];
    if (caller.entered) return;
    caller.entered = true;
    for (const auto& [callee_id, call] : caller.calls) {
      Function& callee = functions_[callee_id];
      // Recursion needs a real call somewhere. A call between brackets runs least often.
      if (call.between_brackets && !callee.calls.empty()) continue;
      visit(callee_id);
      const std::size_t size = caller.size + call.sites * callee.size;
      if (!callee.finished || size > kMaxFunction) continue;
      if (callee.sites > 1 && callee.size > kSmallFunction) continue;
      plan_.inlined.emplace(id, callee_id);
      caller.size = size;
    }
    caller.finished = true;
  }

 private:
  struct Call {
    std::size_t sites = 0;
    bool between_brackets = true;  // at every site, a terminal comes later in the alternative
  };
  struct Function {
    std::map<NonterminalId, Call> calls;
    std::size_t size = 0;
    std::size_t sites = 0;
    bool entered = false;
    bool finished = false;
  };

  void note_call(NonterminalId function, const Alternative& alternative, std::size_t position) {
    const auto element = alternative.begin() + static_cast<long>(position);
    if (!element->is_nonterminal() || plan_.is_jump(function, alternative, position)) return;
    ++functions_[element->nonterminal()].sites;
    Call& call = functions_[function].calls[element->nonterminal()];
    ++call.sites;
    call.between_brackets &=
        std::any_of(element, alternative.end(), [](Element e) { return e.is_terminal(); });
  }

  CallPlan& plan_;
  std::map<NonterminalId, Function> functions_;
};

}  // namespace

CallPlan::CallPlan(const MarkedGrammar& grammar) {
  std::set<NonterminalId> functions{grammar.start};
  for (const MarkedRule& rule : grammar.rules) {
    for (const Alternative& alternative : rule.alternatives) {
      for (std::size_t i = 0; i + 1 < alternative.size(); ++i) {
        if (alternative[i].is_nonterminal()) functions.insert(alternative[i].nonterminal());
      }
    }
  }
  while (const auto shared = assign_owners(grammar, functions, *this)) functions.insert(*shared);

  Inliner inliner(grammar, *this);
  inliner.visit(grammar.start);
  for (const NonterminalId function : functions) inliner.visit(function);
}

bool CallPlan::is_jump(NonterminalId function, const Alternative& alternative,
                       std::size_t position) const {
  return position + 1 == alternative.size() && owner[alternative.back().nonterminal()] == function;
}

std::size_t variable_mark(const Alternative& alternative) {
  const auto is_mark = [](Element element) { return element.is_mark(); };
  const auto first_symbol = std::find_if_not(alternative.begin(), alternative.end(), is_mark);
  return std::find_if(first_symbol, alternative.end(), is_mark) - alternative.begin();
}

Alternative shared_ending(const Alternative& alternative) {
  const std::size_t mark = variable_mark(alternative);
  if (mark == alternative.size() || !alternative[mark - 1].is_nonterminal()) return {};
  Alternative ending(alternative.begin() + static_cast<long>(mark - 1), alternative.end());
  ending[1] = Element::mark(0);
  return ending;
}

}  // namespace parsebench
