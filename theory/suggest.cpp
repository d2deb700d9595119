#include "theory/suggest.hpp"

#include <algorithm>
#include <cctype>

namespace parsebench {
namespace {

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

bool within_edits(std::string_view a, std::string_view b, int edits) {
  while (!a.empty() && !b.empty() && same_letter(a[0], b[0])) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return a.size() + b.size() <= static_cast<std::size_t>(edits);
  if (edits-- == 0) return false;
  const bool swapped =
      a.size() > 1 && b.size() > 1 && same_letter(a[0], b[1]) && same_letter(a[1], b[0]);
  return within_edits(a.substr(1), b, edits) || within_edits(a, b.substr(1), edits) ||
         within_edits(a.substr(1), b.substr(1), edits) ||
         (swapped && within_edits(a.substr(2), b.substr(2), edits));
}

}  // namespace

std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& names) {
  for (int edits = 0; edits <= (name.size() > 4 ? 2 : 1); ++edits) {
    for (const std::string& candidate : names) {
      if (within_edits(name, candidate, edits)) return candidate;
    }
  }
  return std::nullopt;
}

std::string did_you_mean(std::string_view name, const std::vector<std::string>& names) {
  auto nearest = nearest_name(name, names);
  const auto longer = std::find_if(names.begin(), names.end(), [&](const std::string& candidate) {
    return name.size() > 1 && candidate.find(name) != std::string::npos;
  });
  if (!nearest && longer != names.end()) nearest = *longer;
  return nearest ? "; did you mean '" + *nearest + "'?" : "";
}

}  // namespace parsebench
