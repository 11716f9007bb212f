; symdom certificate, format 1. Each check-sat looks for a counterexample to one claim,
; so the certificate is valid if every answer is unsat.
; The domain is intervals.
(set-logic ALL)
(define-fun truncated-div ((a Int) (b Int)) Int (ite (>= a 0) (div a b) (- (div (- a) b))))
(define-fun truncated-rem ((a Int) (b Int)) Int (ite (>= a 0) (mod a b) (- (mod (- a) b))))
(define-fun part.1 ((v.n Int) (v.t Real)) Bool (and (<= v.n 206) (>= v.t 0.0)))
(define-fun invariant.0 () Bool true)
(define-fun invariant.1 ((v.n Int)) Bool (<= v.n 9))
(define-fun invariant.2 ((v.n Int) (v.t Real)) Bool (and (<= v.n 9) (= v.t 0.0)))
; The loop at line 3.
(define-fun invariant.3 ((v.n Int) (v.t Real)) Bool (part.1 v.n v.t))
(define-fun invariant.4 ((v.n Int) (v.t Real)) Bool (and (<= v.n 199) (>= v.t 0.0)))
(define-fun invariant.5 ((v.n Int) (v.t Real)) Bool (part.1 v.n v.t))
(define-fun invariant.6 ((v.n Int) (v.t Real)) Bool (and (<= v.n 206) (>= v.t (/ 1.0 2.0))))
; The end of the program.
(define-fun invariant.7 ((v.n Int) (v.t Real)) Bool (and (and (<= 200 v.n) (<= v.n 206)) (>= v.t 0.0)))
(declare-const v.n Int)
(declare-const v.t Real)
(declare-const choice.2 Int)
(define-fun well-typed () Bool (and (<= 0 v.n) (<= v.n 255)))
; Claim: runs may start in any state.
(push 1) (assert (and well-typed (not invariant.0))) (check-sat) (pop 1)
; Claim: the step from node 0 to node 1 (line 2) keeps the invariants.
(push 1) (assert (and well-typed invariant.0 (and (<= 0 choice.2) (<= choice.2 9)) (let ((v.n (mod choice.2 256))) (not (invariant.1 v.n))))) (check-sat) (pop 1)
; Claim: the step from node 1 to node 2 (line 2) keeps the invariants.
(push 1) (assert (and well-typed (invariant.1 v.n) (let ((v.t 0.0)) (not (invariant.2 v.n v.t))))) (check-sat) (pop 1)
; Claim: the step from node 2 to node 3 keeps the invariants.
(push 1) (assert (and well-typed (invariant.2 v.n v.t) (not (invariant.3 v.n v.t)))) (check-sat) (pop 1)
; Claim: the step from node 3 to node 4 (line 3) keeps the invariants.
(push 1) (assert (and well-typed (invariant.3 v.n v.t) (< v.n 200) (not (invariant.4 v.n v.t)))) (check-sat) (pop 1)
; Claim: the step from node 4 to node 5 (line 3) keeps the invariants.
(push 1) (assert (and well-typed (invariant.4 v.n v.t) (distinct v.n 0) (let ((v.n (mod (+ v.n (truncated-rem 7 v.n)) 256))) (not (invariant.5 v.n v.t))))) (check-sat) (pop 1)
; Claim: the step from node 5 to node 6 (line 3) keeps the invariants.
(push 1) (assert (and well-typed (invariant.5 v.n v.t) (let ((v.t (+ v.t (/ 1.0 2.0)))) (not (invariant.6 v.n v.t))))) (check-sat) (pop 1)
; Claim: the step from node 6 to node 3 keeps the invariants.
(push 1) (assert (and well-typed (invariant.6 v.n v.t) (not (invariant.3 v.n v.t)))) (check-sat) (pop 1)
; Claim: the step from node 3 to node 7 (line 3) keeps the invariants.
(push 1) (assert (and well-typed (invariant.3 v.n v.t) (not (< v.n 200)) (not (invariant.7 v.n v.t)))) (check-sat) (pop 1)
; Claim: the assertion at line 4 is never false.
(push 1) (assert (and well-typed (invariant.7 v.n v.t) (not (>= v.t 0.0)))) (check-sat) (pop 1)
