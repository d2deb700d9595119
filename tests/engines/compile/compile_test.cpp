// Running programs, the cache, and recipes.
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/codegen/pattern_text.hpp"
#include "engines/shared/compile/cache.hpp"
#include "engines/shared/compile/compiled_parser.hpp"
#include "system/native/sha256.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/parsing.hpp"

namespace parsebench::testing {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

template <class Error, class Action>
std::string message_of(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

template <class Condition>
bool soon(const Condition& holds) {
  for (int tries = 0; tries < 2000 && !holds(); ++tries) std::this_thread::sleep_for(10ms);
  return holds();
}

// Each test has a cache of its own, at an awkward path.
class Compile : public ::testing::Test {
 protected:
  void SetUp() override { create_directories(folder); }
  void TearDown() override { remove_all(folder); }

  // A program that starts another, as a compiler does, and notes that one's number.
  std::vector<std::string> family() const {
    return {"sh", "-c", "sleep 600 & echo $! > \"$0.new\"; mv \"$0.new\" \"$0\"; wait", child_file};
  }
  bool child_has_ended() const {
    std::ifstream status("/proc/" + std::to_string(std::stoi(read_file(child_file))) + "/stat");
    std::string number;
    std::string name;
    std::string state;
    return !(status >> number >> name >> state) || state == "Z";
  }

  fs::path entry(const std::string& key, const std::vector<fs::path>& used = {}) {
    return cache_entry("test", CacheKey().add(key), [&](const fs::path& draft) {
      ++fills;
      write_file_atomically(draft / "file", key);
      return used;
    });
  }

  const fs::path folder =
      fs::temp_directory_path() / ("parsebench 'test\" $ORIGIN " + std::to_string(getpid()));
  const fs::path child_file = folder / "child";
  const Variable cache{"PARSEBENCH_CACHE", folder / "cache"};
  int fills = 0;
};

TEST_F(Compile, AProgramGetsItsArgumentsAsTheyAre) {
  EXPECT_EQ(run_program({"printf", "%s|", "a b", "$HOME;*", "'"}).output, "a b|$HOME;*|'|");
}

TEST_F(Compile, AProgramGetsItsInputFolderAndEnvironment) {
  const std::string large(1 << 20, 'x');
  const ProgramResult result =
      run_program({"sh", "-c", "cat; printf %s \"$WORD\" >&2; : > here; exit 7"},
                  {.folder = folder, .input = large, .environment = {{"WORD", "set"}}});
  EXPECT_EQ(result.output, large);
  EXPECT_EQ(result.errors, "set");
  EXPECT_EQ(result.exit_status, 7);
  EXPECT_TRUE(exists(folder / "here"));
  EXPECT_THROW(run_program({"parsebench-no-such-program"}), InputError);
  EXPECT_THROW(run_program({"true"}, {.folder = folder / "absent"}), InputError);
}

TEST_F(Compile, TheTimeLimitEndsAProgramAndItsChildren) {
  EXPECT_TRUE(run_program(family(), {.time_limit = 1500ms}).timed_out);
  EXPECT_TRUE(soon([&] { return child_has_ended(); }));
}

TEST_F(Compile, AProgramAndItsChildrenEndWithTheCaller) {
  const pid_t caller = fork();
  if (caller == 0) _exit(run_program(family()).exit_status);
  const bool started = soon([&] { return exists(child_file); });
  EXPECT_TRUE(started && !child_has_ended());
  kill(caller, SIGKILL);
  waitpid(caller, nullptr, 0);
  EXPECT_TRUE(soon([&] { return child_has_ended(); }));
}

TEST_F(Compile, WhatIsMissingIsNamedWithItsPackage) {
  EXPECT_EQ(message_of<MissingTool>([] {
              Tool{"parsebench-no-such-tool", "tools"}.path();
            }),
            "parsebench-no-such-tool is not installed (Debian package: tools)");
  EXPECT_EQ(message_of<MissingTool>([] {
              Library{"Such", "libsuch-dev", "no/such.h"}.header_path();
            }),
            "Such is not installed (Debian package: libsuch-dev)");
}

TEST_F(Compile, AToolIsAskedForItsVersionOnlyWhenItHasChanged) {
  const Tool tool{folder / "tool", "tools"};
  const auto install = [&](const std::string& version) {
    write_file_atomically(tool.program, "#!/bin/sh\necho >> \"$0.runs\"; echo " + version + '\n');
    fs::permissions(tool.program, fs::perms::owner_all);
  };
  install("1.0");
  EXPECT_EQ(tool.version() + tool.version(), "1.01.0");
  EXPECT_EQ(read_file(tool.program + ".runs"), "\n");
  install("1.10");
  EXPECT_EQ(tool.version(), "1.10");
}

TEST_F(Compile, AnEntryIsMadeOnceForEachKey) {
  EXPECT_EQ(entry("a"), entry("a"));
  EXPECT_EQ(read_file(entry("b") / "file"), "b");
  EXPECT_EQ(fills, 2);
  EXPECT_NE(CacheKey().add("ab").add("c").digest(), CacheKey().add("a").add("bc").digest());
  EXPECT_EQ(sha256("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST_F(Compile, ADamagedOrStaleEntryIsMadeAgain) {
  const fs::path header = folder / "header";
  write_file_atomically(header, "old");
  const fs::path made = entry("content", {header});
  const std::vector<std::function<void()>> harms{
      [&] { resize_file(made / "file", 3); },
      [&] { write_file_atomically(made / "file", "CONTENT"); },
      [&] { remove(made / "file"); },
      [&] { resize_file(made / "manifest", 9); },
      [&] { resize_file(made / "manifest", 0); },
      [&] { remove(made / "manifest"); },
      [&] { write_file_atomically(header, "newer"); }};
  for (const auto& harm : harms) {
    harm();
    fills = 0;
    EXPECT_EQ(read_file(entry("content", {header}) / "file"), "content");
    EXPECT_EQ(fills, 1);
  }
}

TEST_F(Compile, AnEntryThatWasNotFinishedIsNeverUsed) {
  const auto half = [](const fs::path& draft) { write_file_atomically(draft / "half", ""); };
  const pid_t killed = fork();
  if (killed == 0) {
    cache_entry("test", CacheKey().add("a"), [&](const fs::path& draft) -> std::vector<fs::path> {
      half(draft);
      _exit(1);
    });
  }
  waitpid(killed, nullptr, 0);
  EXPECT_THROW(cache_entry("test", CacheKey().add("b"),
                           [&](const fs::path& draft) -> std::vector<fs::path> {
                             half(draft);
                             throw LimitError("stopped");
                           }),
               LimitError);
  EXPECT_FALSE(exists(entry("a") / "half") || exists(entry("b") / "half"));
  EXPECT_EQ(fills, 2);
}

TEST_F(Compile, OfSeveralProcessesOneMakesTheEntry) {
  std::vector<pid_t> processes(6);
  for (pid_t& process : processes) {
    process = fork();
    if (process != 0) continue;
    const fs::path made = cache_entry("test", CacheKey(), [&](const fs::path& draft) {
      std::ofstream(folder / "makers", std::ios::app) << 'x';
      std::this_thread::sleep_for(100ms);
      write_file_atomically(draft / "file", "whole");
      return std::vector<fs::path>();
    });
    _exit(read_file(made / "file") == "whole" ? 0 : 1);
  }
  for (const pid_t process : processes) {
    int status = -1;
    waitpid(process, &status, 0);
    EXPECT_EQ(status, 0);
  }
  EXPECT_EQ(read_file(folder / "makers"), "x");
}

TEST_F(Compile, TheCacheIsPrivate) {
  EXPECT_EQ(status(entry("a")).permissions(), fs::perms::owner_all);
  EXPECT_EQ(status(cache_folder()).permissions(), fs::perms::owner_all);
  permissions(folder / "cache", fs::perms::all);
  EXPECT_NE(message_of<InputError>([&] { entry("a"); }).find("other users can write to it"),
            std::string::npos);
}

TEST_F(Compile, TheCacheIsUnderXdgCacheHomeUnlessNamed) {
  const Variable unnamed("PARSEBENCH_CACHE", "");
  const Variable home("XDG_CACHE_HOME", folder);
  EXPECT_EQ(cache_folder(), folder / "parsebench");
}

// Its parser accepts everything, with the one reduction NUMBER.
Recipe tiny_recipe() {
  return {.name = "tiny", .files = {{"parser.cpp", R"(
#include "engines/shared/compile/runtime/exports.hpp"
#include <number.h>
parsebench::Outcome parsebench_parse_tokens(void*, const std::uint16_t*, std::size_t,
                                            parsebench::Reduction* out) {
  *out = NUMBER + MORE;
  return parsebench::Outcome::accept(1);
})"}}};
}

TEST_F(Compile, AParserIsRebuiltWhenItsSourceFlagsOrSystemHeadersChange) {
  const Language language(grammar_of("S -> a"));
  const fs::path include =
      fs::temp_directory_path() / ("parsebench #$ include " + std::to_string(getpid()));
  create_directories(include);
  const Variable search("CPLUS_INCLUDE_PATH", include);
  write_file_atomically(include / "number.h", "#define NUMBER 1\n");
  Recipe recipe = tiny_recipe();
  const auto number = [&](const char* flags) {
    const Variable extra("PARSEBENCH_CXXFLAGS", flags);
    CompiledParser parser(language, recipe);
    EXPECT_GT(parser.size().code_bytes, 0U);
    EXPECT_GT(parser.compile_seconds(), 0);
    EXPECT_EQ(read_file(parser.source_folder() / "parser.cpp"), recipe.files["parser.cpp"]);
    return parse_text(parser, "a").reductions.at(0);
  };
  EXPECT_EQ(number("-DMORE=0"), 1);
  EXPECT_EQ(number("-DMORE=10"), 11);
  write_file_atomically(include / "number.h", "#define NUMBER 200\n");
  EXPECT_EQ(number("-DMORE=10"), 210);
  recipe.files["parser.cpp"].insert(0, "#undef MORE\n#define MORE 5");
  EXPECT_EQ(number("-DMORE=10"), 205);
  create_directories(include / "other");
  write_file_atomically(include / "other" / "number.h", "#define NUMBER 300\n");
  const Variable earlier("CPATH", include / "other");
  EXPECT_EQ(number("-DMORE=10"), 305);
  remove_all(include);
}

TEST_F(Compile, ABadFlagIsNamed) {
  const Variable flags("PARSEBENCH_CXXFLAGS", "--no-such-flag");
  const std::string message = message_of<InputError>([] { Compiler::find(); });
  EXPECT_NE(message.find("PARSEBENCH_CXXFLAGS"), std::string::npos) << message;
  EXPECT_NE(message.find("--no-such-flag"), std::string::npos) << message;
}

TEST_F(Compile, AWrappersVersionAndAFailedProbeAreNotRemembered) {
  const std::string wrapper = folder / "wrapper";
  write_file_atomically(wrapper, R"(#!/bin/sh
case "$*" in --version) cat "$0.version";; *native*) test -e "$0.works" || kill -9 $$;; esac
)");
  fs::permissions(wrapper, fs::perms::owner_all);
  const Variable named("CXX", wrapper);
  const auto in_a_new_process = [&] {
    const pid_t child = fork();
    if (child == 0) {
      write_file_atomically(
          folder / "found", message_of<std::runtime_error>([] {
            const Compiler compiler = Compiler::find();
            throw std::runtime_error(compiler.version + ' ' + compiler.flags.at(2));
          }));
      _exit(0);
    }
    waitpid(child, nullptr, 0);
    return read_file(folder / "found");
  };
  write_file_atomically(wrapper + ".version", "12");
  EXPECT_NE(in_a_new_process().find("no answer about -march=native"), std::string::npos);
  write_file_atomically(wrapper + ".works", "");
  EXPECT_EQ(in_a_new_process(), "12 -march=native");
  write_file_atomically(wrapper + ".version", "13");
  EXPECT_EQ(in_a_new_process(), "13 -march=native");
}

TEST(PatternText, Re2cGetsCountedRepeatsAsTheyAre) {
  const auto text = [](const std::string& pattern, PatternNotation notation) {
    const Grammar grammar = grammar_of("%token T /" + pattern + "/\n%skip / /\nS -> T");
    for (const LexRule& rule : grammar.lex_rules) {
      if (rule.terminal) return pattern_text(rule.pattern, notation);
    }
    return std::string();
  };
  EXPECT_EQ(text("[a-c]{2,500}", PatternNotation::re2c), "[a-c]{2,500}");
  EXPECT_EQ(text("[a-c]{3,}", PatternNotation::re2c), "[a-c]{3,}");
  EXPECT_EQ(text("[a-c]{1,3}", PatternNotation::antlr), "[a-c] [a-c]? [a-c]?");
}

TEST_F(Compile, AFailedStepSaysWhy) {
  EXPECT_NE(
      message_of<std::runtime_error>([] { build_shared_object(tiny_recipe()); }).find("number.h"),
      std::string::npos);
  const Variable seconds("PARSEBENCH_COMPILE_SECONDS", "0.1");
  EXPECT_EQ(message_of<LimitError>([] {
              build_shared_object({.name = "slow", .steps = {{{"sleep", "coreutils"}, {"600"}}}});
            }),
            "sleep took more than 0.1 s; PARSEBENCH_COMPILE_SECONDS raises that");
}

TEST(Escape, UsersTextStaysText) {
  EXPECT_EQ(comment_text("a */ b /*/ %} é"), "a * / b / * / % } é");
  EXPECT_EQ(comment_text("one\ntwo\\ "), "one<0A>two\\ .");
  EXPECT_EQ(identifier("r", 3, "E'"), "r3_E_prime");
  EXPECT_EQ(identifier("T", 7, "<имя class-2>"), "T7_class_2");
}

}  // namespace
}  // namespace parsebench::testing
