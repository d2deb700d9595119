// A compiler driver starts other programs, and killing the driver would leave them running. So each
// program runs under a supervisor: a process that leads a new process group, and kills that group
// when the program ends or the caller dies.
#include "system/native/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>

#include "system/errors.hpp"
#include "system/files.hpp"
#include "system/native/descriptor.hpp"

namespace parsebench {
namespace {

constexpr int kSignalBase = 128;

[[noreturn]] void cannot_start(const std::string& program, int error) {
  throw InputError(fmt::format("{}: cannot run it: {}", program, std::strerror(error)));
}

// A standard stream of the program. Unlike a pipe, a file in memory never makes either side wait.
class Stream {
 public:
  explicit Stream(std::string_view content = {}) : file_(memfd_create("stream", MFD_CLOEXEC)) {
    if (pwrite(number(), content.data(), content.size(), 0) != std::ssize(content)) {
      throw LimitError(fmt::format("cannot make a file in memory: {}", std::strerror(errno)));
    }
  }
  int number() const { return file_.number(); }
  std::string content() const { return read_file(fmt::format("/proc/self/fd/{}", number())); }

 private:
  Descriptor file_;
};

std::vector<std::string> environment_with(const std::map<std::string, std::string>& changes) {
  std::vector<std::string> settings;
  for (char** setting = environ; *setting != nullptr; ++setting) {
    const std::string name(*setting, std::strcspn(*setting, "="));
    if (!changes.contains(name)) settings.emplace_back(*setting);
  }
  for (const auto& [name, value] : changes) settings.push_back(fmt::format("{}={}", name, value));
  return settings;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

// Everything that the child needs after fork(), where it must not allocate.
struct Launch {
  char* const* arguments;
  char* const* environment;
  const char* folder;
  int streams[3];
  int report;  // a pipe for one int: the exit status, or minus errno
  pid_t caller;
};

void report(const Launch& launch, int value) {
  if (write(launch.report, &value, sizeof value) < 0) _exit(EXIT_FAILURE);
}

[[noreturn]] void become_program(const Launch& launch) {
  for (int stream = 0; stream < 3; ++stream) dup2(launch.streams[stream], stream);
  if (*launch.folder == '\0' || chdir(launch.folder) == 0) {
    execve(launch.arguments[0], launch.arguments, launch.environment);
  }
  report(launch, -errno);
  _exit(EXIT_FAILURE);
}

[[noreturn]] void become_supervisor(const Launch& launch) {
  if (setpgid(0, 0) != 0) _exit(EXIT_FAILURE);
  std::signal(SIGTERM, [](int) { kill(0, SIGKILL); });
  std::signal(SIGCHLD, SIG_DFL);
  std::signal(SIGPIPE, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != launch.caller) _exit(EXIT_FAILURE);

  const pid_t program = fork();
  if (program == 0) become_program(launch);
  int status = 0;
  if (program < 0 || TEMP_FAILURE_RETRY(waitpid(program, &status, 0)) < 0) {
    report(launch, -errno);
  } else {
    report(launch, WIFEXITED(status) ? WEXITSTATUS(status) : kSignalBase + WTERMSIG(status));
  }
  kill(0, SIGKILL);
  _exit(EXIT_SUCCESS);
}

// Returns false if the time runs out before there is something to read.
bool wait_for_input(int descriptor, std::optional<std::chrono::milliseconds> time_limit) {
  constexpr int kSliceMilliseconds = 50;
  const auto start = std::chrono::steady_clock::now();
  pollfd wanted{descriptor, POLLIN, 0};
  while (poll(&wanted, 1, time_limit ? kSliceMilliseconds : -1) <= 0) {
    if (time_limit && std::chrono::steady_clock::now() - start > *time_limit) return false;
  }
  return true;
}

}  // namespace

std::vector<std::filesystem::path> find_programs(const std::string& name) {
  std::vector<std::filesystem::path> found;
  const auto consider = [&found](const std::filesystem::path& path) {
    std::error_code unreadable;
    if (is_regular_file(path, unreadable) && access(path.c_str(), X_OK) == 0) {
      found.push_back(absolute(path));
    }
  };
  if (name.find('/') != std::string::npos) {
    consider(name);
    return found;
  }
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path != nullptr ? search_path : "/usr/bin:/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (!folder.empty()) consider(std::filesystem::path(folder) / name);
  }
  return found;
}

std::optional<std::filesystem::path> find_program(const std::string& name) {
  const auto found = find_programs(name);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

ProgramResult run_program(const std::vector<std::string>& arguments,
                          const ProgramOptions& options) {
  const std::string& name = arguments.at(0);
  const auto path = find_program(name);
  if (!path) cannot_start(name, ENOENT);
  std::vector<std::string> words = arguments;
  words[0] = path->string();
  std::vector<std::string> settings = environment_with(options.environment);
  const auto word_pointers = pointers_to(words);
  const auto setting_pointers = pointers_to(settings);

  const Stream input(options.input);
  const Stream output;
  const Stream errors;
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) cannot_start(name, errno);
  const Descriptor reading(ends[0]);
  Descriptor writing(ends[1]);
  const Launch launch{word_pointers.data(),   setting_pointers.data(),
                      options.folder.c_str(), {input.number(), output.number(), errors.number()},
                      writing.number(),       getpid()};

  const pid_t supervisor = fork();
  if (supervisor < 0) cannot_start(name, errno);
  if (supervisor == 0) become_supervisor(launch);
  setpgid(supervisor, supervisor);
  writing.close();

  ProgramResult result;
  result.timed_out = !wait_for_input(reading.number(), options.time_limit);
  if (result.timed_out || read(reading.number(), &result.exit_status, sizeof(int)) <= 0) {
    result.exit_status = kSignalBase + SIGKILL;
  }
  kill(-supervisor, SIGKILL);
  TEMP_FAILURE_RETRY(waitpid(supervisor, nullptr, 0));
  if (result.exit_status < 0) cannot_start(name, -result.exit_status);
  result.output = output.content();
  result.errors = errors.content();
  return result;
}

}  // namespace parsebench
