#include "render/trees/sentential_forms.hpp"

#include <algorithm>

namespace parsebench {
namespace {

// The nonterminals in the order in which they are expanded or reduced.
std::vector<const ParseTree::Node*> nodes_in(const ParseTree& tree, Order order) {
  const bool left_child_first = order.from_left != order.reduces;
  std::vector<const ParseTree::Node*> nodes;
  for (std::vector<const ParseTree::Node*> pending{&tree.root()}; !pending.empty();) {
    nodes.push_back(pending.back());
    pending.pop_back();
    const std::size_t older = pending.size();
    for (const ParseTree::Node& child : tree.children(*nodes.back())) {
      if (child.symbol.is_nonterminal()) pending.push_back(&child);
    }
    if (left_child_first) std::reverse(pending.begin() + older, pending.end());
  }
  if (order.reduces) std::reverse(nodes.begin(), nodes.end());
  return nodes;
}

std::vector<Symbol> leaves_of(const ParseTree& tree) {
  std::vector<Symbol> leaves(tree.root().end_token);
  for (const ParseTree::Node& node : tree.nodes) {
    if (node.symbol.is_terminal()) leaves[node.first_token] = node.symbol;
  }
  return leaves;
}

SententialForm excerpt(const std::vector<Symbol>& form, std::size_t begin, std::size_t end,
                       std::size_t context) {
  // Room that one side does not need goes to the other.
  const std::size_t before = std::min(begin, 2 * context - std::min(form.size() - end, context));
  const std::size_t after = std::min(form.size() - end, 2 * context - before);
  return {.symbols = {form.begin() + (begin - before), form.begin() + (end + after)},
          .omitted_before = begin - before,
          .omitted_after = form.size() - end - after,
          .begin = before,
          .end = before + end - begin};
}

// Textbooks write symbols without spaces if each is a single character.
bool has_short_names(const Grammar& grammar) {
  const auto is_short = [&grammar](Symbol s) { return width_of(symbol_text(grammar, s)) == 1; };
  return std::all_of(grammar.productions.begin(), grammar.productions.end(),
                     [&](const Production& p) {
                       return is_short(p.lhs) && std::all_of(p.rhs.begin(), p.rhs.end(), is_short);
                     });
}

Text form_text(const Grammar& grammar, const SententialForm& form, const Text& space) {
  const auto part = [&](std::size_t begin, std::size_t end) {
    Text text;
    for (std::size_t i = begin; i < end; ++i)
      text.join(symbol_text(grammar, form.symbols[i]), space);
    return text;
  };
  Text text = form.omitted_before > 0 ? "…" : "";
  text.join(part(0, form.begin), space);
  if (form.production) {
    text.join((form.begin == form.end ? "ε" : part(form.begin, form.end)).underlined(), space);
  }
  text.join(part(form.end, form.symbols.size()), space);
  if (form.omitted_after > 0) text.join("…", space);
  return text.empty() ? "ε" : text;
}

Table chain_table(const Grammar& grammar, const Derivation& derivation) {
  constexpr std::size_t kLineWidth = 90;
  const Text space = has_short_names(grammar) ? "" : " ";
  Table table{{{}}};
  for (const SententialForm& form : derivation.forms) {
    const Text text = (table.rows.empty() ? "" : "⇒ ") + form_text(grammar, form, space);
    if (table.rows.empty() || width_of(table.rows.back()[0]) + width_of(text) > kLineWidth) {
      table.rows.push_back({text});
    } else {
      table.rows.back()[0].join(text);
    }
  }
  return table;
}

Table rows_table(const Grammar& grammar, const Derivation& derivation, bool spell_out) {
  Table table{{{spell_out ? "Step" : ""}, {"Form"}, {"Production"}}};
  if (spell_out) table.columns.push_back({"Position"});
  for (const SententialForm& form : derivation.forms) {
    const std::size_t step = table.rows.size();
    std::vector<Text> row{spell_out  ? std::to_string(step)
                          : step > 0 ? "⇒"
                                     : "",
                          form_text(grammar, form, " ")};
    if (form.production) {
      row.push_back(production_text(grammar, *form.production));
      if (spell_out) row.emplace_back(std::to_string(form.omitted_before + form.begin + 1));
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace

std::size_t count_steps(const ParseTree& tree) {
  return std::count_if(tree.nodes.begin(), tree.nodes.end(),
                       [](const ParseTree::Node& node) { return node.symbol.is_nonterminal(); });
}

void for_each_form(const Grammar& grammar, const ParseTree& tree, Order order, std::size_t limit,
                   std::size_t context, const std::function<void(const SententialForm&)>& visit) {
  std::vector<const ParseTree::Node*> nodes = nodes_in(tree, order);
  nodes.resize(std::min(nodes.size(), limit));
  std::vector<Symbol> form = order.reduces ? leaves_of(tree) : std::vector{tree.root().symbol};
  std::size_t begin = 0;
  for (const ParseTree::Node* node : nodes) {
    const std::vector<Symbol>& rhs = grammar.productions[node->production].rhs;
    const std::vector<Symbol> lhs{node->symbol};
    const std::size_t length = order.reduces ? rhs.size() : 1;
    // One side of the replaced part is all terminals, and the tree tells how many.
    begin = order.from_left != order.reduces
                ? node->first_token
                : form.size() - (tree.root().end_token - node->end_token) - length;
    SententialForm shown = excerpt(form, begin, begin + length, context);
    shown.production = node->production;
    visit(shown);
    const std::vector<Symbol>& replacement = order.reduces ? lhs : rhs;
    const auto place = form.erase(form.begin() + begin, form.begin() + (begin + length));
    form.insert(place, replacement.begin(), replacement.end());
  }
  visit(excerpt(form, begin, begin, context));
}

Derivation derive(const Grammar& grammar, const ParseTree& tree, Order order, std::size_t limit,
                  std::size_t context) {
  Derivation derivation{order, {}, count_steps(tree)};
  for_each_form(grammar, tree, order, limit, context,
                [&](const SententialForm& form) { derivation.forms.push_back(form); });
  return derivation;
}

Figure derivation_figure(const Grammar& grammar, const Derivation& derivation, bool in_one_line,
                         bool spell_out) {
  Figure figure{.title = std::string(derivation.order.title),
                .table = in_one_line ? chain_table(grammar, derivation)
                                     : rows_table(grammar, derivation, spell_out),
                .stepwise = true};
  if (derivation.forms.size() <= derivation.step_count) {
    figure.notes.push_back(cut_note(derivation.forms.size() - 1, derivation.step_count, "steps"));
  }
  return figure;
}

}  // namespace parsebench
