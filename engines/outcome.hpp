// The result of a parse. Generated parsers include this file too, so it must compile as C++17.
#pragma once

#include <cstddef>
#include <cstdint>

namespace parsebench {

// A production's number: one step of a derivation.
using Reduction = std::uint16_t;

enum class Status : std::uint8_t { accepted, rejected, not_applicable, limit, crashed };

struct Outcome {
  static constexpr std::size_t kUnknown = SIZE_MAX;

  Status status = Status::rejected;
  bool ambiguous = false;      // the engine found that the input has more than one derivation
  std::size_t reductions = 0;  // accepted: how many were written
  // Rejected: the index of the offending token, or for text the offset of its first byte. The end
  // of the input counts as a token.
  std::size_t error_at = kUnknown;

  static Outcome accept(std::size_t reductions) { return {Status::accepted, false, reductions}; }
  static Outcome reject(std::size_t at = kUnknown) { return {Status::rejected, false, 0, at}; }
  static Outcome limit() { return {Status::limit}; }
};

}  // namespace parsebench
