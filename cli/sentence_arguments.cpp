#include "cli/sentence_arguments.hpp"

#include "bench/measure/corpus.hpp"
#include "theory/errors.hpp"

namespace parsebench {

void add_encoding_to(Command& command, Encoding& encoding) {
  command.each(
      "--encoding", [&encoding](const std::string& name) { encoding = encoding_named(name); },
      "The input's encoding: utf-8 (the default), latin-1 or windows-1252");
}

void add_corpus_options_to(Command& command, CorpusOptions& options) {
  command.optional("--manifest", options.manifest,
                   "A JSON file that lists corpora, to use in place of the shipped ones");
  add_encoding_to(command, options.encoding);
}

void SentenceArguments::add_to(Command& command) {
  command_ = &command;
  command.optional("INPUT", path_, "A file, or - for standard input")
      .optional("--text", text_, "The input itself, in place of INPUT");
  add_encoding_to(command, encoding_);
}

bool SentenceArguments::given() const { return command_->given("--text") || !path_.empty(); }

Input SentenceArguments::load() const {
  if (command_->given("--text") == !path_.empty()) {
    throw InputError("give either INPUT (a file, or - for standard input) or --text");
  }
  return path_.empty() ? Input("<text>", text_, encoding_) : read_input(path_, encoding_);
}

}  // namespace parsebench
