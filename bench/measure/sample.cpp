#include "bench/measure/sample.hpp"

#include <chrono>
#include <cstdlib>

#include "bench/measure/gauges.hpp"
#include "bench/random.hpp"
#include "engines/shared/compile/cache.hpp"
#include "engines/shared/compile/compiled_parser.hpp"
#include "engines/steps.hpp"

namespace parsebench {
namespace {

// A worker's messages come in pairs: a name, then a number or, for the report, text.
void send(Channel& channel, std::string_view name, std::optional<std::uint64_t> count) {
  if (!count) return;
  channel.send(name);
  channel.send_value(static_cast<double>(*count));
}

void send(Channel& channel, const TimerReading& reading) {
  channel.send("report");
  channel.send(reading.report);
  channel.send("ns");
  channel.send_value(reading.ns_per_pass);
}

void send(Channel& channel, const ParserSize& size) {
  send(channel, "states", size.states);
  send(channel, "table_bytes", size.table_bytes);
  send(channel, "code_bytes", size.code_bytes);
}

Sample receive(const WorkerResult& result) {
  if (result.failure && result.bad_input) throw InputError(result.failure->reason);
  Sample sample{result.failure};
  for (std::size_t i = 0; i + 1 < result.messages.size(); i += 2) {
    const std::string& name = result.messages[i];
    if (name == "report") {
      sample.reading.report = result.messages[i + 1];
    } else if (name == "ns") {
      sample.reading.ns_per_pass = result.value<double>(i + 1);
    } else if (name == "matches") {
      sample.output_matches = result.value<double>(i + 1) != 0;
    } else if (name == "peak_bytes") {
      sample.peak_bytes = static_cast<std::uint64_t>(result.value<double>(i + 1));
    } else {
      sample.metrics[name] = result.value<double>(i + 1);
    }
  }
  return sample;
}

// Parses every document, and writes their derivations one after the other.
class Pass {
 public:
  Pass(Parser& parser, const Workload& workload, std::span<const Document> documents,
       const Expected& expected, Reduction* out)
      : parser_(parser),
        workload_(workload),
        documents_(documents),
        expected_(expected),
        out_(out) {}

  void operator()() {
    std::size_t written = 0;
    for (const Document& document : documents_) {
      const Outcome outcome = workload_.parse(parser_, document, out_ + written);
      if (outcome.status != expected_.status) as_expected_ = false;
      if (outcome.status == Status::accepted) written += outcome.reductions;
    }
    written_ = written;
  }

  void clear_output() { std::fill_n(out_, expected_.reductions, 0); }
  bool verdicts_match() const { return as_expected_; }
  bool derivation_matches() const {
    return written_ == expected_.reductions && derivation_hash({out_, written_}) == expected_.hash;
  }

 private:
  Parser& parser_;
  Workload workload_;
  std::span<const Document> documents_;
  const Expected& expected_;
  Reduction* out_;
  bool as_expected_ = true;
  std::size_t written_ = 0;
};

void send_counts(Channel& channel, Pass& pass) {
  const HardwareCounter instructions(HardwareCounter::Event::instructions);
  const HardwareCounter branch_misses(HardwareCounter::Event::branch_misses);
  const Allocations allocations;
  pass();
  send(channel, "allocations", allocations.count());
  send(channel, "instructions", instructions.count());
  send(channel, "branch_misses", branch_misses.count());
}

void send_steps(Channel& channel, Parser& parser, std::span<const Document> documents,
                Reduction* out) {
  auto* stepping = dynamic_cast<SteppingParser*>(&parser);
  if (stepping == nullptr) return;
  StepCounter counter;
  for (const Document& document : documents)
    stepping->parse_steps(document.tokens.span(), out, counter);
  send(channel, "steps", counter.steps);
  send(channel, "stack_depth", counter.peak_depth);
}

void measure_parsing(Channel& channel, const Language& language, const SampleRequest& request,
                     std::span<const Document> documents, const Expected& expected,
                     Reduction* out) {
  const Workload& workload = request.tested.workload;
  const std::unique_ptr<Parser> parser = request.tested.engine->build(language);
  channel.set_time_limit(request.limits.seconds);
  if (workload.start == Workload::Start::tokens) {
    for (const Document& document : documents) parser->preload(document.tokens.span());
  }
  Pass pass(*parser, workload, documents, expected, out);
  pass.clear_output();
  const std::function<void()> timed = std::ref(pass);

  const StackDepth stack(channel.stack());
  PeakMemory memory;
  pass();
  const std::optional<std::uint64_t> peak_bytes = memory.bytes();
  if (request.with_counts) send(channel, "stack_bytes", stack.bytes());
  send(channel, "peak_bytes", peak_bytes);

  pass.clear_output();
  channel.set_time_limit(2 * request.limits.seconds + 20 * request.timer.min_time_s);
  send(channel, time_passes(request.timer, timed));
  const bool is_yardstick = request.tested.is_yardstick();
  if (is_yardstick && !pass.verdicts_match())
    throw std::runtime_error("its verdict changed when it was timed");
  send(channel, "matches", is_yardstick || (pass.verdicts_match() && pass.derivation_matches()));
  if (!request.with_counts) return;

  channel.set_time_limit(8 * request.limits.seconds);
  send(channel, parser->size());
  send_counts(channel, pass);
  send_steps(channel, *parser, documents, out);
}

namespace fs = std::filesystem;

// An empty compile cache inside the real one, for timing a build from scratch.
struct ScratchCache {
  // Also removes the scratch caches that interrupted runs left more than a day ago.
  ScratchCache() {
    const fs::path parent = cache_folder() / "scratch";
    std::error_code ignored;
    fs::create_directory(parent, cache_folder(), ignored);
    const auto yesterday = fs::file_time_type::clock::now() - std::chrono::hours(24);
    for (const auto& entry : fs::directory_iterator(parent, ignored)) {
      if (entry.last_write_time(ignored) < yesterday) fs::remove_all(entry.path(), ignored);
    }
    path = parent / "XXXXXX";
    if (mkdtemp(path.data()) == nullptr) {
      throw InputError(parent.string() + ": cannot make a folder there: " + std::strerror(errno));
    }
  }
  ~ScratchCache() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }
  ScratchCache(const ScratchCache&) = delete;
  ScratchCache& operator=(const ScratchCache&) = delete;

  std::string path;
};

}  // namespace

Sample sample_parsing(const Language& language, const SampleRequest& request,
                      std::span<const Document> documents, const Expected& expected) {
  const auto job = [&](Channel& channel) {
    // All forks have the same address layout. Shifting the stack, the heap and the output
    // differently in each round keeps a lucky or unlucky alignment out of the median.
    constexpr std::size_t kLine = 64;
    Random random(request.layout_seed);
    const auto shift = [&] { return kLine * (1 + random.below(kLine)); };
    *static_cast<volatile char*>(__builtin_alloca(shift())) = 0;
    std::vector<char> on_heap(shift());
    *static_cast<volatile char*>(on_heap.data()) = 0;
    const GuardedMemory output(reservable(kOutputBytes));
    measure_parsing(channel, language, request, documents, expected,
                    output.as<Reduction>() + shift() / sizeof(Reduction));
  };
  return receive(run_worker(job, request.limits.memory_bytes));
}

Sample sample_building(const Language& language, const SampleRequest& request) {
  const ScratchCache scratch;
  const auto job = [&](Channel& channel) {
    const Engine& engine = *request.tested.engine;
    setenv("PARSEBENCH_CACHE", scratch.path.c_str(), 1);
    engine.versions();  // done first, so that querying the tools' versions is not timed
    std::unique_ptr<Parser> parser;
    const std::function<void()> build = [&] {
      parser.reset();
      parser = engine.build(language);
    };
    TimerReading reading = time_passes({request.timer.name}, build);
    if (const auto* compiled = dynamic_cast<const CompiledParser*>(parser.get())) {
      const auto compile_ns = static_cast<std::uint64_t>(compiled->compile_seconds() * 1e9);
      const auto all_ns = static_cast<std::uint64_t>(reading.ns_per_pass);
      send(channel, "compile_ns", compile_ns);
      send(channel, "generate_ns", all_ns - std::min(all_ns, compile_ns));
    } else if (reading.ns_per_pass < request.timer.min_time_s * 1e9) {
      reading = time_passes(request.timer, build);
    }
    send(channel, reading);
    send(channel, parser->size());
  };
  return receive(run_worker(job, request.limits.memory_bytes));
}

}  // namespace parsebench
