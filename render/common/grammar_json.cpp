#include "render/common/grammar_json.hpp"

namespace parsebench {

nlohmann::ordered_json productions_json(const Grammar& grammar) {
  auto list = nlohmann::ordered_json::array();
  for (const Production& production : grammar.productions) {
    list.push_back({{"number", production.number},
                    {"lhs", json_name(grammar, production.lhs)},
                    {"rhs", json_names(grammar, production.rhs)}});
  }
  return list;
}

}  // namespace parsebench
