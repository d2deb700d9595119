#include "cli/sentence_arguments.hpp"

#include "theory/errors.hpp"

namespace parsebench {

void SentenceArguments::add_to(Command& command) {
  command_ = &command;
  command.optional("INPUT", path_, "A file, or - for standard input")
      .optional("--text", text_, "The input itself, in place of INPUT");
}

bool SentenceArguments::given() const { return command_->given("--text") || !path_.empty(); }

Input SentenceArguments::load() const {
  if (command_->given("--text") == !path_.empty()) {
    throw InputError("give either INPUT (a file, or - for standard input) or --text");
  }
  return path_.empty() ? Input("<text>", text_) : read_input(path_);
}

}  // namespace parsebench
