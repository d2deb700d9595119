#include "bench/json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "theory/errors.hpp"
#include "theory/suggest.hpp"

namespace parsebench {

Json parse_json(std::string_view text, const std::string& path) {
  constexpr int kDeepest = 64;  // copying and printing recurse
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') in_string = !in_string;
    if (in_string && c == '\\') ++i;
    if (!in_string) depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
    if (depth > kDeepest)
      throw InputError(fmt::format("{}: it nests more than {} deep", path, kDeepest));
  }
  Json json;
  reading(path, [&] { json = Json::parse(text); });
  return json;
}

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

void reading(const std::string& place, const std::function<void()>& read) {
  try {
    read();
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();  // `[json.exception.kind.number] cause`
    throw InputError(fmt::format("{}:{}", place, message.substr(message.find(']') + 1)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", place, error.what()));
  }
}

void allow_keys(const Json& object, std::string_view known) {
  if (!object.is_object())
    throw InputError(fmt::format("expected an object, not {}", object.type_name()));
  std::vector<std::string> keys;
  std::istringstream words{std::string(known)};
  for (std::string key; words >> key;) keys.push_back(key);
  for (const auto& member : object.items()) {
    if (std::find(keys.begin(), keys.end(), member.key()) != keys.end()) continue;
    throw InputError(
        fmt::format("unknown key '{}'{}", member.key(), did_you_mean(member.key(), keys)));
  }
}

}  // namespace parsebench
