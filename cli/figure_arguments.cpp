#include "cli/figure_arguments.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <cstdio>
#include <map>

#include "bench/shipped_grammars.hpp"
#include "cli/messages.hpp"
#include "engines/shared/compile/tools.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kDefaultLimit = 1000;
constexpr std::size_t kDefaultSlideLimit = 200;
// The layout of a large graph takes Graphviz minutes.
constexpr std::size_t kDefaultDrawnStates = 50;
constexpr std::size_t kHighestLimit = 100'000;

const std::map<std::string, std::string> kFormatOfExtension{
    {"", "text"},        {".txt", "text"},          {".json", "json"},
    {".md", "markdown"}, {".markdown", "markdown"}, {".csv", "csv"},
    {".tex", "latex"},   {".dot", "dot"},           {".gv", "dot"},
    {".svg", "svg"},     {".pdf", "pdf"},           {".html", "html"},
    {".htm", "html"}};

std::string lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

void refuse_to_replace(const std::string& out, const std::string& source, const char* what) {
  std::error_code absent;
  if (std::filesystem::is_regular_file(out, absent) &&
      std::filesystem::equivalent(out, source == "-" ? "/dev/stdin" : source, absent)) {
    throw InputError(fmt::format("{}: --out would replace the {}; name another file", out, what));
  }
}

// `format` is svg or pdf. Throws MissingTool, or LimitError if Graphviz takes too long.
std::string draw_with_graphviz(const std::string& dot, const std::string& format) {
  constexpr std::chrono::seconds kDrawingTime{60};
  const Tool tool{"dot", "graphviz"};
  ProgramResult result = run_program({tool.path().string(), "-T" + format},
                                     {.input = dot, .time_limit = kDrawingTime});
  if (result.timed_out) {
    throw LimitError(fmt::format(
        "Graphviz did not finish in {} seconds; lower --limit, or take --format dot and run it "
        "yourself",
        kDrawingTime.count()));
  }
  if (!result.succeeded()) throw InputError("Graphviz failed: " + result.errors);
  return std::move(result.output);
}

}  // namespace

std::vector<std::string> FigureArguments::all() {
  return {"text", "json", "markdown", "csv", "latex", "beamer", "dot", "svg", "pdf"};
}

void FigureArguments::add_to(Command& command, const std::string& things,
                             std::vector<std::string> formats) {
  command_ = &command;
  formats_ = std::move(formats);
  command
      .choice("--format", format_, formats_,
              "The output format (by default, the extension of --out decides)")
      .flag("--standalone", standalone_, "For latex and beamer: write a complete document")
      .optional("--out", out_, "Write to this file, not to standard output")
      .number(
          "--limit", limit_,
          fmt::format("Show at most this many {} (default {}; for beamer {}{})", things,
                      kDefaultLimit, kDefaultSlideLimit,
                      is_graph_ ? fmt::format("; for svg and pdf {}", kDefaultDrawnStates) : ""),
          1, kHighestLimit);
}

void FigureArguments::add_for_graph_to(Command& command, const std::string& things) {
  is_graph_ = true;
  add_to(command, things);
}

void FigureArguments::check(const std::string& grammar, const std::string& input) const {
  if (out_ != "-") {
    refuse_to_replace(out_, find_grammar(grammar), "grammar");
    refuse_to_replace(out_, input, "input");
  }
  if (format() == "pdf" && (out_.empty() || out_ == "-") && isatty(STDOUT_FILENO) != 0) {
    throw InputError("a terminal cannot show a PDF; add --out FILE.pdf");
  }
}

std::string FigureArguments::format() const {
  if (command_->given("--format")) return format_;
  const std::string extension = std::filesystem::path(out_).extension();
  const auto known = kFormatOfExtension.find(lower_case(extension));
  const auto is_offered = [this](const std::string& format) {
    return std::find(formats_.begin(), formats_.end(), format) != formats_.end();
  };
  if (known == kFormatOfExtension.end()) {
    std::string offered;
    for (const auto& [ending, format] : kFormatOfExtension) {
      if (!ending.empty() && is_offered(format)) offered += " " + ending;
    }
    throw InputError(
        fmt::format("{}: no format has the extension {}; give --format, or use one of{}", out_,
                    extension, offered));
  }
  if (!is_offered(known->second)) {
    throw InputError(fmt::format("{}: this command has no {} format (--help lists its formats)",
                                 out_, known->second));
  }
  return known->second;
}

std::size_t FigureArguments::limit() const {
  if (limit_ != 0) return limit_;
  if (is_graph_ && (format() == "svg" || format() == "pdf")) return kDefaultDrawnStates;
  return format() == "beamer" ? kDefaultSlideLimit : kDefaultLimit;
}

void FigureArguments::emit(const std::function<Figures()>& figures,
                           const WriteContent& json) const {
  if (format() == "json") return write(json);
  const Figures made = figures();
  if (format() == "svg" || format() == "pdf") {
    return emit(draw_with_graphviz(to_dot(made), format()));
  }
  emit(write_figures(made, format(), standalone_, out_.empty() && wants_colour(stdout)));
  if (format() != "csv") return;
  // CSV has no place for notes, so they go to standard error.
  for (const Figure& figure : made) {
    if (figure.supporting) continue;
    for (const Text& line : figure.notes) note("note: " + line.plain());
  }
}

void FigureArguments::emit(const std::string& content) const {
  write([&](std::FILE* file) { std::fwrite(content.data(), 1, content.size(), file); });
}

void FigureArguments::write(const WriteContent& content) const {
  if (!out_.empty() && out_ != "-") return write_output_file(out_, content);
  content(stdout);
  std::fflush(stdout);
}

}  // namespace parsebench
