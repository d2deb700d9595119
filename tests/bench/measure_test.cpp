#include <gtest/gtest.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <cstring>

#include "bench/measure/gauges.hpp"
#include "bench/measure/measure_comparison.hpp"
#include "bench/measure/time_left.hpp"
#include "bench/worker/worker.hpp"
#include "tests/bench/faulty_engines.hpp"

namespace parsebench::testing {
namespace {

Comparison measured(const Fault& fault, const std::vector<std::string>& texts = {"id + id"},
                    EngineInfo::Role role = EngineInfo::Role::contestant, double seconds = 60) {
  const TestEngines fixture(fault, role);
  Comparison comparison{{"g", "in"}};
  BenchmarkLog log;
  measure_parsing(fixture.language, {fixture.engines, {kTokensWorkload}, {2, 2, 0.001, {seconds}}},
                  {"test", fixture.documents(texts)}, comparison, {log, [](const auto&) {}, [] {}});
  return comparison;
}

std::vector<std::size_t> sample_counts(const Comparison& comparison) {
  std::vector<std::size_t> counts;
  counts.reserve(comparison.cells.size());
  for (const Cell& cell : comparison.cells) counts.push_back(cell.samples_ns.size());
  return counts;
}

// The cross-check and the warm-up each parse once in their own process, so a second call is timed.
Fault when_timed(const Fault& fault) {
  return [fault, calls = 0](auto tokens, Reduction* out, Outcome& outcome) mutable {
    if (++calls > 1) fault(tokens, out, outcome);
  };
}

// A number that all forks share.
class SharedCount {
 public:
  SharedCount() = default;
  ~SharedCount() { munmap(count_, sizeof *count_); }
  SharedCount(const SharedCount&) = delete;
  SharedCount& operator=(const SharedCount&) = delete;
  int& operator*() const { return *count_; }

 private:
  int* count_ = static_cast<int*>(
      mmap(nullptr, sizeof(int), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
};

using Counts = std::vector<std::size_t>;

TEST(Measure, ADisagreementGetsNoTiming) {
  const Fault wrong = [](auto, Reduction* out, auto&) { out[0] = 5; };
  for (const Fault& fault : {wrong, when_timed(wrong)}) {
    const Comparison comparison = measured(fault);
    EXPECT_FALSE(comparison.agree);
    EXPECT_NE(comparison.disagreement.find("faulty"), std::string::npos);
    EXPECT_EQ(sample_counts(comparison), (Counts{0, 0, 0}));
  }
}

TEST(Measure, ACrashOrAHangIsOneLabelledCell) {
  const Fault crash = [](auto&&...) { std::abort(); };
  const Fault hang = [](auto&&...) { pause(); };
  for (const auto& [fault, status] :
       {std::pair(crash, Status::crashed), std::pair(when_timed(crash), Status::crashed),
        std::pair(hang, Status::limit), std::pair(when_timed(hang), Status::limit)}) {
    const Comparison comparison = measured(fault, {"id + id"}, EngineInfo::Role::contestant, 0.5);
    EXPECT_TRUE(comparison.agree);
    EXPECT_EQ(comparison.cells[2].status, status);
    EXPECT_EQ(sample_counts(comparison), (Counts{2, 2, 0}));
  }
}

TEST(Measure, AFailureInALateRoundKeepsTheRoundsBeforeItAndGivesNoTime) {
  const SharedCount is_late;
  const TestEngines fixture([&](auto&&...) {
    if (*is_late != 0) std::abort();
  });
  Comparison comparison{{"g", "in"}};
  BenchmarkLog log;
  measure_parsing(fixture.language, {fixture.engines, {kTokensWorkload}, {4, 4, 0.001}},
                  {"test", fixture.documents({"id"})}, comparison,
                  {log, [](const auto&) {}, [&] { *is_late = comparison.rounds_done == 2; }});
  const Cell& failed = comparison.cells[2];
  EXPECT_EQ(sample_counts(comparison), (Counts{4, 4, 0}));
  EXPECT_EQ(failed.status, Status::crashed);
  EXPECT_TRUE(failed.reason.starts_with("in round 3: it died")) << failed.reason;
  EXPECT_EQ(failed.samples_before_failure_ns.size(), 2);
}

TEST(Measure, AYardstickIsTimedWhateverItWrites) {
  const Comparison comparison = measured([](auto, Reduction* out, auto&) { out[0] = 99; }, {"id"},
                                         EngineInfo::Role::yardstick);
  EXPECT_EQ(sample_counts(comparison), (Counts{2, 2, 2}));
  EXPECT_EQ(comparison.cells[2].derivation_hash, "");
}

TEST(Measure, RejectedFilesAreLeftOutAndNamed) {
  const Comparison comparison = measured([](auto&&...) {}, {"id", "id id", "( num )"});
  EXPECT_EQ(std::tuple(comparison.files, comparison.tokens, comparison.reductions),
            std::tuple(2, 4, 6));
  EXPECT_EQ(comparison.notes,
            std::vector<std::string>{"in:1:4: rejected by the engines, and so not timed"});
  EXPECT_EQ(sample_counts(comparison), (Counts{2, 2, 2}));
}

// Thirty short files, and `count` files of three tokens.
std::vector<std::string> with_odd_files(std::size_t count) {
  std::vector<std::string> texts(30, "id + id + id");
  texts.insert(texts.begin() + 1, count, "( id )");
  return texts;
}

Fault on_odd_files(const Fault& fault) {
  return [fault](auto tokens, Reduction* out, Outcome& outcome) {
    if (tokens.size() == 3) fault(tokens, out, outcome);
  };
}

void give_no_verdict(std::span<const Token>, Reduction*, Outcome& outcome) {
  outcome = {.status = Status::not_applicable, .ambiguous = true};
}

TEST(Coverage, AFileWithoutAVerdictIsLeftOutForAll) {
  for (const auto& [fault, cause] :
       {std::pair<Fault, const char*>(give_no_verdict, "more than one derivation"),
        {[](auto&&...) { throw LimitError("too deep"); }, "too deep"},
        {[](auto&&...) { pause(); }, "more than 0.5 s"}}) {
    const Comparison comparison =
        measured(on_odd_files(fault), with_odd_files(2), EngineInfo::Role::contestant, 0.5);
    EXPECT_EQ(sample_counts(comparison), (Counts{2, 2, 2}));
    EXPECT_EQ(std::tuple(comparison.files, comparison.tokens, comparison.offered_files,
                         comparison.offered_tokens),
              std::tuple(30, 150, 32, 156));
    ASSERT_EQ(comparison.notes.size(), 1);
    EXPECT_NE(comparison.notes[0].find(cause), std::string::npos) << comparison.notes[0];
  }
}

TEST(Coverage, OneFileIsExcusedWhateverItsShareUnlessItIsTheOnlyOne) {
  const Fault fault = on_odd_files(give_no_verdict);
  EXPECT_EQ(sample_counts(measured(fault, {"( id )", "id"})), (Counts{2, 2, 2}));
  EXPECT_EQ(sample_counts(measured(fault, {"( id )"})), (Counts{2, 2, 0}));
}

TEST(Coverage, SomeFailuresCostTheEngineItsOwnCell) {
  using Role = EngineInfo::Role;
  const struct {
    Fault fault;
    std::size_t odd_files;
    Role role;
    Status status;
  } cases[] = {
      {give_no_verdict, 6, Role::contestant, Status::not_applicable},
      {give_no_verdict, 1, Role::control, Status::not_applicable},
      {[](auto, auto, Outcome& outcome) { outcome = Outcome::reject(); }, 1, Role::yardstick,
       Status::rejected},
      {[](auto&&...) { std::abort(); }, 1, Role::contestant, Status::crashed},
      {[](auto&&...) { pause(); }, 3, Role::contestant, Status::limit},
      {[](auto&&...) { usleep(200'000); }, 4, Role::contestant, Status::limit},
  };
  for (const auto& one : cases) {
    const Comparison comparison =
        measured(on_odd_files(one.fault), with_odd_files(one.odd_files), one.role, 0.5);
    SCOPED_TRACE(comparison.cells[2].reason);
    EXPECT_EQ(sample_counts(comparison), (Counts{2, 2, 0}));
    EXPECT_EQ(comparison.cells[2].status, one.status);
    EXPECT_EQ(comparison.files, comparison.offered_files);
  }
}

TEST(Measure, AnEngineIsBuiltOnceAndAgainOnlyIfItsProcessIsLost) {
  const TestEngines fixture([](auto&&...) {});
  for (const bool kills : {false, true}) {
    const SharedCount builds;
    const SharedCount builder;
    Registry registry;
    registry.add({.name = "counted"}, [&](const Language& language) {
      ++*builds;
      *builder = getpid();
      return fixture.engines[0]->build(language);
    });
    Comparison comparison{{"g", "in"}};
    BenchmarkLog log;
    const auto round_done = [&] {
      if (!kills || comparison.rounds_done != 1) return;
      kill(*builder, SIGKILL);
      siginfo_t ignored;
      waitid(P_PID, *builder, &ignored, WEXITED | WNOWAIT);
    };
    measure_parsing(fixture.language, {registry.all(), default_workloads(), {3, 3, 0.001}},
                    {"test", fixture.documents({"id"})}, comparison,
                    {log, [](const auto&) {}, round_done});
    EXPECT_EQ(sample_counts(comparison), (Counts{3, 3}));
    EXPECT_EQ(*builds, kills ? 2 : 1);
  }
}

TEST(Measure, ASlowCacheIsFilledOnceForTheLaterRoundsAndCountsAsMemory) {
  constexpr std::size_t kCache = 8 << 20;
  const SharedCount fills;
  const TestEngines fixture([&, cache = std::vector<char>()](auto&&...) mutable {
    if (!cache.empty()) return;
    cache.assign(kCache, 'x');
    ++*fills;
    usleep(300'000);
  });
  Comparison comparison{{"g", "in"}};
  BenchmarkLog log;
  measure_parsing(fixture.language, {{fixture.engines.back()}, {kTokensWorkload}, {6, 6, 0.001}},
                  {"test", fixture.documents({"id"})}, comparison,
                  {log, [](const auto&) {}, [] {}});
  EXPECT_EQ(sample_counts(comparison), Counts{6});
  EXPECT_EQ(*fills, 3);  // the cross-check, the first round, and the engine's process
  EXPECT_GT(comparison.cells[0].peak_bytes.value_or(0), kCache * 3 / 4);
}

TEST(Measure, PagesOfTheBuiltEngineAreCopiedInTheWarmUpAndAreNotPeakMemory) {
  constexpr long kBytes = 16 << 20;
  const SharedCount late_faults;
  const TestEngines fixture(
      [&, table = std::vector<char>(kBytes, 'x'), calls = 0](auto&&...) mutable {
        rusage before{};
        rusage after{};
        getrusage(RUSAGE_SELF, &before);
        std::memset(table.data(), ++calls, table.size());
        getrusage(RUSAGE_SELF, &after);
        if (calls > 1) *late_faults += static_cast<int>(after.ru_minflt - before.ru_minflt);
      });
  Comparison comparison{{"g", "in"}};
  BenchmarkLog log;
  measure_parsing(fixture.language, {{fixture.engines.back()}, {kTokensWorkload}, {1, 1, 0.001}},
                  {"test", fixture.documents({"id"})}, comparison,
                  {log, [](const auto&) {}, [] {}});
  EXPECT_LT(*late_faults, 20);
  EXPECT_LT(comparison.cells[0].peak_bytes.value_or(kBytes), kBytes / 4);
}

TEST(Measure, TheTimeLeftForgetsTheFirstStep) {
  TimeLeft left;
  left.step_took(100);
  EXPECT_EQ(show_time_left(left.seconds_for(3)), "about 5 min left");
  left.step_took(25);
  EXPECT_EQ(show_time_left(left.seconds_for(748)), "about 5 h 12 min left");
  EXPECT_EQ(show_time_left(left.seconds_for(1)), "about 25 s left");
}

// What the gauge reads in a worker that touches `bytes` of fresh memory.
double peak_after_touching(std::size_t bytes, bool gives_it_back) {
  const auto job = [&](Channel& channel) {
    constexpr std::size_t kReserved = 64 << 20;
    void* memory =
        mmap(nullptr, kReserved, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    madvise(memory, kReserved, MADV_NOHUGEPAGE);
    PeakMemory gauge;
    std::memset(memory, 1, bytes);
    if (gives_it_back) munmap(memory, kReserved);
    channel.send_value(static_cast<double>(gauge.bytes().value_or(kReserved)));
  };
  return run_worker(job, Limits().memory_bytes).value<double>(0);
}

TEST(Measure, PeakMemoryIsThatOfAKnownAllocation) {
  if (!Allocations().count()) GTEST_SKIP() << "a sanitizer holds memory of its own";
  // Older kernels count in batches, and all do for memory that was given back.
  const double page = static_cast<double>(sysconf(_SC_PAGESIZE));
  const double batches = 64 * page * static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN));
  EXPECT_LE(peak_after_touching(0, false), 4 * page);
  EXPECT_NEAR(peak_after_touching(1 << 20, false), 1 << 20, batches);
  EXPECT_NEAR(peak_after_touching(32 << 20, true), 32 << 20, batches);
}

TEST(Measure, GaugesSeeWhatAnEngineUses) {
  constexpr std::size_t kHeap = 8 << 20;
  constexpr std::size_t kStack = 1 << 20;
  const Comparison comparison = measured([](auto&&...) {
    volatile char frame[kStack];
    frame[0] = std::vector<char>(kHeap, 'x').back();
    static_cast<void>(frame[0]);
  });
  const Cell& cell = comparison.cells[2];
  EXPECT_GT(cell.peak_bytes.value_or(0), kHeap * 3 / 4);
  EXPECT_LT(comparison.cells[1].peak_bytes.value_or(kHeap), kHeap / 2);
  EXPECT_NEAR(cell.metrics.at("stack_bytes"), kStack, 30'000);
  if (cell.metrics.contains("allocations")) {
    EXPECT_EQ(cell.metrics.at("allocations"), 1);
    EXPECT_EQ(comparison.cells[1].metrics.at("allocations"), 0);
  }
}

}  // namespace
}  // namespace parsebench::testing
