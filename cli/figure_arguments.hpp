// The output arguments of the subcommands that make figures: the format and the destination.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/output_file.hpp"
#include "render/formats/figures.hpp"

namespace parsebench {

class FigureArguments {
 public:
  // Declares --format, --standalone, --out and --limit. `things` is what the limit counts.
  void add_to(Command& command, const std::string& things,
              std::vector<std::string> formats = all());
  // The same for a graph, which has a lower limit where Graphviz draws it.
  void add_for_graph_to(Command& command, const std::string& things);
  static std::vector<std::string> all();

  // Call this before any work. Throws InputError if --out has no known format, or would replace a
  // file that the command reads. `grammar` and `input` are as the user gave them.
  void check(const std::string& grammar, const std::string& input = "") const;

  // From --format, or else the extension of --out.
  std::string format() const;
  std::size_t limit() const;

  // Calls `figures` or `json`, whichever the format needs, and prints or saves the result.
  void emit(const std::function<Figures()>& figures, const WriteContent& json) const;
  void emit(const std::string& content) const;

 private:
  void write(const WriteContent& content) const;

  const Command* command_ = nullptr;
  std::vector<std::string> formats_;
  std::string format_ = "text";
  std::string out_;
  std::uint64_t limit_ = 0;
  bool standalone_ = false;
  bool is_graph_ = false;
};

}  // namespace parsebench
