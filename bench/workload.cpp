#include "bench/workload.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/machine.hpp"
#include "theory/suggest.hpp"

namespace parsebench {
namespace {

const std::vector<std::string>& workload_names() {
  static const std::vector<std::string> names{"tokens", "text", "build"};
  return names;
}

}  // namespace

std::string_view name_of(Workload workload) {
  return workload_names()[static_cast<std::size_t>(workload)];
}

std::vector<Workload> workloads_named(const std::vector<std::string>& names) {
  const std::vector<std::string>& known = workload_names();
  std::vector<Workload> workloads;
  for (const std::string& name : names) {
    const auto found = std::find(known.begin(), known.end(), name);
    if (found == known.end()) {
      throw InputError(fmt::format("there is no workload '{}'{} (there are tokens, text and build)",
                                   name, did_you_mean(name, known)));
    }
    const auto workload = static_cast<Workload>(found - known.begin());
    if (std::count(workloads.begin(), workloads.end(), workload) == 0)
      workloads.push_back(workload);
  }
  return workloads;
}

// Two workers may be checking at once, beside their parent.
std::size_t Limits::default_memory_bytes() {
  return std::min(std::size_t{8} << 30, usable_memory_bytes() / 5 * 2);
}

std::uint64_t derivation_hash(std::span<const Reduction> reductions, std::uint64_t before) {
  for (const Reduction reduction : reductions) {
    before = (before + reduction + 1) * 0x9E3779B97F4A7C15;
    before ^= before >> 32;
  }
  return before;
}

std::string show_hash(std::uint64_t hash) { return fmt::format("{:016x}", hash); }

}  // namespace parsebench
