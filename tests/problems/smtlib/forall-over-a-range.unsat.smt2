; Three rising cells may be only two apart.
(declare-fun rising ((Array Int Int) Int) Bool)
(assert (forall ((a (Array Int Int)) (n Int))
  (=> (and (> n 2) (forall ((k Int)) (=> (< 0 k n) (> (select a k) (select a (- k 1)))))) (rising a n))))
(assert (forall ((a (Array Int Int)) (n Int)) (=> (rising a n) (> (select a 2) (+ (select a 0) 2)))))
(check-sat)
