// A parse tree as a sequence of sentential forms, in each of the four orders.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "render/common/symbols.hpp"
#include "render/formats/figures.hpp"
#include "theory/derivation.hpp"

namespace parsebench {

// The leftmost reductions, which an LR parser makes, are the rightmost derivation backwards; the
// rightmost reductions are the leftmost derivation backwards.
struct Order {
  std::string_view name;  // as the command line and JSON spell it
  std::string_view title;
  bool reduces;
  bool from_left;
};

inline constexpr std::array<Order, 4> kOrders{{
    {"leftmost", "Leftmost derivation", false, true},
    {"rightmost", "Rightmost derivation", false, false},
    {"leftmost-reductions", "Leftmost reductions", true, true},
    {"rightmost-reductions", "Rightmost reductions", true, false},
}};

struct SententialForm {
  // Of a long form, only the symbols around the part that is replaced are kept.
  std::vector<Symbol> symbols;
  std::size_t omitted_before = 0;
  std::size_t omitted_after = 0;
  // What the next step does: it replaces symbols [begin, end) by the other side of `production`.
  std::optional<ProductionId> production{};
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Derivation {
  Order order;
  std::vector<SententialForm> forms;  // up to the limit
  std::size_t step_count = 0;
};

// The number of derivation steps, which is the same in every order.
std::size_t count_steps(const ParseTree& tree);

// Visits the forms of the first `limit` steps and the form that they end in. Each is cut to about
// `context` symbols on either side of the part that is replaced.
void for_each_form(const Grammar& grammar, const ParseTree& tree, Order order, std::size_t limit,
                   std::size_t context, const std::function<void(const SententialForm&)>& visit);
// Collects the forms that for_each_form() visits.
Derivation derive(const Grammar& grammar, const ParseTree& tree, Order order, std::size_t limit,
                  std::size_t context);

// Shows one form in each row, or with `in_one_line` a chain: `S ⇒ XY ⇒ aXY`. With `spell_out`, for
// a format that cannot underline, a column gives the position of the replaced part.
Figure derivation_figure(const Grammar& grammar, const Derivation& derivation, bool in_one_line,
                         bool spell_out);

}  // namespace parsebench
