; The counterexample is the empty row, for which the call is skipped.
(declare-datatype Row ((stop) (cell (val Int) (more Row))))
(define-fun-rec width ((r Row)) Int (ite (= r stop) 0 (+ 1 (width (more r)))))
(assert (forall ((r Row)) (> (ite ((_ is cell) r) (+ 1 (width (more r))) 0) 0)))
(check-sat)
