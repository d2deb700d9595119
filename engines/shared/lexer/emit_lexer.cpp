#include "engines/shared/lexer/emit_lexer.hpp"

#include <fmt/format.h>

#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/lexer/emit_scanner.hpp"
#include "system/templates.hpp"

namespace parsebench {
namespace {

// A larger scanner costs more as copies than a call does.
constexpr std::size_t kMaxInlinedStates = 24;

std::string byte_table(const std::vector<unsigned>& values) {
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i) {
    text += fmt::format("{}{},", i % 32 == 0 ? "\n    " : "", values[i]);
  }
  return text;
}

std::string emit_keywords(const KeywordTable& table) {
  if (table.slots.empty()) return "";
  const auto show = [](keywords::Word w) { return fmt::format("{{{:#x}, {:#x}}}", w.low, w.high); };
  std::string text = fmt::format("constexpr keywords::Hash kHash{{{:#x}, {}, {}}};\n",
                                 table.hash.multiplier, table.hash.bits, table.hash.ignores_case);
  text += "constexpr keywords::Slot kKeywords[] = {\n";
  for (const keywords::Slot& slot : table.slots) {
    text += slot.length == 0 ? "    {},\n"
                             : fmt::format("    {{{}, {}, {}, {}}},\n", show(slot.word),
                                           show(slot.case_bits), slot.length, slot.token);
  }
  return text + "};\n";
}

std::string emit_scan_first(const LexerPlan& plan) {
  if (plan.scan_first.none()) return "";
  const KeywordTable& table = plan.keywords;
  const auto finish = [&](std::int32_t accepted) -> std::string {
    if (accepted == LexerDfa::kSkip) return "goto skipped;";
    if (!table.hosts.contains(accepted))
      return fmt::format("return {{p, kScanned + {}}};", accepted);
    return fmt::format(
        "return {{p, kScanned + keywords::find(kHash, kKeywords, start, p - start, {})}};",
        accepted);
  };
  return "  [[maybe_unused]] const Byte* const start = p;\n" +
         emit_scanner(table.dfa, plan.scan_first, finish, "return {start, kScanned + kInvalid};");
}

}  // namespace

std::string scanner_name(const Grammar& grammar, TerminalId terminal) {
  return identifier("scan", terminal.value, grammar.name_of(terminal));
}

std::string emit_lexer(const Grammar& grammar, const LexerPlan& plan, bool inline_scanners,
                       const std::string& name_space) {
  const LexerDfa& dfa = plan.keywords.dfa;
  std::vector<unsigned> scan_first(256);
  for (const unsigned byte : members(plan.scan_first)) scan_first[byte] = 1;

  std::vector<unsigned> single_byte(256);
  std::string scanners;
  std::string finish_cases;
  for (const TerminalId terminal : grammar.terminals.ids()) {
    const ByteSet& first = plan.first_bytes[terminal];
    if (plan.is_single_byte(terminal)) {
      for (const unsigned byte : members(first)) single_byte[byte] = terminal.value;
    } else if (first.any()) {
      const std::string name = scanner_name(grammar, terminal);
      const bool inlined = inline_scanners && states_after(dfa, first).size() <= kMaxInlinedStates;
      const auto finish = [](std::int32_t) { return "return p;"; };
      scanners += fmt::format("// {}\n{} const Byte* {}(const Byte* p) {{\n{}}}\n\n",
                              comment_text(grammar.name_of(terminal)),
                              inlined ? "PARSEBENCH_INLINE" : "[[gnu::noinline]]", name,
                              emit_scanner(dfa, first, finish, "return nullptr;"));
      finish_cases += fmt::format("    {} return take({}(p), {});\n",
                                  case_labels(members(first), true), name, terminal.value);
    }
  }
  return fill_template(
      "engines/shared/lexer/lexer.hpp.in",
      {{"NAMESPACE", name_space},
       {"INVALID", std::to_string(dfa.invalid_token)},
       {"SOME_ARE_SCANNED_FIRST", plan.scan_first.any() ? "true" : "false"},
       {"SCAN_FIRST", byte_table(scan_first)},
       {"INLINING", inline_scanners ? "PARSEBENCH_INLINE" : "inline"},
       {"SKIP_BLANKS", plan.blanks.any() ? "skip_blanks<" + run_set(plan.blanks) + ">(p)" : "p"},
       {"KEYWORDS", emit_keywords(plan.keywords)},
       {"SCANNERS", scanners},
       {"SCAN_FIRST_BODY", emit_scan_first(plan)},
       {"SINGLE_BYTE", byte_table(single_byte)},
       {"FINISH_CASES", finish_cases}});
}

}  // namespace parsebench
