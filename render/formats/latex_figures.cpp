// Figures as LaTeX: tabular for tables, forest for trees, and Beamer frames of both.
#include <fmt/format.h>

#include <algorithm>

#include "render/formats/figures.hpp"
#include "system/templates.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

// What one page holds. TeX cannot break a tabular, and fails on boxes of more than a few metres.
struct PageSize {
  std::size_t rows;
  std::size_t characters;
};
constexpr PageSize kPage{45, 240};
constexpr PageSize kSlide{18, 130};
constexpr std::size_t kMostTreeLevels = 100;
constexpr std::size_t kWidestTree = 2400;  // in characters
// forest's tight layout takes minutes on a large tree, and Beamer sets a tree again for each slide.
constexpr std::size_t kLargestTightTree = 40;
constexpr std::size_t kLargestRevealedTree = 60;

// Splits a wide table into ranges of columns that each fit on a page beside the first column.
std::vector<std::pair<std::size_t, std::size_t>> column_ranges(const Table& table, PageSize size) {
  constexpr std::size_t kFewColumns = 6;
  std::vector<std::pair<std::size_t, std::size_t>> ranges{{1, 1}};
  std::size_t used = 0;
  const std::vector<std::size_t> widths = column_widths(table);
  for (std::size_t i = 1; i < widths.size(); ++i) {
    const std::size_t width = widths[i];
    if (table.columns.size() > kFewColumns && used > 0 && used + width > size.characters) {
      ranges.emplace_back(i, i);
      used = 0;
    }
    used += width + 2;
    ++ranges.back().second;
  }
  return ranges;
}

std::vector<Table> split(const Table& table, PageSize size) {
  const std::size_t count =
      std::max<std::size_t>(1, (table.rows.size() + size.rows - 1) / size.rows);
  const std::size_t rows = (table.rows.size() + count - 1) / count;
  std::vector<Table> parts;
  for (const auto& [first, end] : column_ranges(table, size)) {
    for (std::size_t page = 0; page < count; ++page) {
      Table& part = parts.emplace_back(Table{{table.columns[0]}});
      for (std::size_t i = first; i < end; ++i) part.columns.push_back(table.columns[i]);
      for (std::size_t r = page * rows; r < std::min(table.rows.size(), (page + 1) * rows); ++r) {
        std::vector<Text> row = table.rows[r];
        row.resize(end);
        row.erase(row.begin() + 1, row.begin() + static_cast<std::ptrdiff_t>(first));
        part.rows.push_back(std::move(row));
      }
    }
  }
  return parts;
}

class ForestWriter {
 public:
  ForestWriter(const Tree& tree, bool reveal)
      : tree_(tree), reveal_(reveal && tree.nodes.size() <= kLargestRevealedTree) {}

  std::string write() {
    out_ =
        "\\begin{forest}\n"
        "for tree={l sep=12pt, l=0pt, inner sep=1pt, parent anchor=south, child anchor=north},\n";
    if (tree_.nodes.size() > kLargestTightTree) out_ += "for tree={fit=band}\n";
    write_node(0, 0, 1);
    return out_ + "\n\\end{forest}\n";
  }

 private:
  // The children of a node appear together, in the order of the leftmost derivation.
  void write_node(std::size_t index, std::size_t level, std::size_t slide) {
    const Tree::Node& node = tree_.nodes[index];
    if (node.children.empty()) width_ += width_of(node.label) + 2;
    if (level > kMostTreeLevels || width_ > kWidestTree) {
      throw LimitError("the tree is too large for LaTeX; a lower --limit draws its upper part");
    }
    // TikZ loses the end of a node whose text is a bare \uncover.
    const std::string label = "\\strut{}" + to_latex(node.label);
    out_.append(2 * level, ' ');
    out_ += reveal_ && slide > 1
                ? fmt::format("[{{\\mbox{{\\uncover<{0}->{{{1}}}}}}}, edge={{from slide={0}}}",
                              slide, label)
                : "[{" + label + "}";
    if (level == 0) out_ += ", baseline";
    const std::size_t children_slide = node.children.empty() ? 0 : ++slides_;
    for (const std::size_t child : node.children) {
      out_ += '\n';
      write_node(child, level + 1, children_slide);
    }
    out_ += ']';
  }

  const Tree& tree_;
  bool reveal_;
  std::size_t slides_ = 1;
  std::size_t width_ = 0;
  std::string out_;
};

// The boxes of a figure, one for each page.
std::vector<std::string> boxes_of(const Figure& figure, PageSize size, bool reveal) {
  std::vector<std::string> boxes;
  if (figure.table) {
    for (const Table& part : split(*figure.table, size)) boxes.push_back(to_latex(part, reveal));
  }
  std::string trees;
  for (const Tree& tree : figure.trees) {
    trees += (trees.empty() ? "" : "\\qquad\n") + ForestWriter(tree, reveal).write();
  }
  if (!trees.empty()) boxes.push_back(trees);
  return boxes;
}

bool has_trees(const Figures& figures) {
  return std::any_of(figures.begin(), figures.end(),
                     [](const Figure& figure) { return !figure.trees.empty(); });
}

std::string title_of(const Figure& figure, std::size_t page) {
  return to_latex(Text(figure.title + (page > 0 ? " (continued)" : "")));
}

std::string finish(const Figures& figures, const std::string& body, bool standalone,
                   const char* whole_file) {
  const std::string packages = has_trees(figures) ? "\\usepackage{forest}\n" : "";
  if (standalone) return fill_template(whole_file, {{"PACKAGES", packages}, {"BODY", body}});
  return packages.empty() ? body : "% The preamble needs " + packages + body;
}

}  // namespace

std::string to_latex(const Figures& figures, bool standalone) {
  std::string body;
  for (const Figure& figure : figures) {
    const std::vector<std::string> boxes = boxes_of(figure, kPage, false);
    for (std::size_t page = 0; page < boxes.size(); ++page) {
      std::string rows = "\\textbf{" + title_of(figure, page) + "} \\\\[6pt]\n" + boxes[page];
      for (std::size_t i = 0; page + 1 == boxes.size() && i < figure.notes.size(); ++i) {
        rows += fmt::format("\\\\{}\\small {}\n", i == 0 ? "\\noalign{\\smallskip}" : "",
                            to_latex(figure.notes[i]));
      }
      const std::string box = "\\begin{tabular}{@{}l@{}}\n" + rows + "\\end{tabular}\n";
      body += standalone ? "\\begin{page}%\n" + box + "\\end{page}\n"
                         : (body.empty() ? "" : "\n\\bigskip\n") + box;
    }
  }
  return finish(figures, body, standalone, "render/formats/standalone.tex.in");
}

std::string to_beamer(const Figures& figures, bool standalone) {
  std::string body;
  if (has_trees(figures)) {
    body = "\\tikzset{from slide/.code={\\alt<#1->{}{\\pgfkeysalso{opacity=0}}}}\n";
  }
  for (const Figure& figure : figures) {
    const std::vector<std::string> boxes = boxes_of(figure, kSlide, figure.stepwise);
    for (std::size_t page = 0; page < boxes.size(); ++page) {
      Text notes;
      if (page + 1 == boxes.size()) {
        for (const Text& note : figure.notes) notes.join(note);
      }
      body += fill_template(
          "render/formats/frame.tex.in",
          {{"TITLE", title_of(figure, page)},
           {"HEIGHT", notes.empty() ? "0.82" : "0.68"},
           {"BODY", boxes[page]},
           {"NOTES",
            notes.empty() ? "" : "\\par\\smallskip{\\scriptsize " + to_latex(notes) + "\\par}\n"}});
    }
  }
  return finish(figures, body, standalone, "render/formats/beamer.tex.in");
}

}  // namespace parsebench
