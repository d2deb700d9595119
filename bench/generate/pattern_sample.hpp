// Random text that a token pattern matches, and that looks like what people write: mostly short,
// mostly lower-case letters where they are allowed, with an escape or an accent now and then.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "bench/random.hpp"
#include "theory/pattern.hpp"

namespace parsebench {

class PatternSampler {
 public:
  explicit PatternSampler(Random& random) : random_(random) {}

  // Appends UTF-8. It stops after some thousands of bytes, and the text may then fail to match.
  void append(const Pattern& pattern, std::string& text);

 private:
  struct Distribution {
    std::uint64_t breadth = 0;        // about how many common characters a match can start with
    std::vector<std::uint64_t> odds;  // for a choice: the weight of each alternative
    std::vector<char32_t> pool;       // for a set: its characters, with common ones repeated
  };

  const Distribution& distribution_of(const Pattern& pattern);

  Random& random_;
  std::unordered_map<const Pattern*, Distribution> distributions_;
};

}  // namespace parsebench
