// The parameters of an experiment, and the texts that depend on them.
#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "bench/study/experiment.hpp"
#include "system/files.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

std::optional<std::uint32_t> whole_number(std::string_view text) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::uint64_t needed_count(const Point& point, const std::string& name) {
  if (const auto count = point.count(name)) return *count;
  throw InputError(fmt::format("'{}' is not among the parameters under \"vary\"", name));
}

std::string value_of(const std::string& formula, const Point& point, std::uint64_t repeat) {
  if (const Point::Value* value = point.find(formula); value != nullptr && formula != "i")
    return value->text;
  const std::size_t sign = formula.find_first_of("+-");
  const std::string name = formula.substr(0, sign);
  const auto base = static_cast<std::int64_t>(name == "i" ? repeat : needed_count(point, name));
  if (sign == std::string::npos) return std::to_string(base);
  const auto change = whole_number(std::string_view(formula).substr(sign + 1));
  if (!change)
    throw InputError(fmt::format("in ${{{}}}, a whole number must follow the sign", formula));
  return std::to_string(formula[sign] == '+' ? base + *change : base - *change);
}

void append(std::string& text, std::string_view piece, const Point& point, std::uint64_t repeat) {
  for (std::size_t open = piece.find("${"); open != std::string_view::npos;
       open = piece.find("${")) {
    const std::size_t close = piece.find('}', open);
    if (close == std::string_view::npos) throw InputError("a ${ has no }");
    text.append(piece.substr(0, open))
        .append(value_of(std::string(piece.substr(open + 2, close - open - 2)), point, repeat));
    piece.remove_prefix(close + 1);
  }
  text.append(piece);
}

}  // namespace

const Point::Value* Point::find(const std::string& name) const {
  const auto found = values.find(name);
  return found == values.end() ? nullptr : &found->second;
}

std::optional<std::uint64_t> Point::count(const std::string& name) const {
  const Value* value = find(name);
  if (value == nullptr) return std::nullopt;
  const double number = value->number.value_or(-1);
  if (number >= 0 && number < 1e15 && number == std::floor(number))
    return static_cast<std::uint64_t>(number);
  throw InputError(fmt::format("{} must be a whole number, not {}", name, value->json));
}

std::string expand(const std::vector<TextPiece>& pieces, const Point& point,
                   const std::string& separator) {
  std::string text;
  for (const TextPiece& piece : pieces) {
    const auto fixed = whole_number(piece.repeat);
    const std::uint64_t repeats = fixed ? *fixed : needed_count(point, piece.repeat);
    for (std::uint64_t repeat = 1; repeat <= repeats; ++repeat) {
      append(text, piece.text, point, repeat);
      text += separator;
      if (text.size() > kMaxFileBytes || repeats > kMaxFileBytes) {
        throw LimitError(
            fmt::format("the text of an experiment may have at most {} MiB", kMaxFileBytes >> 20));
      }
    }
  }
  return text;
}

}  // namespace parsebench
