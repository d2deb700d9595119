// A corpus is a set of inputs that are timed together: a file, a folder, generated sentences, or
// the files that a manifest names.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bench/corpus/manifest.hpp"
#include "bench/generate/generator.hpp"
#include "bench/workload.hpp"

namespace parsebench {

// With fewer tokens than about this, the branch predictor learns the input and times are too low.
inline constexpr std::uint64_t kEnoughTokens = 1'000'000;

struct Corpus {
  std::string origin;
  std::vector<Document> documents{};  // empty if they cannot be had; `origin` then says why
  std::optional<std::uint64_t> seed{};
  std::vector<std::string> warnings{};  // for the terminal; `origin` has them too
};

// What --manifest and --encoding say.
struct CorpusOptions {
  std::string manifest{};
  Encoding encoding = Encoding::utf8;
};

struct CorpusSource {
  std::string name;
  std::function<Corpus(const Language&)> load;
  std::string recipe{};      // identifies the corpus, given its name, grammar and seed
  bool reads_files = false;  // if so, it may change between two runs of the same command
};

// The SHA-256 of the text, or for several documents the SHA-256 of their hashes.
std::string corpus_hash(const Corpus& corpus);

std::string origin_with(std::string origin, const std::vector<std::string>& warnings);

// `path` is a file, a folder or `-`. A folder's files that cannot be decoded only add a warning,
// unless there are no others.
Corpus read_corpus(const Language& language, const std::string& path,
                   Encoding encoding = Encoding::utf8);

Corpus corpus_of(const Language& language, std::vector<Sentence> sentences, std::uint64_t seed);

// A sample of about `tokens` tokens. `encoding` applies if the entry names none.
CorpusSource sampled_corpus(const ManifestEntry& entry, std::uint64_t tokens,
                            Encoding encoding = Encoding::utf8);

// A sample of each corpus of `options.manifest`; none if that is empty.
std::vector<CorpusSource> manifest_corpora(const CorpusOptions& options, std::uint64_t tokens);

// A corpus of generated sentences and, for a shipped grammar, the corpora that corpora/NAME.json
// lists. Each has about `tokens` tokens, unless its files run out first.
std::vector<CorpusSource> usual_corpora(const Grammar& grammar, std::uint64_t tokens,
                                        std::uint64_t seed);

}  // namespace parsebench
