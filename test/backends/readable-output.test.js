// People check the generated Lisp in and read its diffs.
import test from "ava";
import { generate } from "../../dist/index.js";

const HEADER = `#include <functional>
#include <map>
#include <string>
#include <vector>
ADDED
struct Shape { virtual ~Shape(); virtual double area(const std::vector<int> &scales) const; };
struct A_class_with_a_name_so_long_that_no_list_of_all_the_classes_fits_on_a_line {};
struct Circle : Shape { Circle(double radius); Circle(Shape &other, int sides); };
std::map<std::string, Circle> index(const std::vector<double> &sizes, std::function<int(int count)> each);
int move(Shape &shape, int steps);
int move(Shape &shape, const char *direction);
int move(void *anything);
`;

function filesFor(options, added = "") {
  const text = HEADER.replace("ADDED", added);
  const { ok, files } = generate({ path: "m.h", text }, { "c++": true, directors: true, ...options });
  if (!ok) throw new Error("the header did not generate");
  return files;
}

test("a new declaration adds lines, and renames nothing", (t) => {
  const added = "struct Pen { virtual ~Pen(); virtual std::vector<Pen *> nibs(const std::vector<char> &ink); };";
  const [before, after] = ["", added].map((each) => filesFor({ cffi: true, package: "m" }, each));
  for (const [index, { contents }] of before.entries()) {
    const kept = new Set(after[index].contents.split("\n").map((line) => line.replace(/^[ '(]+|[),]+$/g, "")));
    t.deepEqual(
      contents.split("\n").filter((line) => !kept.has(line.replace(/^[ '(]+|[),]+$/g, ""))),
      [],
    );
  }
});

test("an overload's arguments have the header's names", (t) => {
  const [{ contents }] = filesFor({ cffi: true });
  t.regex(contents, /\(cl:defun move \(anything-or-shape cl:&rest more-arguments\)/);
  t.regex(contents, /\(shape direction\)/);
  t.notRegex(contents, /argument-\d/);
});

for (const language of ["cffi", "clisp", "uffi", "allegrocl"]) {
  test(`-${language} wraps its exports, and writes no OR with one arm`, (t) => {
    const many = Array.from({ length: 40 }, (_, n) => `extern "C" int one_of_many_${n}();`).join("\n");
    for (const { path, contents } of filesFor({ [language]: true, package: "m" }, many)) {
      t.deepEqual(
        contents.split("\n").filter((line) => line.split("one_of_many").length > 4),
        [],
        path,
      );
      t.notRegex(contents, /\(cl:(or|and) ([^\s()]+|\((?:[^()]|\([^()]*\))*\))\)/, path);
    }
  });
}
