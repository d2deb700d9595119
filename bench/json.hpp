// Reads and writes JSON, with errors that name the file and the place.
#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace parsebench {

using Json = nlohmann::ordered_json;

// Throws InputError, naming `path`, if the text is not JSON or is nested too deeply.
Json parse_json(std::string_view text, const std::string& path);

// Replaces invalid UTF-8, which a file name may contain. An `indent` of -1 gives one line.
std::string json_text(const Json& json, int indent = -1);

// Runs `read`. A missing key or a wrong type in it becomes an InputError that begins with `place`.
void reading(const std::string& place, const std::function<void()>& read);

// Throws InputError if `object` has a key that is not in the space-separated list `known`.
void allow_keys(const Json& object, std::string_view known);

}  // namespace parsebench
