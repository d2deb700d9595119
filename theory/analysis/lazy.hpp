// A value that is computed when first needed. A computation that passed its budget is not repeated.
#pragma once

#include <optional>
#include <string>

#include "theory/errors.hpp"

namespace parsebench {

template <class T>
class Lazy {
 public:
  template <class Compute>
  const T& get(Compute compute) {
    if (refusal_) throw LimitError(*refusal_);
    try {
      return value_ ? *value_ : value_.emplace(compute());
    } catch (const LimitError& error) {
      refusal_ = error.what();
      throw;
    }
  }

  const T* known() const { return value_ ? &*value_ : nullptr; }

 private:
  std::optional<T> value_;
  std::optional<std::string> refusal_;
};

}  // namespace parsebench
