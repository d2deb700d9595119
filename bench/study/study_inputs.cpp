#include "bench/study/study_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "system/files.hpp"
#include "system/native/sha256.hpp"

namespace parsebench {
namespace {

// The number of tokens at which a sentence has about this many bytes.
std::uint64_t tokens_for(const Language& language, std::uint64_t bytes, std::uint64_t seed) {
  constexpr std::uint64_t kSample = 100'000;
  std::uint64_t tokens = 1000;
  std::uint64_t best = tokens;
  std::uint64_t best_miss = UINT64_MAX;
  // Asking for more tokens does not always give more bytes, so the best try is kept.
  for (unsigned tries = 0; tries < 12 && best_miss > bytes / 50; ++tries) {
    const Sentence sentence = Generator(language, seed).sentence(std::min(tokens, kSample));
    const std::uint64_t got = std::max<std::uint64_t>(sentence.text.size(), 1);
    const std::uint64_t next = std::max<std::uint64_t>(bytes * sentence.tokens.size() / got, 1);
    if (tokens > kSample || 2 * sentence.tokens.size() < tokens) return next;
    const std::uint64_t miss = std::max(got, bytes) - std::min(got, bytes);
    if (miss < best_miss) std::tie(best, best_miss) = std::pair(tokens, miss);
    tokens = next;
  }
  return best;
}

CorpusSource generated(const Point& point, const Settings& settings) {
  const std::uint64_t tokens = point.count("tokens").value_or(settings.tokens);
  const std::optional<std::uint64_t> bytes = point.count("bytes");
  const std::optional<std::uint64_t> each = point.count("file_tokens");
  const std::uint64_t seed = settings.seed;
  if (bytes > kMaxFileBytes) throw InputError("bytes is past the limit on the size of an input");
  return {"generated",
          [=](const Language& language) {
            const std::uint64_t total = bytes ? tokens_for(language, *bytes, seed) : tokens;
            if (bytes && !each) {
              std::vector<Sentence> one;
              one.push_back(Generator(language, seed).sentence(total));
              if (2 * one[0].tokens.size() >= total)
                return corpus_of(language, std::move(one), seed);
            }
            return corpus_of(language, Generator(language, seed).corpus(total, each), seed);
          },
          fmt::format("{} tokens{}", tokens, bytes || each ? ", shaped by the parameters" : "")};
}

std::vector<CorpusSource> real_corpora(const Block& block, const Grammar& grammar,
                                       const std::filesystem::path& folder, std::uint64_t tokens,
                                       std::uint64_t seed) {
  const bool is_shipped = block.manifest.empty();
  const std::string owner = is_shipped ? grammar.name : (folder / block.manifest).string();
  if (block.corpus.empty()) {
    return is_shipped ? usual_corpora(grammar, tokens, seed)
                      : manifest_corpora({owner, block.encoding}, tokens);
  }
  const Manifest manifest = is_shipped ? shipped_manifest(grammar) : read_manifest(owner);
  return {sampled_corpus(find_corpus(manifest, block.corpus, owner), tokens, block.encoding)};
}

Corpus with_errors(const Language& language, const Corpus& valid, unsigned percent,
                   std::uint64_t seed, const Registry& registry) {
  if (valid.documents.empty()) return {valid.origin};
  std::vector<Sentence> sentences;
  for (const Document& document : valid.documents) {
    const std::span<const Token> tokens = document.tokens.span();
    if (!tokens.empty() && tokens.back() == language.dfa.invalid_token) continue;
    sentences.push_back({{tokens.begin(), tokens.end()}, {}});
  }
  Reference reference(language, registry, {});
  sentences = Generator(language, seed).near_misses(std::move(sentences), percent, reference);
  Corpus corpus = corpus_of(language, std::move(sentences), seed);
  corpus.origin = valid.origin;
  corpus.warnings = valid.warnings;
  return corpus;
}

}  // namespace

std::optional<unsigned> error_percent(const Point& point) {
  const Point::Value* value = point.find("error_at");
  if (value == nullptr || value->text == "none") return std::nullopt;
  const double fraction = value->number.value_or(-1);
  if (fraction >= 0 && fraction <= 1) return static_cast<unsigned>(std::lround(fraction * 100));
  throw InputError("error_at must be \"none\" or from 0 to 1, not " + value->json);
}

std::vector<CorpusSource> study_inputs(const Block& block, const Point& point,
                                       const Grammar& grammar, const std::filesystem::path& folder,
                                       const Settings& settings, const Registry& registry) {
  std::vector<CorpusSource> sources;
  switch (block.source) {
    case Block::Source::generate:
      sources = {generated(point, settings)};
      break;
    case Block::Source::corpus:
      sources = real_corpora(block, grammar, folder,
                             point.count("tokens").value_or(settings.tokens), settings.seed);
      break;
    case Block::Source::text:
      sources = {{"text",
                  [pieces = block.text, point](const Language& language) {
                    Corpus corpus{"the experiment's file"};
                    corpus.documents.emplace_back(language,
                                                  Input("<text>", expand(pieces, point, "")));
                    return corpus;
                  },
                  sha256(expand(block.text, point, ""))}};
      break;
    case Block::Source::files:
      for (const std::string& name : block.files) {
        const std::string path = folder / name;
        if (!std::filesystem::exists(path)) throw InputError(path + ": no such file or folder");
        sources.push_back({name,
                           [path, encoding = block.encoding](const Language& language) {
                             return read_corpus(language, path, encoding);
                           },
                           "files", true});
      }
      break;
  }
  if (const std::optional<unsigned> percent = error_percent(point)) {
    for (CorpusSource& source : sources) {
      source.load = [load = source.load, percent = *percent, seed = settings.seed,
                     &registry](const Language& language) {
        return with_errors(language, load(language), percent, seed, registry);
      };
    }
  }
  return sources;
}

}  // namespace parsebench
