// A value that is computed when first needed. A LimitError is cached too, and is thrown again.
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
    if (limit_message_) throw LimitError(*limit_message_);
    try {
      return value_ ? *value_ : value_.emplace(compute());
    } catch (const LimitError& error) {
      limit_message_ = error.what();
      throw;
    }
  }

  const T* known() const { return value_ ? &*value_ : nullptr; }

 private:
  std::optional<T> value_;
  std::optional<std::string> limit_message_;
};

}  // namespace parsebench
