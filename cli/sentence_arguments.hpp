// The arguments of every subcommand that takes one input.
#pragma once

#include <string>

#include "bench/input.hpp"
#include "cli/command.hpp"

namespace parsebench {

class SentenceArguments {
 public:
  // Declares INPUT and --text.
  void add_to(Command& command);

  bool given() const;
  // The path is empty if --text is used.
  const std::string& path() const { return path_; }
  Input load() const;

 private:
  const Command* command_ = nullptr;
  std::string path_;
  std::string text_;
};

}  // namespace parsebench
