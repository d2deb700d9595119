#include "render/trees/tree_json.hpp"

#include "engines/registry.hpp"
#include "render/common/grammar_json.hpp"

namespace parsebench {
namespace {

using Json = nlohmann::ordered_json;

Json form_json(const Grammar& grammar, const SententialForm& form) {
  Json json{{"symbols", json_names(grammar, form.symbols)}, {"production", nullptr}};
  if (form.production) {
    json["production"] = grammar.productions[*form.production].number;
    json["replaced"] = {form.begin, form.end};
  }
  if (form.omitted_before + form.omitted_after > 0) {
    json["omitted"] = {form.omitted_before, form.omitted_after};
  }
  return json;
}

// The nodes form a flat list with the root first, since JSON readers limit the depth of nesting.
void write_tree(JsonStream& out, const ParseTree& tree, const Grammar& grammar,
                const LexedText* sentence, std::size_t limit) {
  out.open_object({{"truncated", tree.nodes.size() > limit}});
  out.open_list("nodes");
  std::vector<const ParseTree::Node*> listed{&tree.root()};
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const ParseTree::Node& node = *listed[i];
    Json json{{"symbol", json_name(grammar, node.symbol)}};
    if (node.symbol.is_nonterminal()) {
      json["production"] = grammar.productions[node.production].number;
      json["children"] = listed.size() + node.child_count > limit ? Json() : Json::array();
      for (const ParseTree::Node& child : tree.children(node)) {
        if (json["children"].is_null()) break;
        json["children"].push_back(listed.size());
        listed.push_back(&child);
      }
    } else if (sentence != nullptr) {
      json["text"] = sentence->lexeme(node.first_token);
      json["offset"] = sentence->offset(node.first_token);
    }
    out.add(json);
  }
  out.close();
  out.close();
}

}  // namespace

void write_derivations_json(std::FILE* file, const Grammar& grammar, const ParseTree& tree,
                            const std::vector<Order>& orders, std::size_t limit) {
  JsonStream json(file);
  json.open_object(
      {{"status", name_of(Status::accepted)}, {"truncated", count_steps(tree) > limit}});
  for (const Order& order : orders) {
    json.open_list(std::string(order.name));
    for_each_form(grammar, tree, order, limit, kLongestJsonList,
                  [&](const SententialForm& form) { json.add(form_json(grammar, form)); });
    json.close();
  }
  json.close_all();
}

void write_trees_json(std::FILE* file, const std::vector<ParseTree>& trees, const Grammar& grammar,
                      const LexedText* sentence, std::size_t limit) {
  JsonStream json(file);
  json.open_object({{"status", name_of(trees.empty() ? Status::rejected : Status::accepted)},
                    {"ambiguous", trees.size() > 1}});
  json.open_list("trees");
  for (const ParseTree& tree : trees) write_tree(json, tree, grammar, sentence, limit);
  json.close_all();
}

}  // namespace parsebench
