#include "bench/measure/corpus.hpp"

#include <fmt/format.h>

#include "bench/corpus/corpus_files.hpp"
#include "system/errors.hpp"
#include "system/files.hpp"
#include "system/native/sha256.hpp"

namespace parsebench {

std::string corpus_hash(const Corpus& corpus) {
  std::string hashes;
  for (const Document& document : corpus.documents) hashes += sha256(document.input.text());
  return corpus.documents.size() == 1 ? hashes : sha256(hashes);
}

std::string origin_with(std::string origin, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) origin.append("; ").append(warning);
  return origin;
}

Corpus read_corpus(const Language& language, const std::string& path, Encoding encoding) {
  Corpus corpus{path == "-" ? "standard input" : path};
  std::vector<std::string> errors;
  for (const std::string& file : input_files(path)) {
    std::string bytes = read_file(file);
    try {
      corpus.documents.emplace_back(language, Input(file, std::move(bytes), encoding));
    } catch (const InputError& error) {
      errors.emplace_back(error.what());
    }
  }
  if (corpus.documents.empty()) throw InputError(errors.at(0));
  if (!errors.empty()) corpus.warnings = {unreadable_warning(errors)};
  corpus.origin = origin_with(corpus.origin, corpus.warnings);
  return corpus;
}

Corpus corpus_of(const Language& language, std::vector<Sentence> sentences, std::uint64_t seed) {
  Corpus corpus{"generated", {}, seed};
  corpus.documents.reserve(sentences.size());
  for (Sentence& sentence : sentences) {
    corpus.documents.emplace_back(
        language,
        Input(fmt::format("<sentence {}>", corpus.documents.size() + 1), std::move(sentence.text)));
  }
  return corpus;
}

CorpusSource sampled_corpus(const ManifestEntry& entry, std::uint64_t tokens, Encoding encoding) {
  encoding = entry.encoding.value_or(encoding);
  return {
      entry.name,
      [=](const Language& language) {
        CorpusFiles files = gather_files(entry);
        std::vector<Document> documents = sample_files(files, language, encoding, tokens);
        return Corpus{origin_with(files.origin, files.warnings), std::move(documents), std::nullopt,
                      files.warnings};
      },
      fmt::format("{} tokens of {} in encoding {}", tokens, entry.json, static_cast<int>(encoding)),
      true};
}

std::vector<CorpusSource> manifest_corpora(const CorpusOptions& options, std::uint64_t tokens) {
  std::vector<CorpusSource> sources;
  if (options.manifest.empty()) return sources;
  for (const ManifestEntry& entry : read_manifest(options.manifest))
    sources.push_back(sampled_corpus(entry, tokens, options.encoding));
  return sources;
}

std::vector<CorpusSource> usual_corpora(const Grammar& grammar, std::uint64_t tokens,
                                        std::uint64_t seed) {
  std::vector<CorpusSource> sources{
      {"generated",
       [=](const Language& language) {
         return corpus_of(language, Generator(language, seed).corpus(tokens), seed);
       },
       fmt::format("{} tokens", tokens)}};
  for (const ManifestEntry& entry : shipped_manifest(grammar))
    sources.push_back(sampled_corpus(entry, tokens));
  return sources;
}

}  // namespace parsebench
