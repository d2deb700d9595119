#include "bench/corpus/manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>

#include "bench/json.hpp"
#include "system/errors.hpp"
#include "system/files.hpp"
#include "theory/suggest.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

// Empty if the key is absent.
std::string string_at(const Json& object, const char* key) {
  if (!object.contains(key)) return {};
  const Json& value = object.at(key);
  if (value.is_string() && !value.get<std::string>().empty()) return value;
  throw InputError(
      fmt::format("{} must be a string that is not empty, not {}", key, json_text(value)));
}

// One string is taken as a list of one.
std::vector<std::string> strings_at(const Json& object, const char* key) {
  if (!object.contains(key)) return {};
  const Json& value = object.at(key);
  std::vector<std::string> strings;
  for (const Json& item : value.is_array() ? value : Json::array({value})) {
    if (!item.is_string() || item.get<std::string>().empty()) {
      throw InputError(
          fmt::format("{} must list strings that are not empty, not {}", key, json_text(item)));
    }
    strings.push_back(item);
  }
  return strings;
}

std::vector<std::string> patterns_at(const Json& object, const char* key) {
  std::vector<std::string> patterns = strings_at(object, key);
  for (std::string& pattern : patterns) {
    pattern.erase(pattern.find_last_not_of('/') + 1);
    pattern.erase(0, pattern.find_first_not_of('/'));
    if (pattern.empty()) pattern = "*";
  }
  return patterns;
}

// These words go to apt-get, which must not take them for options or patterns.
void check_word(const std::string& word, std::string_view punctuation, const char* what) {
  const auto is_plain = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; };
  const auto is_allowed = [&](char c) {
    return is_plain(c) || punctuation.find(c) != std::string_view::npos;
  };
  if (!is_plain(word[0]) || !std::all_of(word.begin(), word.end(), is_allowed))
    throw InputError(fmt::format("'{}' is not the {} of a Debian package", word, what));
}

DebianPackage read_package(const Json& json) {
  if (json.is_string()) return read_package(Json::object({{"name", json}}));
  allow_keys(json, "name alternatives version licence folders");
  DebianPackage package{string_at(json, "name"), strings_at(json, "alternatives"),
                        string_at(json, "version"), string_at(json, "licence"),
                        patterns_at(json, "folders")};
  if (package.name.empty()) throw InputError("it needs a \"name\"");
  check_word(package.name, "+-.", "name");
  for (const std::string& name : package.alternatives) check_word(name, "+-.", "name");
  if (!package.version.empty()) check_word(package.version, "+-.:~", "version");
  return package;
}

FileFilter read_filter(const Json& json) {
  FileFilter filter{strings_at(json, "endings"), patterns_at(json, "exclude")};
  if (json.contains("max_file_bytes")) {
    const Json& most = json.at("max_file_bytes");
    if (!most.is_number_unsigned() || most.get<std::uint64_t>() == 0)
      throw InputError("max_file_bytes must be a whole number above 0, not " + json_text(most));
    filter.max_bytes = most;
  }
  return filter;
}

ManifestEntry read_entry(const Json& json, const fs::path& path) {
  allow_keys(json,
             "name about headline packages folders licence endings exclude max_file_bytes encoding "
             "hash");
  ManifestEntry entry{path, string_at(json, "name")};
  if (entry.name.empty()) throw InputError("it needs a \"name\"");
  if (entry.name == "generated" || entry.name == "headline" || entry.name == "none")
    throw InputError(fmt::format("the name '{}' is reserved; choose another", entry.name));
  const Json headline = json.value("headline", Json(false));
  if (!headline.is_boolean()) throw InputError("headline must be true or false");
  entry.headline = headline;
  const Json packages = json.value("packages", Json::array());
  for (const Json& package : packages.is_array() ? packages : Json::array({packages})) {
    reading(fmt::format("packages[{}]", entry.packages.size()),
            [&] { entry.packages.push_back(read_package(package)); });
  }
  for (const std::string& name : strings_at(json, "folders")) {
    const fs::path& folder = entry.folders.emplace_back(path.parent_path() / name);
    std::error_code absent;
    if (!is_directory(folder, absent))
      throw InputError(fmt::format("folders: there is no folder {}", folder.string()));
  }
  if (entry.packages.empty() && entry.folders.empty())
    throw InputError("it needs \"packages\" or \"folders\"");
  entry.licence = string_at(json, "licence");
  entry.filter = read_filter(json);
  if (json.contains("encoding")) entry.encoding = encoding_named(string_at(json, "encoding"));
  entry.hash = string_at(json, "hash");
  if (json.contains("hash") &&
      (entry.hash.size() != 64 ||
       entry.hash.find_first_not_of("0123456789abcdef") != std::string::npos)) {
    throw InputError("hash must be 64 of the digits 0-9 and a-f; `parsebench corpus` prints it");
  }
  entry.json = json_text(json);
  return entry;
}

}  // namespace

Manifest read_manifest(const fs::path& path) {
  Json json = parse_json(read_file(path), path.string());
  if (json.is_object()) json = Json::array({json});
  if (!json.is_array() || json.empty())
    throw InputError(path.string() + ": a manifest is a list of one or more corpora");
  Manifest manifest;
  for (const Json& item : json) {
    std::string place = fmt::format("{}: [{}]", path.string(), manifest.size());
    if (item.contains("name")) place += " " + json_text(item.at("name"));
    reading(place, [&] {
      ManifestEntry entry = read_entry(item, path);
      for (const ManifestEntry& earlier : manifest) {
        if (earlier.name == entry.name) throw InputError("an earlier corpus has the same name");
        if (earlier.headline && entry.headline)
          throw InputError(fmt::format("'{}' is the headline corpus already", earlier.name));
      }
      manifest.push_back(std::move(entry));
    });
  }
  return manifest;
}

Manifest shipped_manifest(const Grammar& grammar) {
  const fs::path path = data_folder() / "corpora" / (grammar.name + ".json");
  const fs::path shipped = data_folder() / "grammars" / (grammar.name + ".grammar");
  std::error_code absent;
  if (!fs::equivalent(grammar.path, shipped, absent) || !exists(path)) return {};
  return read_manifest(path);
}

const ManifestEntry& find_corpus(const Manifest& manifest, const std::string& name,
                                 const std::string& owner) {
  if (manifest.empty())
    throw InputError(owner + " has no real corpus; a manifest can give it one (docs/corpora.md)");
  std::vector<std::string> names;
  for (const ManifestEntry& entry : manifest) {
    if (name == "headline" ? entry.headline : entry.name == name) return entry;
    names.push_back(entry.name);
  }
  throw InputError(fmt::format("{} has no {} (it has {}){}", owner,
                               name == "headline" ? "headline corpus" : "corpus '" + name + "'",
                               fmt::join(names, ", "), did_you_mean(name, names)));
}

}  // namespace parsebench
