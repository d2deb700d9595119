// A parser whose code is a shared object from the cache.
#pragma once

#include <memory>

#include "engines/shared/compile/recipe.hpp"
#include "engines/shared/compile/runtime/exports.hpp"
#include "engines/support/token_parser.hpp"

namespace parsebench {

class CompiledParser : public TokenParser {
 public:
  // Builds the recipe unless the cache has it. `variant` goes to parsebench_create().
  CompiledParser(const Language& language, const Recipe& recipe, int variant = 0);

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override;
  Outcome parse_text(std::string_view text, Reduction* out) override;
  void preload(std::span<const Token> tokens) override;

  // The object's machine code and its constant data. Code in shared libraries is not counted.
  ParserSize size() const override;
  void set_state_count(std::size_t states) { states_ = states; }

  double compile_seconds() const { return object_.compile_seconds; }
  std::filesystem::path source_folder() const { return object_.path.parent_path(); }

 protected:
  // The address of something else that the object exports, or null.
  void* symbol(const char* name) const;

 private:
  SharedObject object_;
  std::shared_ptr<void> library_;
  std::shared_ptr<void> state_;  // after `library_`, whose code destroys it
  decltype(&parsebench_parse_tokens) parse_tokens_ = nullptr;
  decltype(&parsebench_parse_text) parse_text_ = nullptr;
  decltype(&parsebench_preload) preload_ = nullptr;
  std::optional<std::size_t> states_;
};

}  // namespace parsebench
