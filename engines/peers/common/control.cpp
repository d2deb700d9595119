#include "engines/peers/common/control.hpp"

#include "engines/peers/common/known_grammars.hpp"
#include "system/templates.hpp"

namespace parsebench {

EngineInfo control_info(const std::string& baseline, const char* summary) {
  return {.name = baseline + "-control",
          .summary = summary,
          .family = EngineInfo::Family::ll,
          .style = EngineInfo::Style::library,
          .role = EngineInfo::Role::control,
          .stands_for = baseline};
}

std::string control_source(const Language& language, const std::string& folder,
                           const std::string& extension) {
  const std::string name = known_grammar(language);
  if (name.empty()) throw NotApplicable("it is written for the grammars json and expr only");
  return std::string(embedded_file(folder + name + extension));
}

}  // namespace parsebench
