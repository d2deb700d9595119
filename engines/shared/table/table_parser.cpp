#include "engines/shared/table/table_parser.hpp"

#include <algorithm>
#include <cstring>

#include "engines/shared/lexer/runtime/stateful_batches.hpp"
#include "engines/shared/lexer/table_lexer.hpp"
#include "engines/shared/lexer/table_scanner.hpp"
#include "engines/shared/table/packed_table.hpp"
#include "system/guarded_memory.hpp"

namespace parsebench {
namespace {

using Cell = PackedTable::Cell;
using Effect = PackedTable::Effect;
using Stop = PackedTable::RareMove::Kind;

// A transducer may grow to these sizes to save pushes. An input touches few cells of a large table,
// so the table need not fit in the second-level cache.
constexpr std::size_t kWantedTableBytes = std::size_t{3} << 20;
constexpr std::size_t kWantedTableStates = 6000;

struct Registers {
  const Token* in;
  Reduction* out;
  std::uint32_t* stack;
  std::uint32_t state;
};

// Inlined, so that a tiny input does not pay for passing the registers through memory.
[[gnu::always_inline]] inline Stop drive(const PackedTable& table, Registers& saved) {
  const Cell* const cells = table.cells.data();
  const char* const effects = reinterpret_cast<const char*>(table.effects.data());
  Registers r = saved;
  const auto apply = [&](Cell cell) -> const Effect& {
    const auto& effect = *reinterpret_cast<const Effect*>(effects + cell.effect);
    std::memcpy(r.out, &effect, sizeof effect);
    r.out += effect.output_count;
    *r.stack = effect.frame;
    r.stack += effect.push_count;
    return effect;
  };
  for (;;) {
    const Cell* column = cells + *r.in;
    asm("" : "+r"(column));  // so that this addition does not wait for the previous state
    Cell cell = column[r.state];
    if (cell.next < PackedTable::kLeave) [[likely]] {
      apply(cell);
      ++r.in;
      r.state = cell.next;
      continue;
    }
    std::size_t consumed = 1;  // a state's `go` consumes the token, but a frame's does not
    while (cell.next >= PackedTable::kLeave) {
      if (cell.next < PackedTable::kRare) [[likely]] {
        r.in += apply(cell).consumed;
        consumed = 0;
        cell = cells[*--r.stack + (cell.next - PackedTable::kLeave)];
        continue;
      }
      const PackedTable::RareMove& rare = table.rare[cell.next - PackedTable::kRare];
      r.out = std::copy(rare.output.begin(), rare.output.end(), r.out);
      cell = rare.then;
      if (rare.kind != Stop::long_output) {
        saved = r;
        return rare.kind;
      }
    }
    apply(cell);
    r.in += consumed;
    r.state = cell.next;
  }
}

template <class BatchLexer>
class TableParser final : public Parser {
 public:
  TableParser(const Language& language, const Transducer& transducer, BatchLexer lexer)
      : lexer_(std::move(lexer)),
        table_(transducer, language.grammar.terminals.size()),
        states_(transducer.on_token.size()) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    Registers r{tokens.data(), out, stack_.as<std::uint32_t>(), 0};
    return drive(table_, r) == Stop::accept ? Outcome::accept(r.out - out)
                                            : Outcome::reject(r.in - tokens.data());
  }

  Outcome parse_text(std::string_view text, Reduction* out) override {
    Registers r{nullptr, out, stack_.as<std::uint32_t>(), 0};
    lexer_.begin(text);
    Stop stop = Stop::refill;
    while (stop == Stop::refill) {
      r.in = lexer_.next_batch();
      stop = drive(table_, r);
    }
    return stop == Stop::accept ? Outcome::accept(r.out - out)
                                : Outcome::reject(lexer_.offset_of(r.in));
  }

  ParserSize size() const override { return {states_, table_.bytes(), std::nullopt}; }

 private:
  BatchLexer lexer_;
  PackedTable table_;
  std::size_t states_;
  GuardedMemory stack_{kParseStackBytes};
};

}  // namespace

std::unique_ptr<Parser> table_parser(const Language& language, const StackMachine& machine) {
  const std::size_t terminals = language.grammar.terminals.size();
  const std::size_t states =
      std::min(kWantedTableBytes / (sizeof(Cell) * (terminals + 2)), kWantedTableStates);
  const Transducer transducer =
      build_transducer(machine, terminals, {states, states}, language.budget);
  const Lexer& lexer = *language.lexer;
  if (lexer.is_plain)
    return std::make_unique<TableParser<TableLexer>>(language, transducer, TableLexer(lexer));
  using StatefulLexer = lexing::Batches<TableScanner>;
  return std::make_unique<TableParser<StatefulLexer>>(
      language, transducer, StatefulLexer(lexer.program, TableScanner(lexer)));
}

}  // namespace parsebench
