#include "cli/command.hpp"
#include "cli/messages.hpp"

// NOLINTNEXTLINE(bugprone-exception-escape): run() catches all that a command throws
int main(int argc, char** argv) {
  parsebench::reserve_standard_streams();
  parsebench::Program program;
  parsebench::add_all_commands(program);
  return program.run(argc, argv);
}
