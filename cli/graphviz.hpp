// Runs Graphviz to turn DOT into a picture.
#pragma once

#include <string>

namespace parsebench {

// `format` is svg or pdf. Throws MissingTool, or LimitError if Graphviz takes too long.
std::string draw_with_graphviz(const std::string& dot, const std::string& format);

}  // namespace parsebench
