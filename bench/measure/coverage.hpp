// Chooses the files of a corpus to time: those on which the engines have a common verdict.
#pragma once

#include <string>
#include <vector>

#include "bench/check/cross_check.hpp"

namespace parsebench {

// Returns the indices of the documents to time, and adds a note for each kind that is left out. A
// document is left out if its verdict is not `verdict`, or if a ranked engine has none for it. But
// an engine that fails on the corpus as a whole leaves nothing out, and some document always stays.
std::vector<std::size_t> documents_to_time(const CrossCheck& check, Status verdict,
                                           std::vector<std::string>& notes);

}  // namespace parsebench
