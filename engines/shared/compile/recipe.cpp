#include "engines/shared/compile/recipe.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "engines/shared/compile/cache.hpp"
#include "system/environment.hpp"
#include "system/files.hpp"
#include "system/templates.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;
using Files = std::map<std::string, std::string>;
using Words = std::vector<std::string>;

constexpr const char* kObject = "parser.so";
constexpr const char* kDependencies = "headers.d";
constexpr const char* kSeconds = "seconds";

void append(Words& words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
}

void add_included_headers(const std::string& source, Files& files) {
  constexpr std::string_view kInclude = "#include \"";
  std::istringstream lines(source);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("#include \"engines/") && !line.starts_with("#include \"theory/"))
      continue;
    const std::string path = line.substr(kInclude.size(), line.rfind('"') - kInclude.size());
    const auto [file, is_new] = files.emplace(path, embedded_file(path));
    if (is_new) add_included_headers(file->second, files);
  }
}

// What -march=native depends on. It is part of the key, since machines may share a cache.
std::string processor() {
  std::ifstream lines("/proc/cpuinfo");
  std::string description;
  for (std::string line; std::getline(lines, line) && !line.empty();) {
    for (const char* field :
         {"vendor", "cpu family", "model", "flags", "Features", "CPU ", "isa"}) {
      if (line.starts_with(field)) description += line;
    }
  }
  return description;
}

std::chrono::milliseconds time_limit() {
  constexpr double kDefaultSeconds = 600;
  constexpr double kMostSeconds = 1e9;
  const char* text = std::getenv("PARSEBENCH_COMPILE_SECONDS");
  char* end = nullptr;
  const double seconds = text != nullptr ? std::strtod(text, &end) : kDefaultSeconds;
  if (!(seconds > 0 && seconds <= kMostSeconds) || (end != nullptr && *end != '\0')) {
    throw InputError("PARSEBENCH_COMPILE_SECONDS must be a positive number of seconds");
  }
  return std::chrono::milliseconds(static_cast<long long>(seconds * 1000));
}

[[noreturn]] void fail(const std::string& program, const ProgramResult& result) {
  constexpr std::size_t kMostShown = 2000;
  const std::string printed = result.errors + result.output;
  const auto mentions = [&printed](const char* words) {
    return printed.find(words) != printed.npos;
  };
  if (mentions("No space left on device") || mentions("Disk quota exceeded")) {
    throw InputError(cache_folder().string() + ": cannot write to the cache: the disk is full");
  }
  if (result.exit_status == 128 + SIGKILL || mentions("Killed") || mentions("out of memory") ||
      mentions("memory exhausted") || mentions("OutOfMemoryError") ||
      mentions("Could not reserve") || mentions("Could not allocate") ||
      mentions("insufficient memory")) {
    throw LimitError(program + " ran out of memory");
  }
  throw std::runtime_error(fmt::format("{} failed with status {}:\n{}", program, result.exit_status,
                                       printed.substr(0, kMostShown)));
}

// Returns the seconds that it took.
double run_step(const Words& command, const fs::path& folder, const ToolStep& step = {}) {
  const std::chrono::milliseconds limit = time_limit();
  ProgramOptions options{
      .folder = folder, .environment = step.tool.environment, .time_limit = limit};
  options.environment.insert({{"LC_ALL", "C.UTF-8"}, {"TMPDIR", "."}});
  const auto start = std::chrono::steady_clock::now();
  const ProgramResult result = run_program(command, options);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  const std::string program = fs::path(command[0]).filename().string();
  if (result.timed_out) {
    throw LimitError(fmt::format("{} took more than {} s; PARSEBENCH_COMPILE_SECONDS raises that",
                                 program, std::chrono::duration<double>(limit).count()));
  }
  if (result.succeeded()) return taken.count();
  if (step.explain_failure) step.explain_failure(result);
  fail(program, result);
}

// The absolute paths in a dependency file of `make`, which escapes space, # and $.
std::vector<fs::path> system_headers(const fs::path& dependency_file) {
  std::vector<fs::path> headers;
  std::istringstream words(read_file(dependency_file));
  for (std::string word, rest; words >> word;) {
    if (!word.starts_with('/')) continue;
    while (word.ends_with('\\') && words >> rest) word.replace(word.size() - 1, 1, ' ' + rest);
    std::string path;
    for (std::size_t i = 0; i < word.size(); ++i) {
      if (word.compare(i, 2, "\\#") == 0 || word.compare(i, 2, "$$") == 0) ++i;
      path += word[i];
    }
    headers.emplace_back(path);
  }
  return headers;
}

// All of a compiler's command but its input and output.
Words compile_command(const Recipe& recipe, const Compiler& compiler) {
  Words command = compiler.command;
  append(command, compiler.flags);
  append(command, recipe.flags);
  for (const Library& library : recipe.libraries) append(command, library.compile_flags());
  append(command, {"-w", "-pipe", "-I.", "-MD", "-MF", kDependencies});
  return command;
}

// The header to be precompiled, or nothing.
std::string prelude_of(const Recipe& recipe) {
  if (setting("PARSEBENCH_PRECOMPILE") != "1") return "";
  for (const Library& library : recipe.libraries) {
    if (library.heavy) return library.header_path().string();
  }
  return "";
}

// Returns a cache entry with prelude.hpp, its precompiled form, and the list of what it includes.
// It is the library's header that is compiled and not prelude.hpp, because Clang records the path
// of the file and the entry is renamed afterwards.
fs::path precompile(const std::string& prelude, Words command, const CacheKey& key) {
  append(command, {"-x", "c++-header", "-o", "prelude.hpp.gch", prelude});
  return cache_entry("prelude", key, [&](const fs::path& folder) {
    write_file_atomically(folder / "prelude.hpp", fmt::format("#include \"{}\"\n", prelude));
    run_step(command, folder);
    return system_headers(folder / kDependencies);
  });
}

}  // namespace

SharedObject build_shared_object(const Recipe& recipe) {
  Files files = recipe.files;
  for (const auto& [name, content] : recipe.files) add_included_headers(content, files);
  const Compiler compiler = Compiler::find();
  Words compile = compile_command(recipe, compiler);
  const std::string prelude = prelude_of(recipe);
  Words link{"-shared", "-o", kObject, recipe.source};
  for (const Library& library : recipe.libraries) append(link, library.link_flags());

  CacheKey common;
  common.add(compile).add(compiler.version).add(file_stamp(compile[0])).add(processor());
  for (const fs::path& folder : compiler.include_folders) common.add(folder.string());
  for (const Library& library : recipe.libraries) common.add(library.header_path().string());
  CacheKey key = common.add(prelude);
  key.add(link).add(setting("LIBRARY_PATH"));
  for (const auto& [name, content] : files) key.add(name).add(content);
  for (const ToolStep& step : recipe.steps) {
    key.add(file_stamp(step.tool.path())).add(step.tool.version()).add(step.arguments);
  }

  const fs::path entry = cache_entry(recipe.name, key, [&](const fs::path& folder) {
    for (const auto& [name, content] : files) {
      create_directories((folder / name).parent_path());
      write_file_atomically(folder / name, content);
    }
    for (const ToolStep& step : recipe.steps) {
      Words command{step.tool.path().string()};
      append(command, step.arguments);
      run_step(command, folder, step);
    }
    std::vector<fs::path> headers;
    if (!prelude.empty()) {
      const fs::path precompiled = precompile(prelude, compile, common);
      append(compile, {"-include", (precompiled / "prelude.hpp").string()});
      headers = system_headers(precompiled / kDependencies);
    }
    append(compile, link);
    write_file_atomically(folder / kSeconds, fmt::format("{}\n", run_step(compile, folder)));
    for (fs::path& header : system_headers(folder / kDependencies))
      headers.push_back(std::move(header));
    return headers;
  });

  SharedObject object{entry / kObject};
  std::istringstream(read_file(entry / kSeconds)) >> object.compile_seconds;
  return object;
}

}  // namespace parsebench
