// Compares the counts of states and conflicts with Bison's, with and without precedence. Also tests
// the grammars that build_lr_table() rejects.
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <sstream>

#include "system/native/process.hpp"
#include "tests/support/random_grammar.hpp"
#include "theory/errors.hpp"
#include "theory/lr/lrk_table.hpp"
#include "theory/lr/summary.hpp"

namespace parsebench::testing {
namespace {

std::string bison_name(Symbol symbol) { return "s" + std::to_string(symbol.code()); }

// Every rule with a precedence gets an explicit %prec, so Bison's default plays no part.
std::string bison_text(const Grammar& grammar) {
  constexpr const char* kDirectives[] = {"%left", "%right", "%nonassoc", "%precedence"};
  std::map<std::uint32_t, std::string> levels;
  const auto declare = [&](Precedence precedence) -> std::string& {
    const std::string line = kDirectives[static_cast<int>(precedence.associativity)] +
                             (" level" + std::to_string(precedence.level));
    return levels.emplace(precedence.level, line).first->second;
  };
  std::string text = "%no-default-prec\n%start " + bison_name(grammar.start) + "\n";
  for (const TerminalId id : grammar.terminals.ids()) {
    text += "%token " + bison_name(id) + "\n";
    if (const auto precedence = grammar.terminals[id].precedence) {
      declare(*precedence) += " " + bison_name(id);
    }
  }
  std::string rules;
  for (const Production& production : grammar.productions) {
    rules += bison_name(production.lhs) + ":";
    for (const Symbol symbol : production.rhs) rules += " " + bison_name(symbol);
    if (const auto precedence = production.precedence) {
      declare(*precedence);
      rules += " %prec level" + std::to_string(precedence->level);
    }
    rules += ";\n";
  }
  for (const auto& level : levels) text += level.second + "\n";
  return text + "%%\n" + rules;
}

struct Counts {
  std::size_t states = 0;
  ConflictCounts conflicts;
};

// Reads the lines `State 7` and `State 7 conflicts: 1 shift/reduce, 2 reduce/reduce`.
Counts counts_in(const std::string& report) {
  Counts counts;
  std::istringstream lines(report);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("State ")) continue;
    std::istringstream words(line);
    std::string word;
    std::size_t number = 0;
    if (!(words >> word >> number >> word)) ++counts.states;
    while (words >> number >> word) {
      (word.starts_with("shift") ? counts.conflicts.shift_reduce
                                 : counts.conflicts.reduce_reduce) += number;
    }
  }
  return counts;
}

TEST(Bison, CountsTheSameStatesAndConflicts) {
  const auto folder =
      std::filesystem::path(::testing::TempDir()) / ("bison-" + std::to_string(getpid()));
  std::filesystem::create_directories(folder);
  std::size_t resolved = 0;
  for (std::uint64_t seed = first_seed(); seed < end_seed(60); ++seed) {
    GrammarShape shape = mixed_shape(seed / 2);
    shape.precedence = seed % 2 == 1;
    const RandomGrammar random = random_grammar(seed, shape);
    write_file_atomically(folder / "g.y", bison_text(random.grammar));
    for (const LrKind kind : {LrKind::lalr1, LrKind::lr1}) {
      SCOPED_TRACE(std::string(name_of(kind)) + ", seed " + std::to_string(seed) + "\n" +
                   random.text);
      const ProgramResult run =
          run_program({"bison", "-Wnone", "-v",
                       kind == LrKind::lr1 ? "-Dlr.type=canonical-lr" : "-Dlr.type=lalr", "g.y"},
                      {.folder = folder, .environment = {{"LC_ALL", "C"}}});
      ASSERT_TRUE(run.succeeded()) << run.errors;
      const Counts theirs = counts_in(read_file(folder / "g.output"));
      const LrSummary ours = summarise(
          random.grammar, build_lr_automaton(random.grammar, kind, Budget()), 0, Budget());
      EXPECT_EQ(ours.states + 1, theirs.states);
      EXPECT_EQ(ours.after_precedence.shift_reduce, theirs.conflicts.shift_reduce);
      EXPECT_EQ(ours.after_precedence.reduce_reduce, theirs.conflicts.reduce_reduce);
      resolved += ours.after_precedence != ours.as_written ? 1 : 0;
    }
  }
  std::filesystem::remove_all(folder);
  EXPECT_GT(resolved, 0U);
}

std::string error_message(const std::string& text, LrKind kind) {
  try {
    build_lr_table(grammar_of(text), kind, Budget());
    return "";
  } catch (const NotApplicable& error) {
    return error.what();
  }
}

TEST(LrTable, NamesTheConflictThatRemains) {
  EXPECT_EQ(error_message("E -> E + E | n", LrKind::lalr1),
            "not LALR(1): state 4 has a shift/reduce conflict on +: shift in E -> E • + E, or "
            "reduce by E -> E + E");
  EXPECT_EQ(error_message("%left +\nE -> E + E | n", LrKind::slr1), "");
}

TEST(LrTable, RefusesWhatCouldReduceForEver) {
  const std::string hidden = "%left a\n%left HIGH\nS -> B S b | a\nB -> ε %prec HIGH";
  EXPECT_NE(error_message(hidden, LrKind::lr1).find("hidden left recursion"), std::string::npos);
  EXPECT_THROW(build_lrk_table(grammar_of(hidden), 2, Budget()), NotApplicable);
  const std::string cyclic = "%left b\n%left HIGH\nS -> A b\nA -> A %prec HIGH | a";
  EXPECT_NE(error_message(cyclic, LrKind::lalr1).find("A derives itself"), std::string::npos);
}

TEST(LrTable, RefusesPrecedenceOnALookaheadFromAnotherContext) {
  const std::string merged = "%left a\nS -> a A a | b A b\nA -> a | a a";
  EXPECT_NE(error_message(merged, LrKind::lalr1).find("precedence would"), std::string::npos);
  EXPECT_EQ(error_message(merged, LrKind::lr1), "");
  const std::string only_slr = "%left a b\nS -> A c | b b | c A b\nA -> b";
  EXPECT_NE(error_message(only_slr, LrKind::slr1).find("precedence would"), std::string::npos);
  EXPECT_EQ(error_message(only_slr, LrKind::lalr1), "");
}

}  // namespace
}  // namespace parsebench::testing
