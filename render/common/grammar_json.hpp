// Symbols and productions in the JSON of figures. docs/lectures.md lists the keys.
#pragma once

#include <nlohmann/json.hpp>

#include "render/common/symbols.hpp"
#include "render/formats/json_output.hpp"

namespace parsebench {

// The most symbols of a stack, an input or either side of a sentential form that JSON lists.
inline constexpr std::size_t kLongestJsonList = 1000;

template <class Symbols>
nlohmann::ordered_json json_names(const Grammar& grammar, const Symbols& symbols) {
  auto names = nlohmann::ordered_json::array();
  for (const Symbol symbol : symbols) names.push_back(json_name(grammar, symbol));
  return names;
}

nlohmann::ordered_json productions_json(const Grammar& grammar);

}  // namespace parsebench
