#include "render/formats/tree.hpp"

#include <algorithm>

namespace parsebench {
namespace {

constexpr std::size_t kWidestDrawing = 100;
constexpr std::size_t kGap = 2;
constexpr std::size_t kLevelsInBand = 40;

// Each subtree gets its own band of columns, and its root is centred over its children.
struct Place {
  std::size_t width = 0;
  std::size_t left = 0;    // relative to the parent's band, until the bands are placed
  std::size_t centre = 0;  // likewise
};

std::size_t left_of_centre(const Text& label) {
  return (std::max<std::size_t>(width_of(label), 1) - 1) / 2;
}

std::vector<Place> lay_out(const Tree& tree) {
  std::vector<Place> places(tree.nodes.size());
  for (std::size_t i = tree.nodes.size(); i-- > 0;) {
    const Tree::Node& node = tree.nodes[i];
    std::size_t end = 0;
    for (const std::size_t child : node.children) {
      places[child].left = end == 0 ? 0 : end + kGap;
      end = places[child].left + places[child].width;
    }
    std::size_t middle = 0;
    if (!node.children.empty()) {
      const Place& first = places[node.children.front()];
      const Place& last = places[node.children.back()];
      middle = (first.centre + last.left + last.centre) / 2;
      // A child that is nearly under its parent gets a straight line.
      for (std::size_t k = 1; k + 1 < node.children.size(); ++k) {
        const std::size_t at = places[node.children[k]].left + places[node.children[k]].centre;
        if (node.children.size() == 3 || at == middle + 1 || at + 1 == middle) middle = at;
      }
    }
    const std::size_t overhang = left_of_centre(node.label);
    const std::size_t centre = std::max(middle, overhang);
    for (const std::size_t child : node.children) places[child].left += centre - middle;
    places[i] = {
        std::max({end + centre - middle, centre - overhang + width_of(node.label), centre + 1}), 0,
        centre};
  }
  for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
    places[i].centre += places[i].left;
    for (const std::size_t child : tree.nodes[i].children) places[child].left += places[i].left;
  }
  return places;
}

// The lines from a node down to its children, starting over the first child.
std::string branches(const Tree::Node& node, std::size_t centre, const std::vector<Place>& places) {
  if (node.children.size() == 1) return "│";
  std::string line = "┌";
  for (std::size_t k = 1; k < node.children.size(); ++k) {
    const std::size_t to = places[node.children[k]].centre;
    for (std::size_t x = places[node.children[k - 1]].centre + 1; x < to; ++x) {
      line += x == centre ? "┴" : "─";
    }
    line += k + 1 == node.children.size() ? "┐" : to == centre ? "┼" : "┬";
  }
  return line;
}

std::string drawing(const Tree& tree, const std::vector<Place>& places, bool colour) {
  std::string out;
  for (std::vector<std::size_t> level{0}; !level.empty();) {
    std::vector<std::size_t> below;
    std::string lines;
    std::size_t label_end = 0;
    std::size_t lines_end = 0;
    for (const std::size_t i : level) {
      const Tree::Node& node = tree.nodes[i];
      const std::size_t start = places[i].centre - left_of_centre(node.label);
      out.append(start - label_end, ' ').append(to_terminal(node.label, colour));
      label_end = start + width_of(node.label);
      if (node.children.empty()) continue;
      lines.append(places[node.children.front()].centre - lines_end, ' ');
      lines += branches(node, places[i].centre, places);
      lines_end = places[node.children.back()].centre + 1;
      below.insert(below.end(), node.children.begin(), node.children.end());
    }
    out += below.empty() ? "\n" : "\n" + lines + "\n";
    level = std::move(below);
  }
  return out;
}

// The indentation before a label. `is_last` says, for each node below the root on the way to it,
// whether that is a last child. Deep levels are shown as a count (`+40`), or the outline would be
// quadratic in size.
std::string indentation(const std::vector<bool>& is_last) {
  if (is_last.empty()) return "";
  const std::size_t counted = (is_last.size() - 1) / kLevelsInBand * kLevelsInBand;
  std::string lead = counted > 0 ? "+" + std::to_string(counted) + " " : "";
  for (std::size_t i = counted; i + 1 < is_last.size(); ++i) lead += is_last[i] ? "  " : "│ ";
  return lead + (is_last.back() ? "└ " : "├ ");
}

std::string outline(const Tree& tree, bool colour) {
  struct Pending {
    std::size_t node;
    std::size_t depth;
    bool is_last;
  };
  std::string out;
  std::vector<bool> is_last;
  for (std::vector<Pending> pending{{0, 0, true}}; !pending.empty();) {
    const Pending next = pending.back();
    pending.pop_back();
    is_last.resize(next.depth);
    if (next.depth > 0) is_last.back() = next.is_last;
    out += indentation(is_last) + to_terminal(tree.nodes[next.node].label, colour) + '\n';
    const std::vector<std::size_t>& children = tree.nodes[next.node].children;
    for (auto child = children.rbegin(); child != children.rend(); ++child) {
      pending.push_back({*child, next.depth + 1, child == children.rbegin()});
    }
  }
  return out;
}

}  // namespace

std::string to_terminal(const Tree& tree, bool colour) {
  const std::vector<Place> places = lay_out(tree);
  return places[0].width <= kWidestDrawing ? drawing(tree, places, colour) : outline(tree, colour);
}

}  // namespace parsebench
