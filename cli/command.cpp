#include "cli/command.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>

#include "bench/build_info.hpp"
#include "cli/messages.hpp"
#include "theory/errors.hpp"
#include "theory/suggest.hpp"

namespace parsebench {
namespace {

int fail(ExitStatus status, std::string_view message) {
  // Messages about a place in a file begin with that place, as editors expect.
  const bool has_place = message.find(": error: ") != std::string_view::npos;
  while (message.ends_with('\n')) message.remove_suffix(1);
  note(fmt::format("{}{}", has_place ? "" : "parsebench: ", message));
  return status;
}

}  // namespace

Command& Command::required(const std::string& name, std::string& value, const std::string& help) {
  app_.add_option(name, value, help)->required();
  return *this;
}

Command& Command::required(const std::string& name, std::vector<std::string>& values,
                           const std::string& help) {
  optional(name, values, help);
  app_.get_options().back()->required();
  return *this;
}

Command& Command::optional(const std::string& name, std::string& value, const std::string& help) {
  app_.add_option(name, value, help)->capture_default_str();
  return *this;
}

Command& Command::optional(const std::string& name, std::vector<std::string>& values,
                           const std::string& help) {
  CLI::Option* option = app_.add_option(name, values, help);
  if (name.starts_with('-')) option->delimiter(',')->allow_extra_args(false);
  return *this;
}

Command& Command::number(const std::string& name, std::uint64_t& value, const std::string& help,
                         std::uint64_t min, std::uint64_t max) {
  // CLI11 would read 010 as octal and let -1 wrap round.
  const auto store = [&value, name, min, max](const std::string& text) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc() && *end == '\0' && value >= min && value <= max) return;
    const std::string range = max == UINT64_MAX ? "up" : fmt::format("to {}", max);
    throw InputError(
        fmt::format("{} takes a whole number from {} {}, not '{}'", name, min, range, text));
  };
  CLI::Option* option = app_.add_option_function<std::string>(name, store, help)->type_name("N");
  if (value != 0) option->default_str(std::to_string(value));
  return *this;
}

Command& Command::seconds(const std::string& name, double& value, const std::string& help) {
  const auto store = [&value, name](const std::string& text) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || *end != '\0' || !std::isfinite(value) || value <= 0) {
      throw InputError(fmt::format(
          "{} takes a number of seconds above 0, such as 5 or 0.5, not '{}'", name, text));
    }
    // Clocks count nanoseconds in 64 bits, so the time is capped at about thirty years.
    value = std::min(value, 1e9);
  };
  app_.add_option_function<std::string>(name, store, help)->type_name("SECONDS");
  return *this;
}

Command& Command::choice(const std::string& name, std::string& value,
                         const std::vector<std::string>& choices, const std::string& help) {
  app_.add_option(name, value, help)->check(CLI::IsMember(choices))->capture_default_str();
  return *this;
}

Command& Command::flag(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag(name, value, help);
  return *this;
}

Command& Command::each(const std::string& name, const std::function<void(const std::string&)>& take,
                       const std::string& help) {
  const auto take_all = [take](const std::vector<std::string>& values) {
    for (const std::string& value : values) take(value);
  };
  app_.add_option_function<std::vector<std::string>>(name, take_all, help)->allow_extra_args(false);
  return *this;
}

bool Command::given(const std::string& name) const { return app_.count(name) > 0; }

Program::Program()
    : app_(std::make_unique<CLI::App>("LL or LR? Builds parsers (engines) from one grammar, checks "
                                      "that they agree, and times them.",
                                      "parsebench")) {
  app_->set_version_flag("--version", fmt::format("parsebench {}", build_info().version));
  app_->require_subcommand(0, 1);
}

Program::~Program() = default;

Command& Program::add(const std::string& name, const std::string& summary,
                      const std::string& example) {
  std::string footer = "Example:\n  ";
  for (const char c : example) footer += c == '\n' ? std::string("\n  ") : std::string(1, c);
  CLI::App* app = app_->add_subcommand(name, summary)->footer(footer);
  return *commands_.emplace_back(std::make_unique<Command>(*app));
}

Command& Program::add_internal(const std::string& name, const std::string& summary) {
  return *commands_.emplace_back(
      std::make_unique<Command>(*app_->add_subcommand(name, summary)->group("")));
}

int Program::parse_and_run(int argc, char** argv) {
  std::vector<std::string> names;
  names.reserve(commands_.size());
  for (const auto& command : commands_) names.push_back(command->app_.get_name());
  if (argc > 1 && argv[1][0] != '-' && std::count(names.begin(), names.end(), argv[1]) == 0) {
    throw InputError(fmt::format("there is no command '{}'{} (`parsebench --help` lists them)",
                                 argv[1], did_you_mean(argv[1], names)));
  }
  app_->parse(argc, argv);
  for (const auto& command : commands_) {
    if (command->app_.parsed()) return command->action_();
  }
  note(app_->help());
  return kExitBadInput;
}

int Program::run(int argc, char** argv) {
  try {
    const int status = parse_and_run(argc, argv);
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    return fail(kExitBadInput, "cannot write to standard output");
  } catch (const CLI::Success& request) {
    return app_->exit(request);
  } catch (const CLI::Error& error) {
    return fail(kExitBadInput, fmt::format("{} (--help shows the usage)", error.what()));
  } catch (const LimitError& error) {
    return fail(kExitLimit, error.what());
  } catch (const std::bad_alloc&) {
    return fail(kExitLimit, "out of memory");
  } catch (const std::exception& error) {
    return fail(kExitBadInput, error.what());
  }
}

}  // namespace parsebench
