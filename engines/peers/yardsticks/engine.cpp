// Yardsticks are points of comparison that accept or reject an input but write no derivation. They
// are two JSON libraries, and `floor`, which does the least that any parser must do: it reads the
// input, and writes as many bytes as the derivation has.
#include <array>
#include <cstring>
#include <map>
#include <tuple>

#include "engines/peers/common/known_grammars.hpp"
#include "engines/registry.hpp"
#include "engines/shared/compile/generated_engine.hpp"
#include "system/templates.hpp"

namespace parsebench {
namespace {

// Fletcher's checksum in four parallel lanes, which runs at about the speed of memory.
using Lanes = std::uint64_t __attribute__((vector_size(16)));
using Checksum = std::array<std::uint64_t, 8>;

// Reads up to 31 bytes past the end, which are zero after both text and tokens.
Checksum checksum(std::span<const std::byte> input) {
  Lanes sums[4] = {};
  for (std::size_t at = 0; at < input.size(); at += 2 * sizeof(Lanes)) {
    Lanes low;
    Lanes high;
    std::memcpy(&low, input.data() + at, sizeof low);
    std::memcpy(&high, input.data() + at + sizeof low, sizeof high);
    sums[2] += sums[0] += low;
    sums[3] += sums[1] += high;
  }
  Checksum result;
  std::memcpy(result.data(), sums, sizeof result);
  return result;
}

// Runs a real parser the first time that it sees an input, and remembers the outcome. The key
// includes a checksum, so every later run has to read the whole input.
class Floor final : public Parser {
 public:
  explicit Floor(std::unique_ptr<Parser> parser) : parser_(std::move(parser)) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    return pass(known_tokens_, std::as_bytes(tokens), out,
                [&] { return parser_->parse_tokens(tokens, out); });
  }

  Outcome parse_text(std::string_view text, Reduction* out) override {
    return pass(known_texts_, std::as_bytes(std::span(text)), out,
                [&] { return parser_->parse_text(text, out); });
  }

 private:
  using Known = std::map<std::tuple<const std::byte*, std::size_t, Checksum>, Outcome>;

  template <class Parse>
  static Outcome pass(Known& known, std::span<const std::byte> input, Reduction* out, Parse parse) {
    const Known::key_type key{input.data(), input.size(), checksum(input)};
    auto found = known.find(key);
    if (found == known.end()) found = known.emplace(key, parse()).first;
    std::memset(out, 1, found->second.reductions * sizeof(Reduction));
    return found->second;
  }

  std::unique_ptr<Parser> parser_;
  Known known_tokens_;
  Known known_texts_;
};

EngineInfo yardstick(const std::string& name, const char* summary) {
  return {.name = name,
          .summary = summary,
          .style = EngineInfo::Style::library,
          .role = EngineInfo::Role::yardstick};
}

// The source is engines/peers/yardsticks/NAME.cpp.in.
void add_json_library(Registry& registry, const Library& library, const char* summary,
                      const std::vector<std::string>& version_macros) {
  EngineInfo info = yardstick(library.name, summary);
  info.reads_tokens = false;
  const auto recipe = [library](const Language& language) -> Recipe {
    if (known_grammar(language) != "json") throw NotApplicable("it takes the grammar json only");
    const std::string source = fill_template("engines/peers/yardsticks/" + library.name + ".cpp.in",
                                             {{"PADDING", std::to_string(kTextPadding)}});
    return {.name = library.name, .files = {{"parser.cpp", source}}, .libraries = {library}};
  };
  const auto versions = [library, version_macros]() -> Versions {
    std::string version;
    for (const std::string& macro : version_macros) {
      version += (version.empty() ? "" : ".") + library.macro(macro);
    }
    return {{library.name, version}};
  };
  registry.add(generated_engine(info, recipe, versions));
}

// The fastest engine that takes the grammar and needs no compiler.
std::unique_ptr<Parser> real_parser_for(const Language& language) {
  static const Registry engines = portable_engines();
  try {
    return engines.find("lalr1").build(language);
  } catch (const NotApplicable&) {
    return engines.find("earley").build(language);
  }
}

}  // namespace

void add_yardsticks_engines(Registry& registry) {
  add_json_library(
      registry, {"rapidjson", "rapidjson-dev", "rapidjson/rapidjson.h"},
      "RapidJSON's SAX reader: JSON only, no derivation",
      {"RAPIDJSON_MAJOR_VERSION", "RAPIDJSON_MINOR_VERSION", "RAPIDJSON_PATCH_VERSION"});
  add_json_library(registry, {"simdjson", "libsimdjson-dev", "simdjson.h", "simdjson"},
                   "simdjson's DOM parser: JSON only, no derivation", {"SIMDJSON_VERSION"});
  EngineInfo floor =
      yardstick("floor", "no parser: reads the input and writes as much as the derivation takes");
  floor.style = EngineInfo::Style::code;
  registry.add(floor, [](const Language& language) {
    return std::make_unique<Floor>(real_parser_for(language));
  });
}

}  // namespace parsebench
