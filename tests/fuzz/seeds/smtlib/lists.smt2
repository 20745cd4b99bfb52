; The length of a list is never negative.
(set-logic HORN)
(declare-datatype Lst (par (T) ((nil) (cons (hd T) (tl (Lst T))))))
(declare-fun len ((Lst Int) Int) Bool)

(assert (len nil 0))
(assert (forall ((l (Lst Int)) (n Int))
  (=> (and ((_ is cons) l) (len (tl l) n)) (len l (+ n 1)))))

(assert (! (forall ((l (Lst Int)) (n Int)) (=> (len l n) (>= n 0))) :named natural))
(check-sat)
