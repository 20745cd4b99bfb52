#include "transform/passes/observers.h"

#include "chc/build.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

class ObserverPusher {
 public:
  explicit ObserverPusher(bool reads) : reads_(reads) {}

  /// The arguments of `term` have been dealt with.
  Term push(const Term& term) {
    if (!term.is(Op::Field) && !term.is(Op::Is) && !(reads_ && term.is(Op::Select))) return term;
    if (const auto found = pushed_.find(term); found != pushed_.end()) return found->second;
    poll_interrupt();
    const Term result = push_into(term, term[0]);
    return pushed_.emplace(term, result).first->second;
  }

 private:
  Term push_into(const Term& observer, const Term& subject) {
    const auto on = [&](const Term& part) {
      Terms args = observer.args();
      args[0] = part;
      return push(observer.with_args(std::move(args)));
    };
    switch (subject.op()) {
      case Op::Ite:
        return choose(subject[0], on(subject[1]), on(subject[2]));
      case Op::Store:
        return subject[1] == observer[1] ? subject[2]
                                         : choose(equal(subject[1], observer[1]), subject[2], on(subject[0]));
      case Op::ConstArray:
        return subject[0];
      case Op::Construct:
        if (observer.is(Op::Is)) return boolean(observer.constructor() == subject.constructor());
        return observer.constructor() == subject.constructor() ? subject[observer.field()] : observer;
      default:
        return observer;
    }
  }

  static Term choose(const Term& condition, const Term& first, const Term& second) {
    return first == second ? first : ite(condition, first, second);
  }

  bool reads_;
  TermMap<Term> pushed_;
};

}  // namespace

Clause push_observers(const Clause& clause, bool reads) {
  ObserverPusher pusher(reads);
  Rewriter rewriter([&](const Term& term) { return pusher.push(term); });
  return rewrite(clause, rewriter);
}

}  // namespace catabs
