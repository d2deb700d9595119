#include "engines/shared/compile/compiled_parser.hpp"

#include <dlfcn.h>
#include <link.h>

#include <cstring>

#include "system/files.hpp"
#include "system/native/shared_object.hpp"

namespace parsebench {
namespace {

template <class Function>
Function* exported(const std::shared_ptr<void>& library, const char* name) {
  return reinterpret_cast<Function*>(dlsym(library.get(), name));
}

template <class Header>
Header header_at(const std::string& file, std::size_t offset) {
  Header header{};
  file.copy(reinterpret_cast<char*>(&header), sizeof header, offset);
  return header;
}

std::size_t section_size(const std::string& file, const char* name) {
  const auto elf = header_at<ElfW(Ehdr)>(file, 0);
  const auto section = [&](std::size_t index) {
    return header_at<ElfW(Shdr)>(file, elf.e_shoff + index * elf.e_shentsize);
  };
  const std::size_t names = section(elf.e_shstrndx).sh_offset;
  for (std::size_t index = 0; index < elf.e_shnum; ++index) {
    if (std::strcmp(&file.at(names + section(index).sh_name), name) == 0) {
      return section(index).sh_size;
    }
  }
  return 0;
}

}  // namespace

CompiledParser::CompiledParser(const Language& language, const Recipe& recipe, int variant)
    : TokenParser(language), object_(build_shared_object(recipe)) {
  void* const handle = open_shared_object(object_.path);
  if (handle == nullptr) {
    throw std::runtime_error(std::string("cannot load a generated parser: ") + dlerror());
  }
  library_.reset(handle, dlclose);
  parse_tokens_ = exported<decltype(parsebench_parse_tokens)>(library_, "parsebench_parse_tokens");
  parse_text_ = exported<decltype(parsebench_parse_text)>(library_, "parsebench_parse_text");
  preload_ = exported<decltype(parsebench_preload)>(library_, "parsebench_preload");
  const auto create = exported<decltype(parsebench_create)>(library_, "parsebench_create");
  const auto destroy = exported<decltype(parsebench_destroy)>(library_, "parsebench_destroy");
  if (create != nullptr) {
    state_.reset(create(variant), [destroy](void* state) {
      if (destroy != nullptr) destroy(state);
    });
  }
}

Outcome CompiledParser::parse_tokens(std::span<const Token> tokens, Reduction* out) {
  if (parse_tokens_ == nullptr) throw NotApplicable("it reads text only");
  return parse_tokens_(state_.get(), tokens.data(), tokens.size(), out);
}

Outcome CompiledParser::parse_text(std::string_view text, Reduction* out) {
  if (parse_text_ == nullptr) return TokenParser::parse_text(text, out);
  return parse_text_(state_.get(), text.data(), text.size(), out);
}

void CompiledParser::preload(std::span<const Token> tokens) {
  if (preload_ != nullptr) preload_(state_.get(), tokens.data(), tokens.size());
}

ParserSize CompiledParser::size() const {
  const std::string file = read_file(object_.path);
  return {.states = states_,
          .table_bytes = section_size(file, ".rodata") + section_size(file, ".data.rel.ro"),
          .code_bytes = section_size(file, ".text")};
}

void* CompiledParser::symbol(const char* name) const { return dlsym(library_.get(), name); }

}  // namespace parsebench
