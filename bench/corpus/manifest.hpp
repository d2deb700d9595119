// Reads a manifest: a JSON file that says where the files of real corpora are. docs/corpora.md
// lists the keys.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "bench/corpus/file_filter.hpp"
#include "theory/grammar.hpp"
#include "theory/read/common/encoding.hpp"

namespace parsebench {

struct DebianPackage {
  std::string name;
  std::vector<std::string> alternatives{};  // its names in other releases
  std::string version{};                    // empty if any will do
  std::string licence{};
  std::vector<std::string> folders{};  // patterns, from the package's root; empty for all of it
};

struct ManifestEntry {
  std::filesystem::path manifest;
  std::string name{};
  bool headline = false;
  std::vector<DebianPackage> packages{};
  std::vector<std::filesystem::path> folders{};  // on this machine
  std::string licence{};                         // of the files in `folders`
  FileFilter filter{};
  std::optional<Encoding> encoding{};
  std::string hash{};
  std::string json{};  // the entry as written, on one line
};

using Manifest = std::vector<ManifestEntry>;

// Throws InputError, which names the file and the key.
Manifest read_manifest(const std::filesystem::path& path);

// corpora/NAME.json. Empty if there is none, or if the grammar is not a shipped one.
Manifest shipped_manifest(const Grammar& grammar);

// The entry with this name, or for "headline" the one so marked. If there is none, this throws an
// InputError about `owner`, which is the grammar's name or the manifest's path.
const ManifestEntry& find_corpus(const Manifest& manifest, const std::string& name,
                                 const std::string& owner);

}  // namespace parsebench
