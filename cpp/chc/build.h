#pragma once

#include <string_view>

#include "chc/term.h"

// Makes terms as they are asked for, without simplifying. Ill-sorted arguments are a bug in the caller
// and throw std::logic_error.
namespace catabs {

/// A variable different from all others.
Term fresh_variable(const std::string& name, Sort sort);
/// A new variable with the name and sort of `variable`.
Term fresh_copy(const Term& variable);
Terms fresh_variables(const std::string& name, const std::vector<Sort>& sorts);

Term boolean(bool value);
Term integer(const mpz_class& value);
Term number(const mpq_class& value, Sort sort);
/// The value is taken modulo 2^width.
Term bit_vector(const mpz_class& value, std::size_t width);
/// Whether the text is UTF-8 for characters that SMT-LIB's strings have, other than surrogates.
bool is_string_value(std::string_view text);
Term string_value(const std::string& text);

/// Any plain operator of chc/operators.h; its sort follows from the arguments and indices.
Term make(Op op, Terms args, const Indices& indices = {});

Term const_array(Sort array, Term element);
Term construct(Sort datatype, std::size_t constructor, Terms fields = {});
/// A constructor applied to new variables.
Term construct_fresh(Sort datatype, std::size_t constructor);
Term select_field(Term value, std::size_t constructor, std::size_t field);
Term is_constructor(Term value, std::size_t constructor);
Term call(const Symbol& function, Terms args);
/// Exists or Forall; the body itself if there are no variables.
Term quantify(Op quantifier, Terms variables, Term body);

// These take any number of arguments, and drop neutral ones.
Term conjunction(const Terms& parts);
Term disjunction(const Terms& parts);
Term sum(const Terms& parts, Sort sort = Sort::integer());

/// Removes a double negation and negates a literal.
Term negation(const Term& formula);
Term implies(Term premise, Term conclusion);
Term equal(Term left, Term right);
Term ite(Term condition, Term then_value, Term else_value);

/// A smallest value of the sort; null for a datatype that has none.
Term default_value(Sort sort);

}  // namespace catabs
