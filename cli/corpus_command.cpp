// `parsebench corpus`: the files of a real corpus.
#include <fmt/format.h>

#include "bench/corpus/corpus_files.hpp"
#include "bench/measure/corpus.hpp"
#include "cli/grammar_arguments.hpp"
#include "cli/messages.hpp"
#include "cli/sentence_arguments.hpp"

namespace parsebench {
namespace {

struct CorpusArguments {
  GrammarArguments grammar;
  CorpusOptions options;
  std::string name;
  std::uint64_t tokens = kEnoughTokens;
  bool all = false;
};

int run(const CorpusArguments& arguments) {
  const Language language = arguments.grammar.load_language();
  const std::string& path = arguments.options.manifest;
  const Manifest manifest = path.empty() ? shipped_manifest(language.grammar) : read_manifest(path);
  std::string name = arguments.name;
  if (name.empty()) name = manifest.size() == 1 ? manifest[0].name : "headline";
  const ManifestEntry& entry =
      find_corpus(manifest, name, path.empty() ? language.grammar.name : path);

  CorpusFiles corpus = gather_files(entry);
  const std::size_t wanted = corpus.files.size();
  std::string sampled;
  if (!arguments.all) {
    const Encoding encoding = entry.encoding.value_or(arguments.options.encoding);
    std::uint64_t tokens = 0;
    for (const Document& document : sample_files(corpus, language, encoding, arguments.tokens))
      tokens += document.tokens.size();
    sampled = fmt::format("{} tokens in {} of ", tokens, corpus.files.size());
  }
  if (corpus.files.empty())
    throw InputError(entry.name + ": " + origin_with(corpus.origin, corpus.warnings));
  for (const CorpusFile& file : corpus.files) fmt::print("{}\n", file.path.string());
  std::fflush(stdout);
  note(fmt::format("{}: {}{} {} from {}\nhash: {}", entry.name, sampled, wanted,
                   wanted == 1 ? "file" : "files", corpus.origin, corpus.hash));
  for (const std::string& warning : corpus.warnings) note("note: " + warning);
  return kExitOk;
}

}  // namespace

void add_corpus_command(Program& program) {
  Command& command =
      program.add("corpus", "Print the paths of a real corpus's files, fetching them if need be",
                  "parsebench corpus lua\n"
                  "parsebench corpus json iso-codes --all\n"
                  "parsebench corpus my.grammar --manifest mine.json --tokens 50000");
  auto& arguments = command.run<CorpusArguments>(run);
  arguments.grammar.add_to(command);
  command.optional("NAME", arguments.name, "The corpus (default: the headline, or the only one)")
      .number("--tokens", arguments.tokens, "The number of tokens to sample", 1)
      .flag("--all", arguments.all, "Print every file that the manifest asks for, not a sample");
  add_corpus_options_to(command, arguments.options);
}

}  // namespace parsebench
