// The arguments of every subcommand that takes one input, and the options on how to read inputs.
#pragma once

#include <string>

#include "bench/input.hpp"
#include "cli/command.hpp"

namespace parsebench {

struct CorpusOptions;

// Declares --encoding.
void add_encoding_to(Command& command, Encoding& encoding);
// Declares --manifest and --encoding.
void add_corpus_options_to(Command& command, CorpusOptions& options);

class SentenceArguments {
 public:
  // Declares INPUT, --text and --encoding.
  void add_to(Command& command);

  bool given() const;
  // The path is empty if --text is used.
  const std::string& path() const { return path_; }
  Input load() const;

 private:
  const Command* command_ = nullptr;
  std::string path_;
  std::string text_;
  Encoding encoding_ = Encoding::utf8;
};

}  // namespace parsebench
