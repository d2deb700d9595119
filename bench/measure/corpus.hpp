// A corpus is a set of inputs that are timed together: a file, a folder, generated sentences, or
// files from Debian packages.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bench/generate/generator.hpp"
#include "bench/workload.hpp"

namespace parsebench {

// With fewer tokens than about this, the branch predictor learns the input and times are too low.
inline constexpr std::uint64_t kEnoughTokens = 1'000'000;

struct Corpus {
  std::string origin;
  std::vector<Document> documents{};  // empty if not installed; `origin` then says why
  std::optional<std::uint64_t> seed{};
};

struct CorpusSource {
  std::string name;
  std::function<Corpus(const Language&)> load;
  std::string recipe{};      // identifies the corpus, given its name, grammar and seed
  bool reads_files = false;  // if so, it may change between two runs of the same command
};

// The SHA-256 of the text, or for several documents the SHA-256 of their hashes.
std::string corpus_hash(const Corpus& corpus);

// `path` is a file, a folder or `-`.
Corpus read_corpus(const Language& language, const std::string& path);

Corpus corpus_of(const Language& language, std::vector<Sentence> sentences, std::uint64_t seed);

// A corpus of generated sentences and, for a shipped grammar, the corpora that corpora/NAME.json
// lists. Each has about `tokens` tokens, unless its files run out first.
std::vector<CorpusSource> usual_corpora(const Grammar& grammar, std::uint64_t tokens,
                                        std::uint64_t seed);

}  // namespace parsebench
