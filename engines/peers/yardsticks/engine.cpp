// The yardsticks. They do other work than the engines, and give a verdict but no derivation.
#include "engines/peers/common/known_grammars.hpp"
#include "engines/peers/yardsticks/floor.hpp"
#include "engines/registry.hpp"
#include "engines/shared/compile/generated_engine.hpp"
#include "system/templates.hpp"

namespace parsebench {
namespace {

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
std::unique_ptr<Parser> teacher_for(const Language& language) {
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
  add_json_library(registry, {"simdjson", "libsimdjson-dev", "simdjson.h", {}, {"-lsimdjson"}},
                   "simdjson's DOM parser: JSON only, no derivation", {"SIMDJSON_VERSION"});
  EngineInfo floor =
      yardstick("floor", "no parser: reads the input and writes as much as the derivation takes");
  floor.style = EngineInfo::Style::code;
  registry.add(floor, [](const Language& language) { return make_floor(teacher_for(language)); });
}

}  // namespace parsebench
