// The measuring half of an experiment file. docs/study.md describes the keys.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace parsebench {

// One combination of the values that a block varies.
class Point {
 public:
  struct Value {
    std::string json;
    std::string text;  // a string without its quotes
    std::optional<double> number;
  };

  void set(const std::string& name, Value value) { values_[name] = std::move(value); }
  const std::map<std::string, Value>& values() const { return values_; }

  const Value* find(const std::string& name) const;
  std::string text(const std::string& name, const std::string& otherwise) const;
  // Throws InputError if the value is not a whole number from 0.
  std::optional<std::uint64_t> count(const std::string& name) const;

 private:
  std::map<std::string, Value> values_;
};

// Text with `${name}`, `${name+1}` and `${name-1}` in it, once or several times over. `${i}` counts
// the repeats from 1.
struct TextPiece {
  std::string text;
  std::string repeat = "1";  // a number, or the name of a parameter
};

// Each piece, and each repeat, is followed by `separator`. Throws InputError or LimitError.
std::string expand(const std::vector<TextPiece>& pieces, const Point& point,
                   const std::string& separator);

struct BlockGrammar {
  std::string name;
  std::vector<TextPiece> text{};  // none: `name` is a shipped grammar or a path
};

struct CensusShape {
  std::uint64_t count = 0;
  std::uint64_t terminals = 0;
  std::uint64_t max_alternatives = 0;
  std::uint64_t max_length = 0;
};

struct Block {
  enum class Source { generate, corpus, text, files };

  std::string place;  // for messages
  std::vector<Point> points;
  std::optional<CensusShape> census;  // if set, the rest is unused
  std::vector<BlockGrammar> grammars;
  Source source = Source::generate;
  std::vector<TextPiece> text;
  std::vector<std::string> files;
  std::vector<std::string> engines;
  std::vector<std::string> workloads;
  std::optional<std::uint64_t> rounds;
  std::optional<double> min_time_s;
  std::optional<double> timeout_s;
};

struct Experiment {
  std::string name;
  std::filesystem::path path;
  double order = 0;
  std::string question;
  std::vector<std::string> uses;
  std::vector<Block> blocks;
  std::string json;  // the whole file, with its name added
};

// With `quick`, each block has its quick settings. Throws InputError, naming the place.
Experiment read_experiment(const std::filesystem::path& path, bool quick);

// The shipped experiments if there are no names; else those named, by name or path, and those that
// they use. In their stated order.
std::vector<Experiment> find_experiments(const std::vector<std::string>& names, bool quick);

}  // namespace parsebench
