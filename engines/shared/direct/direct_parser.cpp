#include "engines/shared/direct/direct_parser.hpp"

#include <fmt/format.h>

#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/codegen/lexer_program.hpp"
#include "engines/shared/direct/runtime/token_feed.hpp"
#include "engines/shared/lexer/emit_lexer.hpp"
#include "engines/shared/lexer/table_lexer.hpp"
#include "system/templates.hpp"

namespace parsebench {
namespace {

// Scanners are inlined into a parser of up to this many bytes, which still compiles in seconds.
constexpr std::size_t kMaxSourceForInlining = 40'000;

// On a shorter text, sampling the length of its tokens would cost more than batches could save.
constexpr std::size_t kMinBytesForBatches = 16'000;

// The generated lexer, which is fused with the parser, mispredicts many branches when tokens are
// short. Such a text goes through TableLexer instead, which lexes a batch ahead without branches.
class DirectParser final : public CompiledParser {
 public:
  DirectParser(const Language& language, const Recipe& recipe, bool exact_error)
      : CompiledParser(language, recipe),
        parse_feed_(reinterpret_cast<direct::ParseFeed*>(symbol("parsebench_parse_feed"))),
        exact_error_(exact_error) {
    if (language.lexer->is_plain) lexer_.emplace(*language.lexer);
  }

  Outcome parse_text(std::string_view text, Reduction* out) override {
    if (text.size() < kMinBytesForBatches || !lexer_ || !lexer_->streams().has_short_tokens(text)) {
      return CompiledParser::parse_text(text, out);
    }
    lexer_->begin(text);
    Outcome outcome;
    parse_feed_(direct::feed_from(*lexer_), out, outcome);
    return outcome;
  }

  bool waives_exact_error() const override { return !exact_error_; }

 private:
  std::optional<TableLexer> lexer_;  // none for a lexer with actions
  direct::ParseFeed* parse_feed_;
  bool exact_error_;
};

void add_fused_lexer(const Language& language, const DirectSource& source, Recipe& recipe) {
  const LexerPlan plan(language.grammar, language.dfa);
  const std::string parser = source.write_parser(InputModel(language.grammar, plan));
  recipe.files["lexer.hpp"] =
      emit_lexer(language.grammar, plan, parser.size() <= kMaxSourceForInlining);
  recipe.files["on_text.hpp"] = parser;
  recipe.files["text.hpp"] = embedded_file("engines/shared/direct/fused_text.hpp.in");
}

void add_stateful_lexer(const Lexer& lexer, Recipe& recipe) {
  std::string modes;
  for (std::size_t i = 0; i < lexer.modes.size(); ++i) {
    const Lexer::Mode& mode = lexer.modes[i];
    const std::string name = fmt::format("mode{}", i);
    recipe.files[name + ".hpp"] =
        emit_lexer(mode.rules, LexerPlan(mode.rules, mode.dfa), true, name);
    modes += fmt::format("#include \"{0}.hpp\"\nconstexpr auto scan{1} = {0}::scan;\n", name, i);
  }
  recipe.files["text.hpp"] =
      fill_template("engines/shared/direct/stateful_text.hpp.in",
                    {{"PROGRAM", lexer_program_source(lexer)},
                     {"MODES", modes},
                     {"SWITCH", switch_on_mode(lexer, "scan", "at, start")}});
}

}  // namespace

std::unique_ptr<CompiledParser> compile_direct_parser(const Language& language,
                                                      const DirectSource& source) {
  const Grammar& grammar = language.grammar;
  Recipe recipe{source.engine, {}};
  if (language.lexer->is_plain) {
    add_fused_lexer(language, source, recipe);
  } else {
    add_stateful_lexer(*language.lexer, recipe);
  }
  recipe.files["on_tokens.hpp"] = source.write_parser(InputModel(grammar));
  recipe.files["parser.cpp"] =
      fill_template("engines/shared/direct/parser.cpp.in",
                    {{"TITLE", "The " + source.engine + " parser of " + comment_text(grammar.name)},
                     {"INVALID", std::to_string(language.dfa.invalid_token)},
                     {"RUNTIME", source.runtime_header}});
  return std::make_unique<DirectParser>(language, recipe, source.exact_error);
}

}  // namespace parsebench
