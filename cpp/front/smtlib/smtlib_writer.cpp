#include "front/smtlib/smtlib_writer.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/operators.h"
#include "chc/sharing.h"
#include "chc/used_sorts.h"
#include "front/common/datatype_groups.h"
#include "front/smtlib/comp_form.h"
#include "front/smtlib/smtlib_strings.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

constexpr SharingRule kSmtLibSharing{8};

std::string number_text(const mpq_class& value, Sort sort) {
  const std::string point = sort.is_int() ? "" : ".0";
  std::string text = mpz_class(abs(value.get_num())).get_str() + point;
  if (value.get_den() != 1) text = "(/ " + text + " " + value.get_den().get_str() + point + ")";
  return value < 0 ? "(- " + text + ")" : text;
}

/// The Solidity compiler reads only these forms.
std::string bits_text(const Term& value) {
  const bool is_hexadecimal = value.sort().width() % 4 == 0;
  const std::string digits = mpz_class(literal_text(value)).get_str(is_hexadecimal ? 16 : 2);
  return (is_hexadecimal ? "#x" : "#b") +
         std::string(value.sort().width() / (is_hexadecimal ? 4 : 1) - digits.size(), '0') + digits;
}

/// Z3 cannot tell whose tester is meant where constructors share a name.
Term without_ambiguous_testers(const Term& term, const SmtLibNames& names) {
  return Rewriter([&](const Term& part) {
    if (!part.is(Op::Is) || !names.is_ambiguous(part[0].sort(), part.constructor())) return part;
    Terms fields(part[0].sort().constructors()[part.constructor()].fields.size());
    for (std::size_t f = 0; f < fields.size(); ++f) fields[f] = select_field(part[0], part.constructor(), f);
    return equal(part[0], construct(part[0].sort(), part.constructor(), std::move(fields)));
  })(term);
}

std::string operator_text(const Term& term) {
  std::string text(operator_name(term.op()));
  const Indices indices = term.indices();
  for (const std::size_t index : indices) text += " " + std::to_string(index);
  return indices.empty() ? text : "(_ " + text + ")";
}

/// Appends terms to a text, under the `let`s that it has opened.
class TermPrinter {
 public:
  TermPrinter(SmtLibWriter& writer, std::string& text) : writer_(writer), text_(text) {}

  void print_with_lets(const Term& root) {
    const Terms shared = subterms_to_name({root}, kSmtLibSharing);
    for (const Term& part : shared) {
      std::string name = writer_.names().fresh_local("t");
      text_ += "(let ((" + name + " ";
      print(part);
      text_ += ")) ";
      bound_.emplace(part, std::move(name));
    }
    print(root);
    text_.append(shared.size(), ')');
  }

 private:
  void print(const Term& term) {
    if (const auto found = bound_.find(term); found != bound_.end()) {
      text_ += found->second;
    } else if (term.args().empty()) {
      print_head(term);
    } else if (term.is_quantifier()) {
      print_quantifier(term);
    } else {
      text_ += '(';
      print_head(term);
      for (const Term& arg : term.args()) {
        text_ += ' ';
        print(arg);
      }
      text_ += ')';
    }
  }

  [[gnu::noinline]] void print_quantifier(const Term& term) {
    text_ += term.is(Op::Exists) ? "(exists " : "(forall ";
    text_ += writer_.binders({term.args().begin(), term.args().end() - 1}) + " ";
    TermPrinter(writer_, text_).print_with_lets(term.args().back());
    text_ += ')';
  }

  /// Kept out of line so that the frames of the recursion stay small.
  [[gnu::noinline]] void print_head(const Term& term) { text_ += head(term); }

  std::string head(const Term& term) {
    SmtLibNames& names = writer_.names();
    switch (term.op()) {
      case Op::Variable:
        return smtlib_quote(names.variable(term));
      case Op::True:
        return "true";
      case Op::False:
        return "false";
      case Op::Number:
        return number_text(term.number(), term.sort());
      case Op::Bits:
        return bits_text(term);
      case Op::Text:
        return smtlib_string(term.text());
      case Op::ConstArray:
        return "(as const " + writer_.sort(term.sort()) + ")";
      case Op::Construct: {
        std::string name = smtlib_quote(names.constructor(term.sort(), term.constructor()));
        if (!names.is_ambiguous(term.sort(), term.constructor())) return name;
        return "(as " + name + " " + writer_.sort(term.sort()) + ")";
      }
      case Op::Field:
        return smtlib_quote(names.selector(term[0].sort(), term.constructor(), term.field()));
      case Op::Is:
        return "(_ is " + smtlib_quote(names.constructor(term[0].sort(), term.constructor())) + ")";
      case Op::Apply:
        return writer_.symbol(term.symbol());
      case Op::BvToNat:
        // Z3 and its callers have a name of their own.
        return names.are_declared() ? "bv2int" : operator_text(term);
      default:
        return operator_text(term);
    }
  }

  SmtLibWriter& writer_;
  std::string& text_;
  TermMap<std::string> bound_;
};

}  // namespace

std::string SmtLibWriter::declare_datatypes(const std::vector<Sort>& sorts) {
  std::string text;
  for (const std::vector<Sort>& group : datatype_groups(sorts)) {
    if (declared_.insert(group.front()).second) text += declare_group(group);
    declared_.insert(group.begin(), group.end());
  }
  return text;
}

std::string SmtLibWriter::declare_group(const std::vector<Sort>& datatypes) {
  std::string heads;
  std::string bodies;
  for (const Sort datatype : datatypes) {
    heads += (heads.empty() ? "(" : " (") + sort(datatype) + " 0)";
    bodies += bodies.empty() ? "(" : "\n   (";
    for (std::size_t c = 0; c < datatype.constructors().size(); ++c) {
      bodies += (c == 0 ? "(" : " (") + smtlib_quote(names_.constructor(datatype, c));
      const std::vector<Field>& fields = datatype.constructors()[c].fields;
      for (std::size_t f = 0; f < fields.size(); ++f)
        bodies += " (" + smtlib_quote(names_.selector(datatype, c, f)) + " " + sort(fields[f].sort) + ")";
      bodies += ')';
    }
    bodies += ')';
  }
  return "(declare-datatypes (" + heads + ")\n  (" + bodies + "))\n";
}

std::string SmtLibWriter::declare_fun(const Symbol& symbol) {
  std::string sorts;
  for (const Sort argument : symbol.sorts()) sorts += (sorts.empty() ? "" : " ") + sort(argument);
  return "(declare-fun " + this->symbol(symbol) + " (" + sorts + ") " + sort(symbol.result()) + ")\n";
}

std::string SmtLibWriter::sort(Sort sort) {
  switch (sort.kind()) {
    case SortKind::Bool:
      return "Bool";
    case SortKind::Int:
      return "Int";
    case SortKind::Real:
      return "Real";
    case SortKind::BitVector:
      return "(_ BitVec " + std::to_string(sort.width()) + ")";
    case SortKind::String:
      return "String";
    case SortKind::Array:
      return "(Array " + this->sort(sort.arguments()[0]) + " " + this->sort(sort.arguments()[1]) + ")";
    default:
      break;
  }
  std::string text = smtlib_quote(names_.datatype(sort));
  if (!names_.is_parametric(sort)) return text;
  for (const Sort argument : sort.arguments()) text += " " + this->sort(argument);
  return "(" + text + ")";
}

std::string SmtLibWriter::symbol(const Symbol& symbol) { return smtlib_quote(names_.symbol(symbol)); }

std::string SmtLibWriter::term(const Term& term) {
  std::string text;
  TermPrinter(*this, text)
      .print_with_lets(names_.are_declared() ? without_ambiguous_testers(term, names_) : term);
  return text;
}

std::string SmtLibWriter::atom(const Atom& atom) { return term(call(atom.predicate, atom.args)); }

std::string SmtLibWriter::binders(const Terms& variables) {
  std::string text;
  for (const Term& variable : variables)
    text += (text.empty() ? "(" : " (") + smtlib_quote(names_.variable(variable)) + " " +
            sort(variable.sort()) + ")";
  return "(" + text + ")";
}

std::string SmtLibWriter::assertion(const Clause& clause) {
  Terms variables = variables_of(clause);
  // The format has no clause without a quantifier.
  if (variables.empty()) variables.push_back(fresh_variable("unused", Sort::boolean()));
  std::string text = "(assert (forall " + binders(variables) + "\n  (=> ";

  std::vector<std::string> parts;
  parts.reserve(clause.body.size() + clause.constraints.size());
  for (const Atom& called : clause.body) parts.push_back(atom(called));
  if (subterms_to_name(clause.constraints, kSmtLibSharing).empty()) {
    for (const Term& constraint : clause.constraints) parts.push_back(term(constraint));
  } else {
    parts.push_back(term(conjunction(clause.constraints)));
  }
  if (parts.size() > 1) {
    for (std::size_t i = 0; i < parts.size(); ++i) text += (i == 0 ? "(and " : "\n           ") + parts[i];
    text += ')';
  } else {
    text += parts.empty() ? "true" : parts.front();
  }
  text += "\n      " + (clause.head ? atom(*clause.head) : "false") + ")))\n";
  names_.forget_variables();
  return text;
}

std::string SmtLibWriter::script(const Problem& problem) {
  Problem joined = with_single_query(problem);
  declare_used_symbols(joined);
  // Z3 has no strings in the logic HORN.
  std::string text = uses_sort(joined, SortKind::String) ? "(set-logic ALL)\n\n" : "(set-logic HORN)\n\n";
  text += declare_datatypes(joined.datatypes);
  for (const Predicate& predicate : joined.predicates) text += declare_fun(predicate);
  text += '\n';
  for (const Clause& clause : joined.clauses) {
    poll_interrupt();
    text += assertion(with_variable_arguments(clause));
  }
  return text + "\n(check-sat)\n";
}

}  // namespace catabs
