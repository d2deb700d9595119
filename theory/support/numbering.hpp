// Numbers distinct values in the order in which they are first seen.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace parsebench {

template <class T>
class Numbering {
 public:
  std::uint32_t operator()(const T& value) {
    const auto [entry, added] = numbers_.try_emplace(value, size());
    if (added) values_.push_back(&entry->first);
    return entry->second;
  }

  // The reference stays valid as more values are added.
  const T& operator[](std::uint32_t number) const { return *values_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(values_.size()); }

 private:
  std::map<T, std::uint32_t> numbers_;
  std::vector<const T*> values_;
};

}  // namespace parsebench
