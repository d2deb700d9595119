#include "bench/corpus/corpus_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "bench/corpus/package_cache.hpp"
#include "bench/random.hpp"
#include "system/errors.hpp"
#include "system/native/sha256.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

// Like read_file(), but an error has the file's name in place of its path.
std::string content_of(const CorpusFile& file) {
  try {
    return read_file(file.path);
  } catch (const InputError& error) {
    throw InputError(file.name + std::string(error.what()).substr(file.path.string().size()));
  }
}

std::string with_licence(const std::string& source, const std::string& licence) {
  return licence.empty() ? source : fmt::format("{} ({})", source, licence);
}

class Gatherer {
 public:
  // Returns the package's part of the origin.
  std::string add_package(const DebianPackage& wanted, const FileFilter& filter) {
    const CachedPackage package = cached_package(wanted, filter);
    for (const CachedPackage::File& file : package.files)
      add({package.root / file.path, package.name + "/" + file.path}, file.hash);
    const std::string found = package.name + " " + package.version;
    if (package.name != wanted.name ||
        (!wanted.version.empty() && package.version != wanted.version)) {
      corpus_.warnings.push_back(fmt::format("the manifest records {}{}{}, but apt had {}",
                                             wanted.name, wanted.version.empty() ? "" : " ",
                                             wanted.version, found));
    }
    if (package.files.empty()) corpus_.warnings.push_back(found + " has none of the wanted files");
    return with_licence(found, wanted.licence);
  }

  void add_folder(const fs::path& folder, const FileFilter& filter) {
    const fs::path root = canonical(folder);
    for (const std::string& path : wanted_files(root, filter)) {
      const CorpusFile file{root / path, root.filename() / path};
      try {
        add(file, sha256(content_of(file)));
      } catch (const InputError& error) {
        unreadable_.emplace_back(error.what());
      }
    }
  }

  CorpusFiles finish(const std::string& origin, const std::string& recorded_hash) {
    if (!unreadable_.empty()) corpus_.warnings.push_back(unreadable_warning(unreadable_));
    std::string lines;
    for (const std::string& hash : hashes_) lines.append(hash).append("\n");
    corpus_.hash = sha256(lines);
    corpus_.origin = hashes_.empty() ? "there is no wanted file in " + origin : origin;
    if (!hashes_.empty() && !recorded_hash.empty() && recorded_hash != corpus_.hash) {
      corpus_.warnings.push_back(fmt::format(
          "the files differ from those that the manifest records: their hash is {}", corpus_.hash));
    }
    return std::move(corpus_);
  }

 private:
  void add(const CorpusFile& file, const std::string& hash) {
    if (hashes_.insert(hash).second) corpus_.files.push_back(file);
  }

  CorpusFiles corpus_;
  std::set<std::string> hashes_;
  std::vector<std::string> unreadable_;
};

}  // namespace

CorpusFiles gather_files(const ManifestEntry& entry) {
  Gatherer gatherer;
  std::vector<std::string> sources;
  for (const DebianPackage& package : entry.packages) {
    try {
      const std::string source = gatherer.add_package(package, entry.filter);
      sources.push_back(sources.empty() ? "Debian's " + source : source);
    } catch (const PackageUnavailable& error) {
      return {{}, fmt::format("the package {} cannot be had: {}", package.name, error.what())};
    }
  }
  for (const fs::path& folder : entry.folders) gatherer.add_folder(folder, entry.filter);
  if (!entry.folders.empty()) {
    sources.push_back(
        with_licence("the folders of " + entry.manifest.filename().string(), entry.licence));
  }
  return gatherer.finish(fmt::format("{}", fmt::join(sources, ", ")), entry.hash);
}

std::vector<Document> sample_files(CorpusFiles& corpus, const Language& language, Encoding encoding,
                                   std::uint64_t tokens) {
  std::vector<CorpusFile> candidates;
  candidates.swap(corpus.files);
  Random(1).shuffle(candidates);
  std::vector<Document> documents;
  std::vector<std::string> unreadable;
  std::uint64_t total = 0;
  for (const CorpusFile& file : candidates) {
    if (total >= tokens) break;
    try {
      documents.emplace_back(language, Input(file.name, content_of(file), encoding));
    } catch (const InputError& error) {
      unreadable.emplace_back(error.what());
      continue;
    }
    corpus.files.push_back(file);
    // A file with a lexical error stays in the sample, so that the run reports it. It will not be
    // timed, so its tokens do not count.
    const std::span<const Token> lexed = documents.back().tokens.span();
    if (lexed.empty() || lexed.back() != language.dfa.invalid_token) total += lexed.size();
  }
  if (!unreadable.empty()) corpus.warnings.push_back(unreadable_warning(unreadable));
  return documents;
}

std::string unreadable_warning(const std::vector<std::string>& errors) {
  if (errors.size() == 1) return "1 file cannot be read and is left out: " + errors[0];
  return fmt::format("{} files cannot be read and are left out, such as {}", errors.size(),
                     errors.at(0));
}

}  // namespace parsebench
