#include "cli/messages.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include <cstdio>

#include "render/formats/text.hpp"

namespace parsebench {

void note(const std::string& lines) {
  const std::string text = printable_lines(lines);
  const auto on_broken_pipe = std::signal(SIGPIPE, SIG_IGN);
  std::fputs(text.c_str(), stderr);  // fmt::print would throw
  std::signal(SIGPIPE, on_broken_pipe);
}

void reserve_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // open() takes the lowest free number, which is this one.
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace parsebench
