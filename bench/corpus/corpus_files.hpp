// Gathers the files that a manifest's entry asks for, and samples them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bench/corpus/manifest.hpp"
#include "bench/workload.hpp"

namespace parsebench {

struct CorpusFile {
  std::filesystem::path path;
  std::string name;  // for messages and results; the same on every machine
};

struct CorpusFiles {
  std::vector<CorpusFile> files;  // no two with the same content; empty if they cannot be had
  std::string origin;             // packages, versions and licences; or why there are no files
  std::string hash;
  std::vector<std::string> warnings;  // such as differences from the manifest
};

// Fetches the packages that are not in the cache. If one cannot be had, there are no files, since
// the rest would be another corpus under the same name.
CorpusFiles gather_files(const ManifestEntry& entry);

// Reads files in a random but fixed order, until they have `tokens` tokens or run out. Afterwards
// `corpus.files` has the file of each document. Files that cannot be read only add a warning.
std::vector<Document> sample_files(CorpusFiles& corpus, const Language& language, Encoding encoding,
                                   std::uint64_t tokens);

// The warning about files that are left out because they cannot be read, given each one's error.
std::string unreadable_warning(const std::vector<std::string>& errors);

}  // namespace parsebench
