#include "bench/measure/corpus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "bench/json.hpp"
#include "system/files.hpp"
#include "system/native/sha256.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

struct ManifestEntry {
  std::string packages;
  std::vector<std::string> folders;
  std::vector<std::string> endings;
};

// The order is random but fixed, so the first files of a large package are a fair sample of it.
std::vector<std::string> files_of(const ManifestEntry& entry) {
  std::vector<std::string> files;
  for (const std::string& folder : entry.folders) {
    std::error_code absent;
    for (const auto& file : fs::recursive_directory_iterator(
             folder, fs::directory_options::skip_permission_denied, absent)) {
      const std::string path = file.path().string();
      const bool wanted =
          std::any_of(entry.endings.begin(), entry.endings.end(),
                      [&](const std::string& ending) { return path.ends_with(ending); });
      if (wanted && file.is_regular_file(absent)) files.push_back(fs::canonical(path));
    }
  }
  std::sort(files.begin(), files.end());
  files.erase(std::unique(files.begin(), files.end()), files.end());
  Random(1).shuffle(files);
  return files;
}

Corpus packaged_corpus(const Language& language, const ManifestEntry& entry, std::uint64_t tokens) {
  Corpus corpus{"Debian's " + entry.packages};
  std::uint64_t total = 0;
  for (const std::string& file : files_of(entry)) {
    if (total >= tokens) break;
    total += corpus.documents.emplace_back(language, read_input(file)).tokens.size();
  }
  if (corpus.documents.empty())
    corpus.origin = "its files are not installed; they come with " + entry.packages;
  return corpus;
}

}  // namespace

std::string corpus_hash(const Corpus& corpus) {
  std::string hashes;
  for (const Document& document : corpus.documents) hashes += sha256(document.input.text());
  return corpus.documents.size() == 1 ? hashes : sha256(hashes);
}

Corpus read_corpus(const Language& language, const std::string& path) {
  Corpus corpus{path == "-" ? "standard input" : path};
  for (Input& input : read_inputs(path)) corpus.documents.emplace_back(language, std::move(input));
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

std::vector<CorpusSource> usual_corpora(const Grammar& grammar, std::uint64_t tokens,
                                        std::uint64_t seed) {
  std::vector<CorpusSource> sources{
      {"generated",
       [=](const Language& language) {
         return corpus_of(language, Generator(language, seed).corpus(tokens), seed);
       },
       fmt::format("{} tokens", tokens)}};
  const fs::path manifest = data_folder() / "corpora" / (grammar.name + ".json");
  const fs::path shipped = data_folder() / "grammars" / (grammar.name + ".grammar");
  std::error_code absent;
  if (!fs::equivalent(grammar.path, shipped, absent) || !exists(manifest)) return sources;
  const Json entries = parse_json(read_file(manifest), manifest.string());
  reading(manifest.string(), [&] {
    for (const Json& json : entries) {
      allow_keys(json, "name about packages folders endings");
      const ManifestEntry entry{json.at("packages"), json.at("folders"), json.at("endings")};
      sources.push_back(
          {json.at("name"),
           [=](const Language& language) { return packaged_corpus(language, entry, tokens); },
           fmt::format("{} tokens of {}", tokens, entry.packages), true});
    }
  });
  return sources;
}

}  // namespace parsebench
