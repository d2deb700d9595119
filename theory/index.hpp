// A distinct type for each kind of index, so that a terminal cannot be used as a state.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace parsebench {

template <class Tag>
struct Index {
  std::uint32_t value = 0;

  constexpr Index() = default;
  constexpr explicit Index(std::size_t position) : value(static_cast<std::uint32_t>(position)) {}
  friend constexpr auto operator<=>(Index, Index) = default;
};

using TerminalId = Index<struct TerminalTag>;
using NonterminalId = Index<struct NonterminalTag>;
using ProductionId = Index<struct ProductionTag>;
using StateId = Index<struct StateTag>;

// A token is its terminal's index. The value one past the last terminal stands for text that no
// lexer rule matches; no parser accepts it.
using Token = std::uint16_t;

// The indices 0, 1, ..., size - 1, for a range-based for.
template <class Id>
class IndexRange {
 public:
  struct Iterator {
    Id id;
    Id operator*() const { return id; }
    void operator++() { ++id.value; }
    bool operator!=(const Iterator& other) const { return id != other.id; }
  };

  explicit IndexRange(std::size_t size) : end_(size) {}
  Iterator begin() const { return {Id()}; }
  Iterator end() const { return {end_}; }

 private:
  Id end_;
};

// A vector that only one kind of index can subscript.
template <class Id, class T>
class IndexVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;

  typename Base::reference operator[](Id id) { return Base::operator[](id.value); }
  typename Base::const_reference operator[](Id id) const { return Base::operator[](id.value); }
  IndexRange<Id> ids() const { return IndexRange<Id>(this->size()); }

  Id add(T element) {
    this->push_back(std::move(element));
    return Id(this->size() - 1);
  }
};

}  // namespace parsebench
