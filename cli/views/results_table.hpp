// The results of a run as tables for a terminal.
#pragma once

#include <string>

#include "bench/statistics/ranking.hpp"

namespace parsebench {

// Prints a table for each input, then the rankings if there are several inputs. For a study it only
// counts the cells, since the answers are in the report.
void print_results(const Results& results, const Summary& summary);

// `812 ns`, `12.3 ms`
std::string show_time(double ns);
// `2.10 (2.05-2.18)`
std::string show_ratio(const Estimate& ratio);

}  // namespace parsebench
