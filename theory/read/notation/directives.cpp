#include "theory/read/notation/directives.hpp"

#include <utility>

#include "theory/lex/patterns.hpp"
#include "theory/read/common/read_pattern.hpp"
#include "theory/suggest.hpp"

namespace parsebench::notation {
namespace {

class DirectiveReader {
 public:
  DirectiveReader(Cursor line, const Source& source, syntax::File& file, Settings& settings)
      : in_(line), begin_(line.at), source_(source), file_(file), settings_(settings) {}

  void read() {
    ++in_.at;
    read_arguments(std::string(in_.take_while(is_ascii_word)));
    if (more_on_line(in_)) in_.fail("expected the end of the line");
  }

 private:
  void read_arguments(const std::string& directive) {
    if (const auto associativity = syntax::associativity_of(directive)) {
      file_.levels.push_back({*associativity});
      do {
        file_.levels.back().names.push_back(read_name("a terminal"));
      } while (more_on_line(in_));
    } else if (directive == "token") {
      read_token(read_name("the token's name"));
    } else if (directive == "skip") {
      file_.skips_white_space = false;
      read_token({.offset = begin_});
    } else if (directive == "start") {
      if (file_.start) throw ReadError{begin_, "%start is given twice"};
      file_.start = read_name("the start symbol");
    } else if (directive == "ebnf") {
      settings_.style.ebnf = true;
    } else if (directive == "greedy") {
      file_.greedy = true;
    } else if (directive == "split") {
      more_on_line(in_);
      settings_.splitting = in_.take("letters") ? Splitting::letters : Splitting::symbols;
    } else if (directive == "nosplit") {
      settings_.splitting = Splitting::never;
    } else if (directive == "union" || directive == "type" ||
               (directive.empty() && in_.sees_one_of("%{"))) {
      throw ReadError{begin_, "this is yacc's notation; give the file a name that ends in .y"};
    } else {
      throw ReadError{
          begin_, "unknown directive %" + directive +
                      did_you_mean("%" + directive,
                                   {"%token", "%skip", "%start", "%ebnf", "%greedy", "%left",
                                    "%right", "%nonassoc", "%precedence", "%split", "%nosplit"})};
    }
  }

  syntax::Name read_name(const std::string& what) {
    const auto word = read_word(in_, {.angled_names = settings_.style.angled_names});
    if (!word || word->kind == Word::Kind::mark || word->text.empty()) {
      throw ReadError{word ? word->offset : in_.at, "expected " + what};
    }
    return {word->text, word->offset, word->kind == Word::Kind::quoted};
  }

  void read_token(syntax::Name name) {
    more_on_line(in_);
    const std::size_t begin = in_.at;
    syntax::Token token{std::move(name)};
    if (in_.sees("/")) {
      WrittenPattern written = read_pattern(in_, source_);
      if (matches_empty(*written.pattern)) {
        throw ReadError{begin,
                        "the pattern matches the empty string, but a token needs a character"};
      }
      token.pattern = written.pattern;
      token.source = std::move(written.source);
    } else if (in_.sees_one_of("'\"")) {
      token.pattern = text_pattern(read_name("some text between the quotes").text);
      token.is_spelling = true;
    } else if (!in_.take("none")) {
      in_.fail("expected a /pattern/, a 'spelling' or none");
    }
    file_.tokens.push_back(std::move(token));
  }

  Cursor in_;
  std::size_t begin_;
  const Source& source_;
  syntax::File& file_;
  Settings& settings_;
};

}  // namespace

void read_directive(Cursor line, const Source& source, syntax::File& file, Settings& settings) {
  DirectiveReader(line, source, file, settings).read();
}

}  // namespace parsebench::notation
