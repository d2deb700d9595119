#include "cli/measuring_arguments.hpp"

#include <fmt/format.h>

#include <csignal>
#include <sstream>

#include "bench/output/report_program.hpp"
#include "cli/messages.hpp"
#include "cli/views/results_table.hpp"

namespace parsebench {
namespace {

// While it lives, Ctrl-C says where the finished results are before it ends the program.
class ResumeAdvice {
 public:
  explicit ResumeAdvice(const ResultsFolder& folder) {
    text = fmt::format(
        "\nInterrupted. What was finished is in {}; the same command with --resume goes on.\n",
        folder.path().string());
    before_ = std::signal(SIGINT, on_interrupt);
    if (before_ == SIG_IGN) std::signal(SIGINT, SIG_IGN);
  }
  ~ResumeAdvice() { std::signal(SIGINT, before_); }
  ResumeAdvice(const ResumeAdvice&) = delete;
  ResumeAdvice& operator=(const ResumeAdvice&) = delete;

 private:
  static void on_interrupt(int signal) {
    [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, text.data(), text.size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }

  static inline std::string text;
  void (*before_)(int) = nullptr;
};

// A run that timed nothing has not done what it was asked, whatever else went right.
int exit_status(const Results& results) {
  bool measured = false;
  bool limited = false;
  for (const Comparison& comparison : results.comparisons) {
    if (!comparison.agree) return kExitNo;
    for (const Cell& cell : comparison.cells) {
      measured = measured || cell.timed() || cell.is_census();
      limited = limited || cell.status == Status::limit;
    }
  }
  if (measured || results.shard_count > 0) return kExitFine;
  note("parsebench: nothing could be timed");
  return limited ? kExitLimit : kExitBadInput;
}

}  // namespace

void MeasuringArguments::add_to(Command& command) {
  command.flag("--quick", quick_, "Fewer and shorter rounds")
      .optional("--out", out_,
                "The folder for the results (default: a new one in parsebench-results/)")
      .flag("--resume", resume_, "Go on with an interrupted run")
      .flag("--overwrite", overwrite_, "Replace results that are in the folder")
      .flag("--no-report", no_report_, "Write results.json, and draw nothing")
      .optional("--shard", shard_,
                "I/N: measure only part I (from 1) of N; `merge` joins the parts")
      .number("--rounds", rounds_, "Rounds for every cell (default: 10, or 5 for slow cells)", 1,
              1000)
      .seconds("--min-time", min_time_s_, "Seconds that one sample takes at least (default: 0.02)")
      .number("--tokens", tokens_, "The size of generated and packaged corpora", 1)
      .number("--seed", seed_, "Of generated corpora");
  engines.add_limits_to(command);
}

Sampling MeasuringArguments::overrule(Sampling sampling) const {
  if (rounds_ > 0) sampling.rounds = sampling.rounds_if_slow = rounds_;
  if (min_time_s_ > 0) sampling.min_time_s = min_time_s_;
  sampling.limits = engines.limits(sampling.limits.seconds);
  return sampling;
}

Settings MeasuringArguments::settings() const {
  return {sampling().rounds, sampling().min_time_s, seed_, quick_, tokens_};
}

Shard MeasuringArguments::shard() const {
  if (shard_.empty()) return {};
  int index = 0;
  int count = 0;
  char slash = 0;
  std::istringstream text(shard_);
  if (text >> index >> slash >> count && text.eof() && slash == '/' && index >= 1 &&
      index <= count) {
    return {static_cast<std::uint64_t>(index), static_cast<std::uint64_t>(count)};
  }
  throw InputError(
      fmt::format("--shard takes I/N with I from 1 to N, such as 2/8, not '{}'", shard_));
}

int MeasuringArguments::measure(const Plan& plan) const {
  if (resume_ && overwrite_) throw InputError("--resume and --overwrite exclude each other");
  const Shard part = shard();
  ResultsFolder folder(out_, resume_      ? IfExists::resume
                             : overwrite_ ? IfExists::overwrite
                                          : IfExists::refuse);
  const ResumeAdvice advice(folder);
  note("Results go to " + folder.path().string());
  const Results results = measure_plan(plan, part, folder, note);
  const Summary summary = summarize(results);
  folder.save(results, summary);
  print_results(results, summary);
  fmt::print("Results: {}\n", folder.results_file().string());
  const int status = exit_status(results);
  if (!draws()) return status;
  try {
    draw_report(results, summary, folder.path());
  } catch (const std::runtime_error& error) {
    note(fmt::format("parsebench: {}\nThe results are kept; `parsebench report {}` draws them.",
                     error.what(), folder.results_file().string()));
    return status == kExitFine ? kExitBadInput : status;
  }
  return status;
}

void draw_report(const Results& results, const Summary& summary,
                 const std::filesystem::path& folder) {
  std::fflush(stdout);
  const ReportProgram program;
  note("Drawing the report");
  program.draw(results, summary, folder);
  fmt::print("Report:  {}\n", (folder / "report.html").string());
}

}  // namespace parsebench
