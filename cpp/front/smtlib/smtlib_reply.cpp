#include "front/smtlib/smtlib_reply.h"

#include "front/smtlib/smtlib_terms.h"

namespace catabs {

struct SmtLibReply::State {
  SmtLibSource source{std::make_shared<SourceFile>(SourceFile{"the solver's reply", {}})};
  SmtLibSorts sorts{source};
  SmtLibTerms terms{source, sorts};
};

SmtLibReply::SmtLibReply(SmtLibNames& names) : state_(std::make_unique<State>()) {
  for (const Sort datatype : names.datatypes()) {
    SortFamily family{names.datatype(datatype)};
    for (std::size_t c = 0; c < datatype.constructors().size(); ++c) {
      family.variants.push_back({names.constructor(datatype, c)});
      for (std::size_t f = 0; f < datatype.constructors()[c].fields.size(); ++f)
        family.variants.back().selectors.push_back(names.selector(datatype, c, f));
    }
    state_->sorts.adopt(datatype, std::move(family));
  }
  for (const Symbol& symbol : names.symbols()) state_->terms.redeclare(names.symbol(symbol), {symbol});
}

SmtLibReply::~SmtLibReply() = default;

Sort SmtLibReply::sort(const SExpr& expression) { return state_->sorts.read(expression); }

Terms SmtLibReply::binders(const SExpr& expression) { return state_->terms.binders(expression); }

Term SmtLibReply::term(const SExpr& expression, const Terms& bound) {
  return state_->terms.read(expression, bound, std::nullopt);
}

SmtLibReply::Definition SmtLibReply::define_fun(const SExpr& command) {
  const SmtLibTerms::Function function = state_->terms.define_fun(command);
  state_->terms.redeclare(function.symbol.name(), function);
  return {function.symbol.name(), function.parameters, function.body};
}

}  // namespace catabs
