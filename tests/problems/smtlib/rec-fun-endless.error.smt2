; Below 0 it never ends, so as a predicate it would have no facts there and the assertion would seem to hold.
(define-fun-rec down ((n Int)) Int (ite (= n 0) 0 (down (- n 1))))
(assert (forall ((n Int)) (=> (< n 0) (> (down n) (+ (down n) 1)))))
(check-sat)
