// Who deletes what, shown by a class that counts its constructors and destructors.
import test from "ava";
import { COUNTED, expectCxx } from "../support/cxx.js";
import { workspace } from "../support/workspace.js";

const INTERFACE = `%include <std_shared_ptr.i>
%include <std_unique_ptr.i>
%{
#include <map>
#include <vector>
%}
%newobject fresh;
%delobject destroy;
%apply SWIGTYPE *DISOWN { Counted *adopted };
%shared_ptr(Self)
%inline %{
${COUNTED}
struct Derived : Counted { Derived() : Counted(5) {} };
struct Owner {
  Counted part{1};
  Counted *kept = nullptr;
  std::shared_ptr<Counted> shared;
  Owner() {}
  ~Owner() { delete kept; }
  Counted &ref() { return part; }
  Counted *ptr() { return &part; }
  Counted copy() const { return part; }
  void adopt(Counted *adopted) { kept = adopted; }
};
struct Self : Counted, std::enable_shared_from_this<Self> { long uses() { return shared_from_this().use_count(); } };
Counted *fresh() { return new Derived; }
Counted *loose() { return new Counted; }
Counted &same(Counted &c) { return c; }
void destroy(Counted *c) { delete c; }
int by_value(Counted c) { return c.value; }
std::unique_ptr<Counted> make_unique(int n) { return n ? std::make_unique<Counted>(n) : nullptr; }
int sink(std::unique_ptr<Counted> c) { return c ? c->value : -1; }
int sink_two(std::unique_ptr<Counted> c, int n) { return c->value + n; }
int peek(const std::unique_ptr<Counted> &c) { return c->value; }
std::shared_ptr<Counted> make_shared() { return std::make_shared<Derived>(); }
long uses(const std::shared_ptr<Counted> &c) { return c.use_count(); }
std::vector<Counted> several() { return {Counted(1), Counted(2)}; }
std::vector<std::unique_ptr<Counted>> uniques() { std::vector<std::unique_ptr<Counted>> v; v.push_back(make_unique(3)); return v; }
int drain(std::vector<std::unique_ptr<Counted>> all) { return int(all.size()); }
struct Shelf { std::vector<std::unique_ptr<Counted>> items = uniques(); };
std::map<int, Counted> table() { return {{1, Counted(2)}}; }
int total(const std::vector<Counted> &all) { int n = 0; for (auto &c : all) n += c.value; return n; }
%}`;

/** Gives the form's value, and how many more objects there are after it. */
const counting = (form) =>
  `(let ((before (c:counted-live))) (values (handler-case ${form} (error () :error)) (- (c:counted-live) before)))`;

const counted = (expectations) =>
  Object.fromEntries(Object.entries(expectations).map(([form, value]) => [counting(form), value]));

test("every object is deleted once", async (t) => {
  await expectCxx(
    t,
    workspace(t, { "m.i": INTERFACE }),
    {},
    {
      ...counted({
        "(let ((a (c:make-counted))) (list (c:delete-object a) (c:delete-object a)))": "(t nil); 0",
        "(c:with-objects ((a (c:make-counted 3)) (b (make-instance 'c:counted :value 4))) (+ (c:by-value a) (c:value b)))":
          "7; 0",
        '(c:with-objects ((a (c:make-counted)) (b (error "stop"))) b)': ":error; 0",
        "(c:value (c:with-objects ((a (c:make-counted))) a))": ":error; 0",
        "(c:by-value (c:with-objects ((a (c:make-counted))) a))": ":error; 0",
        "(c:with-objects ((a (c:fresh))) (type-of a))": "c:derived; 0",
        "(c:with-objects ((a (c:loose))) (c:value a))": "0; 1",
        "(c:with-objects ((a (c:take-ownership (c:loose)))) (c:value a))": "0; 0",
        "(c:with-objects ((a (c:make-counted))) (c:value (c:release-ownership a)))": "0; 1",
        "(c:with-objects ((o (c:make-owner)) (a (c:copy o))) (setf (c:value a) 2) (c:value (c:part o)))": "1; 0",
        "(c:with-objects ((o (c:make-owner))) (list (c:delete-object (c:ref o)) (c:delete-object (c:ptr o)) (c:value (c:part o))))":
          "(nil nil 1); 0",
        "(c:value (c:with-objects ((o (c:make-owner))) (c:part o)))": ":error; 0",
        "(c:value (c:with-objects ((o (c:make-owner))) (c:ref o)))": ":error; 0",
        "(c:with-objects ((a (c:make-counted))) (c:destroy a) (c:value a))": ":error; 0",
        "(c:with-objects ((o (c:make-owner)) (a (c:make-counted 6))) (c:adopt o a) (c:value a))": "6; 0",
        "(c:with-objects ((a (c:make-unique 4))) (list (c:value a) (c:make-unique 0) (c:sink nil)))": "(4 nil -1); 0",
        "(c:with-objects ((a (c:make-unique 4))) (list (c:sink a) (ignore-errors (c:value a))))": "(4 nil); 0",
        "(c:with-objects ((o (c:make-owner))) (c:sink (c:part o)))": ":error; 0",
        '(c:with-objects ((a (c:make-counted))) (c:sink-two a "not a number"))': ":error; 0",
        "(c:with-objects ((a (c:make-unique 4))) (list (c:peek a) (c:value a)))": "(4 4); 0",
        "(c:with-objects ((a (c:make-shared))) (list (type-of a) (c:uses a) (c:uses nil)))": "(c:derived 2 0); 0",
        "(c:with-objects ((o (c:make-owner))) (c:with-objects ((a (c:make-counted 8))) (setf (c:shared o) a)) (c:with-objects ((a (c:shared o))) (c:value a)))":
          "8; 0",
        "(c:with-objects ((a (c:make-shared))) (c:sink a))": ":error; 0",
        "(c:with-objects ((a (c:make-self))) (c:uses a))": "2; 0",
        "(c:with-objects ((all (c:several))) (c:total all))": "3; 0",
        "(c:with-objects ((all (c:uniques))) (map 'list #'c:value all))": "(3); 0",
        "(c:with-objects ((a (c:make-counted))) (c:drain (list a (c:make-derived))))": "2; 0",
        "(c:with-objects ((s (c:make-shelf)) (all (c:items s))) (map 'list #'c:value (c:items s)))": "(3); 0",
        "(c:with-objects ((all (c:table))) (c:value (gethash 1 all)))": "2; 0",
        '(c:with-objects ((a (c:make-counted))) (c:total (list a "no")))': ":error; 0",
      }),
      "(c:value (c:with-objects ((a (c:make-derived))) a))": /has been deleted/,
      "(c:counted-faults)": "0",
    },
  );
});

test("-finalizers lets the collector delete what nothing refers to", async (t) => {
  // A thread of its own leaves no stale reference on the stack for the conservative collector to find.
  const apart = (form) => `(sb-thread:join-thread (sb-thread:make-thread (lambda () ${form})))`;
  await expectCxx(
    t,
    workspace(t, { "m.i": INTERFACE }),
    { flags: ["-finalizers"] },
    {
      [`(defun live-after-collecting (goal)
          (loop repeat 100 do (sb-ext:gc :full t) (sb-kernel:run-pending-finalizers) (sleep 0.02)
                until (<= (c:counted-live) goal))
          (c:counted-live))`]: "live-after-collecting",
      [`(progn ${apart(`(dotimes (i 50)
          (c:make-counted) (make-instance 'c:derived) (c:fresh) (c:make-shared) (c:make-unique 1) (c:several) (c:make-self)
          (c:delete-object (c:make-counted)) (c:destroy (c:make-counted)) (c:sink (c:make-counted))
          (c:adopt (c:make-owner) (c:make-counted)))`)} (live-after-collecting 0))`]: "0",
      [`(defvar *parts* ${apart("(list (c:part (c:make-owner)) (c:ptr (c:make-owner)) (c:same (c:make-counted 1)))")})`]:
        "*parts*",
      [`(list (live-after-collecting 3) ${apart("(mapcar #'c:value *parts*)")})`]: "(3 (1 1 1))",
      "(progn (setf *parts* nil) (list (live-after-collecting 0) (c:counted-faults)))": "(0 0)",
    },
  );
});
