; The head says "even" with a quantifier.
(declare-fun reach (Int) Bool)
(assert (reach 0))
(assert (forall ((n Int)) (=> (reach n) (reach (+ n 2)))))
(assert (forall ((n Int)) (=> (reach n) (exists ((half Int)) (= n (* 2 half))))))
(check-sat)
