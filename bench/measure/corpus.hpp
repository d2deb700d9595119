// The inputs that are timed as one: a file, a folder, generated sentences, or files from packages.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bench/generate/generator.hpp"
#include "bench/workload.hpp"

namespace parsebench {

// Over fewer distinct tokens than about this, a branch predictor learns the input.
inline constexpr std::uint64_t kEnoughTokens = 1'000'000;

struct Corpus {
  std::string origin;
  std::vector<Document> documents{};  // none: it is not on this machine, and `origin` says why
  std::optional<std::uint64_t> seed{};
};

struct CorpusSource {
  std::string name;
  std::function<Corpus(const Language&)> load;
  std::string recipe{};      // with the grammar and the seed, what tells it from others of its name
  bool reads_files = false;  // so it can change between two runs of one command
};

// SHA-256 of the text; of several documents, of their hashes.
std::string corpus_hash(const Corpus& corpus);

// A file, a folder or `-`.
Corpus read_corpus(const Language& language, const std::string& path);

Corpus corpus_of(const Language& language, std::vector<Sentence> sentences, std::uint64_t seed);

// Generated sentences; for a shipped grammar, then the real files that corpora/NAME.json lists.
// Each has about `tokens` tokens, or all that there are.
std::vector<CorpusSource> usual_corpora(const Grammar& grammar, std::uint64_t tokens,
                                        std::uint64_t seed);

}  // namespace parsebench
