#include "engines/shared/compile/tools.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iterator>
#include <sstream>

#include "engines/shared/compile/cache.hpp"
#include "system/environment.hpp"
#include "system/files.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;
using Environment = std::map<std::string, std::string>;

constexpr std::chrono::minutes kTimeToAnswer{2};

Words split_at_spaces(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

Words operator+(Words front, const Words& back) {
  front.insert(front.end(), back.begin(), back.end());
  return front;
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

[[noreturn]] void missing(const std::string& what, const std::string& package) {
  throw MissingTool(fmt::format("{} is not installed (Debian package: {})", what, package));
}

ProgramResult ask(const Words& command, Environment environment = {}) {
  environment["LC_ALL"] = "C";
  return run_program(command, {.environment = environment, .time_limit = kTimeToAnswer});
}

// All that the command prints, provided that it succeeds.
std::string answer_to(const Words& command, const std::string& package,
                      const Environment& environment = {}) {
  const ProgramResult result = ask(command, environment);
  if (result.succeeded()) return result.output + result.errors;
  throw MissingTool(fmt::format("{} does not work (Debian package: {}): {}", command[0], package,
                                first_line(result.output + result.errors)));
}

// Changes if the command might answer otherwise.
CacheKey key_of(const Words& command) {
  CacheKey key;
  key.add(command).add(setting("CPATH")).add(setting("CPLUS_INCLUDE_PATH"));
  for (const std::string& word : command) {
    if (const auto program = find_program(word)) key.add(file_stamp(*program));
  }
  return key;
}

std::string remembered(const CacheKey& key, const std::function<std::string()>& find_out) {
  const fs::path entry = cache_entry("tool", key, [&find_out](const fs::path& folder) {
    write_file_atomically(folder / "answer", find_out());
    return std::vector<fs::path>();
  });
  return read_file(entry / "answer");
}

// Each process asks anew: behind a wrapper such as ccache, the compiler can change unseen.
std::string compiler_version(const Words& command) {
  static std::map<std::string, std::string> known;
  std::string& version = known[key_of(command).digest()];
  if (version.empty()) version = first_line(answer_to(command + Words{"--version"}, "g++"));
  return version;
}

Words compiler_command() {
  const std::string named = setting("CXX");
  Words command = find_program(named) ? Words{named} : split_at_spaces(named);
  if (command.empty()) {
    for (const char* name : {"c++", "g++", "clang++"}) {
      if (const auto path = find_program(name)) return {path->string()};
    }
    missing("a C++ compiler", "g++");
  }
  const auto path = find_program(command[0]);
  if (!path) missing(fmt::format("the compiler that CXX names, {},", command[0]), "g++");
  command[0] = path->string();
  return command;
}

// Architectures differ in how they ask for this processor's instructions.
// Only a compiler that works, and that names the flag as it refuses it, is taken to lack it.
std::string native_flag(const Words& preprocess) {
  answer_to(preprocess, "g++");
  for (const char* flag : {"-march=native", "-mcpu=native"}) {
    const ProgramResult result = ask(preprocess + Words{flag});
    if (result.succeeded()) return flag;
    if (result.errors.find("native") == std::string::npos) {
      throw LimitError(fmt::format("{} gave no answer about {}: {}", preprocess[0], flag,
                                   first_line(result.errors)));
    }
  }
  return "";
}

// What the compiler prints about its search for headers.
std::string search_report(const Words& preprocess, const Words& extra) {
  if (const ProgramResult result = ask(preprocess + extra); !extra.empty() && !result.succeeded()) {
    throw InputError("the compiler refuses PARSEBENCH_CXXFLAGS: " + first_line(result.errors));
  }
  return answer_to(preprocess + extra + Words{"-v"}, "g++");
}

std::vector<fs::path> include_folders_in(const std::string& verbose_output) {
  std::vector<fs::path> folders;
  std::istringstream lines(verbose_output);
  std::string line;
  while (std::getline(lines, line) && !line.starts_with("#include <...>")) continue;
  while (std::getline(lines, line) && line.starts_with(' ')) folders.emplace_back(line.substr(1));
  return folders;
}

}  // namespace

fs::path Tool::path() const {
  const auto found = find_program(program);
  if (!found) missing(program, package);
  return *found;
}

std::string Tool::version() const {
  const Words command = Words{path().string()} + version_arguments;
  return first_line(
      remembered(key_of(command), [&] { return answer_to(command, package, environment); }));
}

Compiler Compiler::find() {
  Compiler compiler;
  compiler.command = compiler_command();
  compiler.version = compiler_version(compiler.command);
  const Words preprocess = compiler.command + Words{"-E", "-x", "c++", "-"};
  const Words extra = split_at_spaces(setting("PARSEBENCH_CXXFLAGS"));
  const std::string native =
      remembered(key_of(preprocess).add(compiler.version), [&] { return native_flag(preprocess); });
  // Hidden symbols and no PLT make a shared object's calls as cheap as a program's.
  compiler.flags = Words{"-std=c++20", "-O3"} + split_at_spaces(native) +
                   Words{"-DNDEBUG", "-fPIC", "-fvisibility=hidden", "-fno-plt"} + extra;
  compiler.include_folders =
      include_folders_in(remembered(key_of(preprocess).add(compiler.version).add(extra),
                                    [&] { return search_report(preprocess, extra); }));
  return compiler;
}

fs::path Library::header_path() const {
  for (const fs::path& folder : Compiler::find().include_folders) {
    if (exists(folder / header)) return (folder / header).lexically_normal();
  }
  missing(name, package);
}

std::string Library::macro(const std::string& macro_name) const {
  std::istringstream lines(read_file(header_path()));
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("#define")) continue;
    Words words = split_at_spaces(line);
    if (words.size() < 3 || words[1] != macro_name) continue;
    std::erase(words[2], '"');
    return words[2];
  }
  return "";
}

fs::path library_file(const std::string& name) {
  const Words command = compiler_command() + Words{"-print-file-name=" + name};
  std::error_code absent;
  return fs::canonical(first_line(answer_to(command, "g++")), absent);
}

std::vector<std::pair<std::string, std::string>> compiler_versions() {
  try {
    const Compiler compiler = Compiler::find();
    return {{"compiler of generated engines", compiler.version},
            {"flags of generated engines", fmt::to_string(fmt::join(compiler.flags, " "))}};
  } catch (const MissingTool&) {
    return {};  // building the engine reports what is missing
  }
}

}  // namespace parsebench
