#include "cli/rejection.hpp"

#include "cli/messages.hpp"
#include "cli/views/answer_json.hpp"
#include "cli/views/answer_text.hpp"

namespace parsebench {

SyntaxError syntax_error_of(const Language& language, const Input& input, const LexedText& sentence,
                            std::size_t stop) {
  const Registry registry = shipped_engines();
  SingleParse parse =
      parse_document(language, registry, nullptr, {language, input}, kTokensWorkload, {});
  if (parse.error) return std::move(*parse.error);
  const bool at_end = stop >= sentence.tokens().size();
  SyntaxError error{sentence.offset(stop),
                    at_end ? "end of input" : "'" + sentence.short_lexeme(stop) + "'"};
  if (parse.answer.status == Status::accepted) {
    error.notes.push_back(parse.engine->info().name + " accepts this input");
  }
  return error;
}

int reject(const Language& language, const Input& input, const LexedText& sentence,
           std::size_t stop, const FigureArguments& output) {
  const SyntaxError error = syntax_error_of(language, input, sentence, stop);
  if (output.format() == "json") output.emit(rejection_json(language.grammar, input, error));
  note(error_text(language.grammar, input, error));
  return kExitNo;
}

}  // namespace parsebench
