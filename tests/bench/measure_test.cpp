#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>

#include "bench/measure/gauges.hpp"
#include "bench/measure/measure_comparison.hpp"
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
  bool is_late = false;
  const TestEngines fixture([&](auto&&...) {
    if (is_late) std::abort();
  });
  Comparison comparison{{"g", "in"}};
  BenchmarkLog log;
  measure_parsing(fixture.language, {fixture.engines, {kTokensWorkload}, {4, 4, 0.001}},
                  {"test", fixture.documents({"id"})}, comparison,
                  {log, [](const auto&) {}, [&] { is_late = comparison.rounds_done == 2; }});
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
