// The ways in which one generated ANTLR parser is run.
#pragma once

namespace parsebench::antlr {

enum class Setting {
  tuned,     // SLL then LL, no tree, and the prediction caches kept from input to input
  defaults,  // LL, a tree, and the default error strategy
  cold,      // as `tuned`, but each input starts with empty caches
};

// What is known of the grammar decides which of ANTLR's answers can be trusted.
struct Knowledge {
  bool unambiguous = true;       // else it gives up on an input in which it finds an ambiguity
  bool guards_are_final = true;  // when a guard fails, no other derivation exists
};

}  // namespace parsebench::antlr
