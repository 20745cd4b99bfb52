#include "front/prolog/reading/prolog_reader.h"

// The stream header must come first for SWI-Prolog.h to declare its stream functions.
#include <SWI-Stream.h>

#include "front/prolog/meaning/outline.h"
#include "front/prolog/reading/prolog_engine.h"
#include "front/prolog/reading/syntax_errors.h"
#include "front/prolog/reading/term_to_tree.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// A Prolog stream over UTF-8 text that counts characters.
class TextStream {
 public:
  explicit TextStream(const std::string& text)
      : data_(const_cast<char*>(text.data())), size_(text.size()), stream_(Sopenmem(&data_, &size_, "r")) {
    require_memory(static_cast<int>(stream_ != nullptr));
    stream_->encoding = ENC_UTF8;
    stream_->posbuf.lineno = 1;
    stream_->position = &stream_->posbuf;
  }
  ~TextStream() { Sclose(stream_); }
  TextStream(const TextStream&) = delete;
  TextStream& operator=(const TextStream&) = delete;

  IOSTREAM* get() const { return stream_; }
  std::size_t offset() const { return static_cast<std::size_t>(stream_->position->charno); }
  void skip_to(std::size_t wanted) const {
    while (offset() < wanted && Sgetcode(stream_) >= 0) continue;
  }

 private:
  char* data_;
  std::size_t size_;
  IOSTREAM* stream_;
};

/// Calls read_term/3. Returns the exception that it raised, or 0.
term_t read_term(const TextStream& stream, term_t term, term_t positions) {
  const term_t args = PL_new_term_refs(3);
  require_memory(PL_unify_stream(args, stream.get()));
  require_memory(PL_unify(args + 1, term));
  // Asking for the quasi quotations keeps their parsers from being called.
  require_memory(PL_unify_term(args + 2, PL_LIST, 4,                                    //
                               PL_FUNCTOR_CHARS, "module", 1, PL_CHARS, kSyntaxModule,  //
                               PL_FUNCTOR_CHARS, "subterm_positions", 1, PL_TERM, positions, PL_FUNCTOR_CHARS,
                               "double_quotes", 1, PL_CHARS, "string",  //
                               PL_FUNCTOR_CHARS, "quasi_quotations", 1, PL_VARIABLE));
  const term_t exception = PL_new_term_ref();
  const int flags = PL_Q_NODEBUG | PL_Q_PASS_EXCEPTION;
  if (PL_call_predicate(nullptr, flags, PL_predicate("read_term", 3, "system"), args) != 0) return 0;
  require_memory(PL_exception(nullptr) != 0 ? PL_put_term(exception, PL_exception(nullptr)) : 0);
  PL_clear_exception();
  return exception;
}

syntax::Tree applied(std::string name, const Place& place, syntax::Tree argument) {
  syntax::Tree tree{.name = std::move(name), .place = place};
  tree.args.push_back(std::move(argument));
  return tree;
}

/// Reads one statement into `trees`, or its syntax error into `source`. False at the end of the file.
bool read_statement(const TextStream& stream, const SourceText& text, std::vector<syntax::Tree>& trees,
                    syntax::Source& source) {
  const PrologFrame frame;
  const std::size_t start = text.skip_layout(stream.offset());
  // The names of directives are no operators, which leaves them free for predicates and constructors.
  const auto [directive, directive_start] = text.directive_at(start);
  const std::size_t directive_end = directive_start + directive.size();
  const bool is_directive = syntax::is_directive(directive);
  if (is_directive) stream.skip_to(directive_end);

  const term_t term = PL_new_term_ref();
  const term_t positions = PL_new_term_ref();
  if (const term_t exception = read_term(stream, term, positions); exception != 0) {
    // error(syntax_error(Kind), stream(Stream, Line, Column, Offset)); any other is a lack of memory.
    const term_t formal = argument_of(exception, 1);
    require_memory(static_cast<int>(name_of(formal) == "syntax_error"));
    const std::size_t at = std::max(offset_in(argument_of(exception, 2), 4), start);
    record_syntax_error({name_of(argument_of(formal, 1)), start, at, stream.offset()}, text, source);
    return stream.offset() > start;
  }
  if (PL_is_atom(term) != 0 && name_of(term) == "end_of_file") {
    const std::size_t rest = text.skip_layout(stream.offset());
    if (is_directive) {
      record_syntax_error({"end_of_file", start, start, stream.offset()}, text, source);
    } else if (!text.slice(rest, rest + 1).empty()) {
      source.diagnostics.push_back(
          {Severity::Warning, text.place(rest, rest), "everything after end_of_file is ignored"});
    }
    return false;
  }
  syntax::Tree tree = term_to_tree(term, positions, text);
  if (is_directive) {
    tree = applied(":-", text.place(start, directive_end),
                   applied(directive, text.place(directive_start, directive_end), std::move(tree)));
  }
  trees.push_back(std::move(tree));
  return true;
}

}  // namespace

std::vector<syntax::Tree> read_prolog_terms(const std::shared_ptr<const SourceFile>& file,
                                            syntax::Source& source) {
  const SourceText text(file);
  text.check_limits();
  const PrologEngine engine;
  const TextStream stream(file->text);
  std::vector<syntax::Tree> trees;
  while (source.diagnostics.size() < syntax::kMostErrors && read_statement(stream, text, trees, source)) {
    poll_interrupt();
  }
  return trees;
}

}  // namespace catabs
