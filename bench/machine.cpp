#include "bench/machine.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "bench/build_info.hpp"

namespace parsebench {
namespace {

// The value in the first line that reads `key: value` or `key="value"`.
std::string read_setting(const char* file, std::string_view key) {
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    const std::string_view name = std::string_view(line).substr(0, line.find_first_of(":="));
    if (name.substr(0, name.find_last_not_of(" \t") + 1) != key) continue;
    const std::size_t begin = line.find_first_not_of(" \t:=\"", key.size());
    if (begin == std::string::npos) break;
    return line.substr(begin, line.find_last_not_of(" \"") + 1 - begin);
  }
  return {};
}

// A virtual machine may give different processors the same name, so the model numbers are added.
std::string processor_name(const std::string& architecture) {
  const auto field = [](std::string_view key) { return read_setting("/proc/cpuinfo", key); };
  std::string name = field("model name");
  if (name.empty()) name = architecture;
  if (const std::string family = field("cpu family"); !family.empty())
    return fmt::format("{} (family {}, model {})", name, family, field("model"));
  if (const std::string part = field("CPU part"); !part.empty())
    return fmt::format("{} (implementer {}, part {})", name, field("CPU implementer"), part);
  return name;
}

}  // namespace

std::size_t usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<std::size_t>(CPU_COUNT(&cores));
}

std::size_t usable_memory_bytes() {
  auto bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  for (std::string group = read_setting("/proc/self/cgroup", "0");; group.erase(group.rfind('/'))) {
    std::size_t cap = 0;
    if (std::ifstream("/sys/fs/cgroup" + group + "/memory.max") >> cap)
      bytes = std::min(bytes, cap);
    if (group.find('/') == std::string::npos) return bytes;
  }
}

Machine this_machine(const std::vector<const Engine*>& engines) {
  utsname system{};
  uname(&system);
  const std::string distribution = read_setting("/etc/os-release", "PRETTY_NAME");
  const BuildInfo build = build_info();
  Machine machine{processor_name(system.machine),
                  usable_cores(),
                  usable_memory_bytes(),
                  fmt::format("{}{}{} {} {}", distribution, distribution.empty() ? "" : ", ",
                              system.sysname, system.release, system.machine),
                  std::string(build.compiler),
                  std::string(build.flags),
                  std::string(build.commit),
                  std::string(build.version),
                  {}};
  for (const Engine* engine : engines) {
    for (const auto& [name, version] : engine->versions()) machine.libraries[name] = version;
  }
  return machine;
}

MachineDifferences differences(const Machine& a, const Machine& b) {
  MachineDifferences found;
  const auto compare = [](auto& lines, std::string_view what, const auto& one, const auto& other) {
    if (one != other) lines.push_back(fmt::format("{}: {} against {}", what, one, other));
  };
  compare(found.hardware, "processor", a.processor, b.processor);
  compare(found.hardware, "cores", a.cores, b.cores);
  compare(found.hardware, "memory in GiB", a.memory_bytes >> 30, b.memory_bytes >> 30);
  compare(found.hardware, "system", a.system, b.system);
  compare(found.software, "compiler", a.compiler, b.compiler);
  compare(found.software, "flags", a.flags, b.flags);
  compare(found.software, "version", a.version, b.version);
  compare(found.software, "commit", a.commit, b.commit);
  for (const auto& [name, version] : a.libraries) {
    const auto other = b.libraries.find(name);
    if (other != b.libraries.end()) compare(found.software, name, version, other->second);
  }
  return found;
}

}  // namespace parsebench
