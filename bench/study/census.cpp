#include "bench/study/census.hpp"

#include "bench/random.hpp"
#include "bench/worker/interruption.hpp"
#include "bench/workload.hpp"
#include "theory/analysis/classes.hpp"
#include "theory/read/read_grammar.hpp"
#include "theory/rewrite/transform.hpp"

namespace parsebench {
namespace {

constexpr std::uint64_t kMillionsOfSteps = 2;  // ample for grammars this small
constexpr std::array kCounted{GrammarClass::ll1, GrammarClass::strong_llk, GrammarClass::llk,
                              GrammarClass::lr0, GrammarClass::slr1,       GrammarClass::lalr1,
                              GrammarClass::lr1, GrammarClass::lrk};

std::string outside_key(GrammarClass other) { return "outside_" + std::string(name_of(other).key); }

Grammar towards_ll1(const Grammar& grammar) {
  try {
    TransformRequest request;
    request.max_k = 1;
    Transformed result = transform(grammar, request, Budget(kMillionsOfSteps));
    if (result.reached) return std::move(result.grammar);
    return grammar;
  } catch (const LimitError&) {
    return grammar;
  }
}

}  // namespace

std::vector<Cell> take_census(const Census& census) {
  std::vector<Cell> cells;
  for (const GrammarClass which : kCounted) {
    cells.push_back({std::string(kCensusWorkload.name), std::string(name_of(which).key)});
    cells.back().metrics = {
        {"members", 0}, {"sampled", static_cast<double>(census.count)}, {"unknown", 0}};
    for (const GrammarClass other : kCounted) {
      if (other != which) cells.back().metrics[outside_key(other)] = 0;
    }
  }
  Random seeds(census.seed);
  for (std::uint64_t i = 0; i < census.count; ++i) {
    stop_if_interrupted();
    Grammar grammar =
        read_grammar(random_grammar_text(seeds.next(), census.shape), "random.grammar").grammar;
    if (census.rewritten) grammar = towards_ll1(grammar);
    Classifier classifier(grammar, census.k, Budget(kMillionsOfSteps));
    std::array<bool, kCounted.size()> is_member{};
    for (std::size_t n = 0; n < kCounted.size(); ++n) {
      try {
        is_member[n] = classifier.is(kCounted[n]);
      } catch (const LimitError&) {
        ++cells[n].metrics["unknown"];
      }
    }
    for (std::size_t n = 0; n < kCounted.size(); ++n) {
      if (!is_member[n]) continue;
      ++cells[n].metrics["members"];
      for (std::size_t other = 0; other < kCounted.size(); ++other) {
        if (!is_member[other]) ++cells[n].metrics[outside_key(kCounted[other])];
      }
    }
  }
  return cells;
}

}  // namespace parsebench
