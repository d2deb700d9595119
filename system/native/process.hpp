// Runs another program, by argument vector and never through a shell.
#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace parsebench {

struct ProgramOptions {
  std::filesystem::path folder{};                    // empty for the current folder
  std::string input{};                               // its standard input
  std::map<std::string, std::string> environment{};  // added to this process's environment
  std::optional<std::chrono::milliseconds> time_limit{};
};

struct ProgramResult {
  int exit_status = 0;  // 128 + n if signal n ended it
  bool timed_out = false;
  std::string output;
  std::string errors;

  bool succeeded() const { return exit_status == 0; }
};

// The absolute path of an executable file. A name without a slash is looked up in PATH.
std::optional<std::filesystem::path> find_program(const std::string& name);

// Every match in PATH, in order.
std::vector<std::filesystem::path> find_programs(const std::string& name);

// `arguments[0]` is looked up with find_program(). Nothing that the program starts outlives it, the
// time limit or the caller. Throws InputError if it cannot be started.
ProgramResult run_program(const std::vector<std::string>& arguments,
                          const ProgramOptions& options = {});

}  // namespace parsebench
