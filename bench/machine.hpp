// The hardware and software that a run was measured on.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "engines/engine.hpp"

namespace parsebench {

struct Machine {
  std::string processor;
  std::uint64_t cores = 0;
  std::uint64_t memory_bytes = 0;
  std::string system;
  std::string compiler;
  std::string flags;
  std::string commit;
  std::string version;
  std::map<std::string, std::string> libraries;
};

Machine this_machine(const std::vector<const Engine*>& engines);

// A batch system or a container may give this process only part of the machine.
std::size_t usable_cores();
std::size_t usable_memory_bytes();

// One line for each difference, such as `processor: A against B`. The operating system counts as
// `hardware`. `software` is how the program and its engines were built.
struct MachineDifferences {
  std::vector<std::string> hardware;
  std::vector<std::string> software;
};
MachineDifferences differences(const Machine& a, const Machine& b);

}  // namespace parsebench
