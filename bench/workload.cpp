#include "bench/workload.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bench/machine.hpp"
#include "theory/suggest.hpp"

namespace parsebench {

std::vector<Workload> default_workloads() {
  std::vector<Workload> workloads(kWorkloads.begin(), kWorkloads.end());
  std::erase_if(workloads, [](const Workload& workload) { return !workload.by_default; });
  return workloads;
}

std::vector<std::string> workload_names(bool (Workload::*has)() const) {
  std::vector<std::string> names;
  for (const Workload& workload : kWorkloads) {
    if ((workload.*has)()) names.emplace_back(workload.name);
  }
  return names;
}

std::vector<Workload> workloads_named(const std::vector<std::string>& names) {
  const std::vector<std::string> known = workload_names(&Workload::is_timed);
  std::vector<Workload> workloads;
  for (const std::string& name : names) {
    if (std::count(known.begin(), known.end(), name) == 0) {
      throw InputError(fmt::format("there is no workload '{}'{} (there are {} and {})", name,
                                   did_you_mean(name, known),
                                   fmt::join(known.begin(), known.end() - 1, ", "), known.back()));
    }
    const Workload workload = stored_workload(name);
    if (std::count(workloads.begin(), workloads.end(), workload) == 0)
      workloads.push_back(workload);
  }
  return workloads;
}

Workload stored_workload(std::string_view name) {
  for (const Workload& workload : kWorkloads) {
    if (workload.name == name) return workload;
  }
  return {name, {}, Workload::Start::grammar};
}

// The default is 40% of the memory, since two workers and their parent may run at once.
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
