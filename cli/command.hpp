// How a subcommand declares its arguments. This file hides CLI11, which is slow to compile.
//
// The build finds each cli/NAME_command.cpp, which defines `void add_NAME_command(Program&)`.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace parsebench {

// kExitNo means that the answer is no: an input is rejected, or the engines disagree.
enum ExitStatus { kExitOk = 0, kExitNo = 1, kExitBadInput = 2, kExitLimit = 3 };

// A name with dashes (`-k`, `--out`) is an option; one without (`GRAMMAR`) is positional.
// Each variable must live as long as the program does; its value at the call is the default.
class Command {
 public:
  explicit Command(CLI::App& app) : app_(app) {}

  Command& required(const std::string& name, std::string& value, const std::string& help);
  Command& required(const std::string& name, std::vector<std::string>& values,
                    const std::string& help);
  Command& optional(const std::string& name, std::string& value, const std::string& help);
  // This option takes a comma-separated list, and may be repeated.
  Command& optional(const std::string& name, std::vector<std::string>& values,
                    const std::string& help);
  Command& number(const std::string& name, std::uint64_t& value, const std::string& help,
                  std::uint64_t min = 0, std::uint64_t max = UINT64_MAX);
  // A time above zero.
  Command& seconds(const std::string& name, double& value, const std::string& help);
  Command& choice(const std::string& name, std::string& value,
                  const std::vector<std::string>& choices, const std::string& help);
  Command& flag(const std::string& name, bool& value, const std::string& help);
  // An option that may be repeated; `take` sees each value before the command runs.
  Command& each(const std::string& name, const std::function<void(const std::string&)>& take,
                const std::string& help);

  // Whether the user gave this argument. Call it only while the command runs.
  bool given(const std::string& name) const;

  // Sets what the command does. `action` returns the exit status, or throws an error.
  void run(std::function<int()> action) { action_ = std::move(action); }
  // The same for an action with arguments. Returns them, so that options can be bound to them.
  template <class Arguments>
  Arguments& run(int (*action)(const Arguments&)) {
    const auto arguments = std::make_shared<Arguments>();
    action_ = [action, arguments] { return action(*arguments); };
    return *arguments;
  }

 private:
  friend class Program;

  CLI::App& app_;
  std::function<int()> action_;
};

class Program {
 public:
  Program();
  ~Program();

  // `example` is a whole command line, or several, for --help.
  Command& add(const std::string& name, const std::string& summary, const std::string& example);

  // A command that --help does not list.
  Command& add_internal(const std::string& name, const std::string& summary);

  int run(int argc, char** argv);

 private:
  int parse_and_run(int argc, char** argv);

  std::unique_ptr<CLI::App> app_;
  std::vector<std::unique_ptr<Command>> commands_;
};

void add_all_commands(Program& program);

}  // namespace parsebench
