#include "engines/shared/direct/direct_parser.hpp"

#include "engines/shared/codegen/escape.hpp"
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

TableLexer& lexer_at(void* address) { return *static_cast<TableLexer*>(address); }

// The generated lexer, which is fused with the parser, mispredicts many branches when tokens are
// short. Such a text goes through TableLexer instead, which lexes a batch ahead without branches.
class DirectParser final : public CompiledParser {
 public:
  DirectParser(const Language& language, const Recipe& recipe, bool exact_error)
      : CompiledParser(language, recipe),
        lexer_(language.dfa),
        parse_feed_(reinterpret_cast<direct::ParseFeed*>(symbol("parsebench_parse_feed"))),
        exact_error_(exact_error) {}

  Outcome parse_text(std::string_view text, Reduction* out) override {
    if (text.size() < kMinBytesForBatches || !lexer_.streams().has_short_tokens(text)) {
      return CompiledParser::parse_text(text, out);
    }
    const direct::TokenFeed feed{
        &lexer_, [](void* lexer) { return lexer_at(lexer).next_batch(); },
        [](void* lexer, std::size_t n) -> unsigned { return lexer_at(lexer).peek_past_batch(n); },
        [](void* lexer, const Token* token) { return lexer_at(lexer).offset_of(token); }};
    lexer_.begin(text);
    Outcome outcome;
    parse_feed_(feed, out, outcome);
    return outcome;
  }

  bool waives_exact_error() const override { return !exact_error_; }

 private:
  TableLexer lexer_;
  direct::ParseFeed* parse_feed_;
  bool exact_error_;
};

}  // namespace

std::unique_ptr<CompiledParser> compile_direct_parser(const Language& language,
                                                      const DirectSource& source) {
  const Grammar& grammar = language.grammar;
  const LexerPlan plan(language);
  const std::string text = source.write_parser(InputModel(grammar, plan));
  Recipe recipe{source.engine, {}};
  recipe.files["lexer.hpp"] = emit_lexer(grammar, plan, text.size() <= kMaxSourceForInlining);
  recipe.files["on_tokens.hpp"] = source.write_parser(InputModel(grammar));
  recipe.files["on_text.hpp"] = text;
  recipe.files["parser.cpp"] =
      fill_template("engines/shared/direct/parser.cpp.in",
                    {{"TITLE", "The " + source.engine + " parser of " + comment_text(grammar.name)},
                     {"RUNTIME", source.runtime_header}});
  return std::make_unique<DirectParser>(language, recipe, source.exact_error);
}

}  // namespace parsebench
