// Reads what an experiment file says to measure. docs/experiments.md describes the file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/study/census.hpp"
#include "theory/read/common/encoding.hpp"

namespace parsebench {

// One combination of the values that a block varies.
struct Point {
  struct Value {
    std::string json;
    std::string text;  // a string without its quotes
    std::optional<double> number;
  };

  std::map<std::string, Value> values;

  const Value* find(const std::string& name) const;
  // Throws InputError if the value is not a non-negative whole number.
  std::optional<std::uint64_t> count(const std::string& name) const;
};

// A text that is repeated. `${name}`, `${name+1}` and `${name-1}` in it are replaced using the
// parameters, and `${i}` counts the repeats from 1.
struct TextPiece {
  std::string text;
  std::string repeat = "1";  // a number, or the name of a parameter
};

// Each piece, and each repeat, is followed by `separator`. Throws InputError or LimitError.
std::string expand(const std::vector<TextPiece>& pieces, const Point& point,
                   const std::string& separator);

struct BlockGrammar {
  std::string name;
  std::vector<TextPiece> text{};  // empty if `name` is a shipped grammar or a path
};

// One entry of an experiment's "measure" list.
struct Block {
  enum class Source { generate, corpus, text, files };

  std::string place;  // for messages
  std::vector<Point> points;
  std::optional<Census> census;  // if set, the fields below are unused
  std::vector<BlockGrammar> grammars;
  Source source = Source::generate;
  std::vector<TextPiece> text;
  std::vector<std::string> files;
  std::string manifest;  // empty for the grammar's own
  std::string corpus;    // a name in the manifest, or "headline"; empty for all
  Encoding encoding = Encoding::utf8;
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

// Reads the named experiments and those that they use, or all shipped ones if `names` is empty, and
// sorts them by "order". With `quick`, blocks get their quick settings. Throws InputError.
std::vector<Experiment> find_experiments(const std::vector<std::string>& names, bool quick);

}  // namespace parsebench
