// Lisp subclasses of C++ classes.
import test from "ava";
import { COUNTED, expectCxx } from "../support/cxx.js";
import { workspace } from "../support/workspace.js";

test("a CLOS subclass overrides virtual methods, and its exits unwind C++", async (t) => {
  const space = workspace(t, {
    "m.i": `%module(directors="1") m
%feature("director");
%feature("nodirector") Counted;
%feature("nodirector") Task::fixed;
%apply SWIGTYPE *DISOWN { Task *adopted };
%{
#include <vector>
%}
%inline %{
${COUNTED}
struct Task {
  explicit Task(int base = 10) : base(base) {}
  virtual ~Task() {}
  virtual int run(int n) = 0;
  virtual std::string name() const { return "task"; }
  virtual int size(int n) { return n; }
  virtual int size(const std::string &s) { return int(s.size()); }
  virtual int fixed() { return 1; }
  virtual int quiet() noexcept { return 1; }
  virtual std::vector<int> list(const Counted &c) { return {c.value}; }
  virtual Counted make() { return Counted(1); }
  virtual int fallback(int n = 4) { return n; }
  int call_step() { return step(); }
  int base;
  Counted member;
 protected:
  virtual int step() { return base; }
};
class Guarded {
 public:
  virtual ~Guarded() {}
  virtual const std::string &title() const = 0;
  virtual std::unique_ptr<Counted> pass(std::unique_ptr<Counted> c) { return c; }
  std::string all() { return title() + std::to_string(secret() + pass(std::make_unique<Counted>(1))->value); }
 protected:
  Guarded() {}
 private:
  virtual int secret() = 0;
};
template <class T> struct Filter { virtual ~Filter() {} virtual T keep(T t) { return t; } T call(T t) { return keep(t); } };
struct Easy : Task { int run(int n) override { return n + 100; } };
struct Other { virtual ~Other() {} virtual int other() { return 1; } int padding = 0; };
struct Both : Other, Easy {};
int drive(Task &t, int n) { Counted guard; return t.run(n); }
int guarded(Task &t) { try { return t.run(0); } catch (const std::exception &) { return -1; } }
std::string name_of(const Task &t) { return t.name(); }
int sizes(Task &t) { return t.size(1) * 100 + t.size("ab"); }
int fixed_of(Task &t) { return t.fixed(); }
int quiet_of(Task &t) { Counted guard; return t.quiet(); }
int listed(Task &t) { return t.list(Counted(3)).at(1); }
int made(Task &t) { return t.make().value; }
int fallback_of(Task &t) { return t.fallback(); }
int other_of(Other &o) { return o.other(); }
Task *same(Task *t) { return t; }
void finish(Task *adopted) { delete adopted; }
void fail() { throw std::range_error("inner"); }
%}
%template(IntFilter) Filter<int>;`,
  });
  const running = (body) =>
    `(c:with-objects ((x (make-instance 'mine :action (lambda (n) (declare (ignorable n)) ${body})))) (c:drive x 1))`;
  await expectCxx(
    t,
    space,
    {},
    {
      [`(progn
          (defclass mine (c:task) ((action :initarg :action :reader action)))
          (defmethod c:run ((x mine) n) (funcall (action x) n))
          (defmethod c:name ((x mine)) (format nil "my ~A" (call-next-method)))
          (defmethod c:size ((x mine) v) (1+ (call-next-method)))
          (defmethod c:step ((x mine)) (* 2 (call-next-method)))
          (defmethod c:fixed ((x mine)) 2)
          (defmethod c:quiet ((x mine)) (funcall (action x) 0))
          (defmethod c:list ((x mine) item) (list 0 (* 2 (aref (call-next-method) 0))))
          (defmethod c:fallback ((x mine) &rest more) (+ (first more) (call-next-method)))
          (defclass idle (c:task) ())
          (defclass eager (c:both) ())
          (defmethod c:run ((x eager) n) (- (call-next-method)))
          (defmethod c:other ((x eager)) (+ 5 (call-next-method)))
          (defclass open-one (c:guarded) ())
          (defmethod c:title ((x open-one)) "no. ")
          (defmethod c:secret ((x open-one)) 40)
          (defmethod c:pass ((x open-one) item) (incf (c:value item)) item)
          (defclass negator (c:int-filter) ())
          (defmethod c:keep ((x negator) n) (- n))
          nil)`]: "nil",
      "(c:with-objects ((x (make-instance 'mine :base 4))) (list (c:name-of x) (c:sizes x) (c:call-step x) (c:fixed-of x) (c:listed x) (c:fallback-of x) (eq x (c:same x))))":
        '("my task" 203 8 1 6 8 t)',
      "(c:with-objects ((x (make-instance 'eager))) (list (c:drive x 1) (c:other-of x) (c:name-of x) (eq x (c:same x))))":
        '(-101 6 "task" t)',
      "(c:with-objects ((x (make-instance 'idle))) (list (c:made x) (c:fallback x)))": "(1 4)",
      "(c:with-objects ((x (make-instance 'idle)) (item (c:make-counted 8))) (defmethod c:make ((y (eql x))) item) (c:made x))":
        "8",
      "(c:with-objects ((x (make-instance 'idle))) (c:drive x 1))": /Task::run is pure virtual/,
      "(c:with-objects ((x (make-instance 'open-one)) (y (make-instance 'negator))) (list (c:all x) (c:call y 3)))":
        '("no. 42" -3)',
      "(c:with-objects ((x (c:make-easy))) (list (c:run x 1) (c:name x)))": '(101 "task")',
      "(c:with-objects ((x (c:make-easy))) (c:step x))": /only a Lisp subclass/,
      [running("(* n 7)")]: "7",
      [running('(error "in Lisp")')]: "error: in Lisp",
      [running('"no integer"')]: /^error/,
      [running("(c:fail)")]: "error: std::range_error: inner",
      [`(catch 'out ${running("(throw 'out (values 1 2 3))")})`]: "1; 2; 3",
      [`(catch 'out ${running("(throw 'out (values))")})`]: "",
      [`(block out ${running("(return-from out (list :left))")})`]: "(:left)",
      [`(+ 1 (block out ${running("(return-from out 41)")}))`]: "42",
      [`(prog () ${running("(go end)")} (return :stayed) end (return :went))`]: ":went",
      [`(catch 'out ${running(running("(throw 'out :twice)"))})`]: ":twice",
      [`(handler-bind ((error (lambda (e) (use-value 5 e)))) ${running('(restart-case (error "x") (use-value (v) v))')})`]:
        "5",
      "(catch 'out (c:with-objects ((x (make-instance 'mine :action (lambda (n) (throw 'out n))))) (c:guarded x) :stayed))":
        "0",
      "(catch 'out (c:with-objects ((x (make-instance 'mine :action (lambda (n) (throw 'out n))))) (c:quiet-of x) :stayed))":
        "0",
      "(c:with-objects ((x (make-instance 'idle))) (c:finish x) (princ-to-string x))": /deleted>"$/,
      "(list (c:counted-live) (c:counted-faults) (hash-table-count quaffi::*held*))": "(0 0 0)",
    },
  );
});
