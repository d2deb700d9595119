#include "engines/shared/compile/tools.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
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

constexpr std::chrono::minutes kQueryTimeLimit{2};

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

ProgramResult run_query(const Words& command, Environment environment = {}) {
  environment["LC_ALL"] = "C";
  return run_program(command, {.environment = environment, .time_limit = kQueryTimeLimit});
}

// All that the command prints, provided that it succeeds.
std::string output_of(const Words& command, const std::string& package,
                      const Environment& environment = {}) {
  const ProgramResult result = run_query(command, environment);
  if (result.succeeded()) return result.output + result.errors;
  throw MissingTool(fmt::format("{} does not work (Debian package: {}): {}", command[0], package,
                                first_line(result.output + result.errors)));
}

// A key that changes whenever the output of the command might.
CacheKey key_of(const Words& command) {
  CacheKey key;
  key.add(command).add(setting("CPATH")).add(setting("CPLUS_INCLUDE_PATH"));
  for (const std::string& word : command) {
    if (const auto program = find_program(word)) key.add(file_stamp(*program));
  }
  return key;
}

std::string cached_answer(const CacheKey& key, const std::function<std::string()>& compute) {
  const fs::path entry = cache_entry("tool", key, [&compute](const fs::path& folder) {
    write_file_atomically(folder / "answer", compute());
    return std::vector<fs::path>();
  });
  return read_file(entry / "answer");
}

// Not kept on disk: behind a wrapper such as ccache, the compiler can change without a trace.
std::string compiler_version(const Words& command) {
  static std::map<std::string, std::string> known;
  std::string& version = known[key_of(command).digest()];
  if (version.empty()) version = first_line(output_of(command + Words{"--version"}, "g++"));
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

// The flag that selects this processor's instructions, which differs between architectures. A flag
// counts as unsupported only if the compiler works without it and names it in its error.
std::string native_flag(const Words& preprocess) {
  output_of(preprocess, "g++");
  for (const char* flag : {"-march=native", "-mcpu=native"}) {
    const ProgramResult result = run_query(preprocess + Words{flag});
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
  if (const ProgramResult result = run_query(preprocess + extra);
      !extra.empty() && !result.succeeded()) {
    throw InputError("the compiler refuses PARSEBENCH_CXXFLAGS: " + first_line(result.errors));
  }
  return output_of(preprocess + extra + Words{"-v"}, "g++");
}

std::vector<fs::path> include_folders_in(const std::string& verbose_output) {
  std::vector<fs::path> folders;
  std::istringstream lines(verbose_output);
  std::string line;
  while (std::getline(lines, line) && !line.starts_with("#include <...>")) continue;
  while (std::getline(lines, line) && line.starts_with(' ')) folders.emplace_back(line.substr(1));
  return folders;
}

std::vector<fs::path> prefixes() {
  std::vector<fs::path> found;
  std::istringstream list(setting("CMAKE_PREFIX_PATH") + ':' + setting("CONDA_PREFIX"));
  for (std::string prefix; std::getline(list, prefix, ':');) {
    if (!prefix.empty()) found.push_back(fs::absolute(prefix));
  }
  return found;
}

std::optional<fs::path> prefix_of(const Library& library) {
  std::error_code unreadable;
  for (const fs::path& prefix : prefixes()) {
    if (exists(prefix / "include" / library.header, unreadable)) return prefix;
  }
  return std::nullopt;
}

// The file to link with, if the library is under a prefix. Taking the system's file for a prefix's
// headers would mix two versions, so a prefix that lacks the file is an error.
std::optional<fs::path> file_under_prefix(const Library& library) {
  const std::optional<fs::path> prefix = prefix_of(library);
  if (!prefix) return std::nullopt;
  std::vector<fs::path> folders{*prefix / "lib", *prefix / "lib64"};
  std::error_code absent;
  // Such as Debian's lib/x86_64-linux-gnu.
  for (const auto& entry : fs::directory_iterator(*prefix / "lib", absent)) {
    if (entry.path().filename().string().find("-linux-") != std::string::npos)
      folders.push_back(entry);
  }
  for (const char* extension : {".so", ".a"}) {
    for (const fs::path& folder : folders) {
      fs::path file = folder / ("lib" + library.link_name + extension);
      if (exists(file, absent)) return file;
    }
  }
  throw MissingTool(fmt::format("{} has the headers of {}, but no lib{}.so", prefix->string(),
                                library.name, library.link_name));
}

}  // namespace

fs::path Tool::path() const {
  if (const auto found = find_program(program)) return *found;
  for (const fs::path& prefix : prefixes()) {
    if (const auto found = find_program(prefix / "bin" / program)) return *found;
  }
  missing(program, package);
}

std::string Tool::version() const {
  const Words command = Words{path().string()} + version_arguments;
  return first_line(
      cached_answer(key_of(command), [&] { return output_of(command, package, environment); }));
}

Compiler Compiler::find() {
  Compiler compiler;
  compiler.command = compiler_command();
  compiler.version = compiler_version(compiler.command);
  const Words preprocess = compiler.command + Words{"-E", "-x", "c++", "-"};
  const Words extra = split_at_spaces(setting("PARSEBENCH_CXXFLAGS"));
  const std::string native = cached_answer(key_of(preprocess).add(compiler.version),
                                           [&] { return native_flag(preprocess); });
  // Hidden symbols and no PLT make a shared object's calls as cheap as a program's.
  compiler.flags = Words{"-std=c++20", "-O3"} + split_at_spaces(native) +
                   Words{"-DNDEBUG", "-fPIC", "-fvisibility=hidden", "-fno-plt"} + extra;
  compiler.include_folders =
      include_folders_in(cached_answer(key_of(preprocess).add(compiler.version).add(extra),
                                       [&] { return search_report(preprocess, extra); }));
  return compiler;
}

fs::path Library::header_path() const {
  if (const auto prefix = prefix_of(*this))
    return (*prefix / "include" / header).lexically_normal();
  for (const fs::path& folder : Compiler::find().include_folders) {
    if (exists(folder / header)) return (folder / header).lexically_normal();
  }
  missing(name, package);
}

Words Library::compile_flags() const {
  const std::optional<fs::path> prefix = prefix_of(*this);
  // Naming one of the compiler's own folders again would reorder them, and break #include_next.
  const auto is_standard = [&](const fs::path& folder) {
    return equivalent(folder, *prefix / "include");
  };
  if (!prefix || std::ranges::any_of(Compiler::find().include_folders, is_standard))
    return extra_flags;
  return extra_flags + Words{"-isystem", *prefix / "include"};
}

Words Library::link_flags() const {
  if (link_name.empty()) return {};
  const std::optional<fs::path> found = file_under_prefix(*this);
  if (!found) return {"-l" + link_name};
  return {*found, "-Xlinker", "-rpath", "-Xlinker", found->parent_path()};
}

fs::path Library::file() const {
  std::optional<fs::path> found = file_under_prefix(*this);
  if (!found) {
    const Words command = compiler_command() + Words{"-print-file-name=lib" + link_name + ".so"};
    found = first_line(output_of(command, "g++"));
  }
  std::error_code absent;
  return fs::canonical(*found, absent);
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
