// Boxes for the parameters that C++ writes through. Each type gets one definition of how a box's value is copied to
// C++, read back and freed. An object needs none, because C++ changes it in place.

import { cached, Declaration, libraryType, Parameter, pointerTo, spellType, Type } from "../../../ir/index.ts";
import { VOID } from "../../shared/glue/class-names.ts";
import { type PassedValue, writtenType } from "../../shared/glue/passed-values.ts";
import { type Form, keyed, lisp, raw, string } from "../../shared/lisp/forms.ts";
import { isScalar, isString, isView } from "../../shared/type-questions.ts";
import { coerced, type Grade, gradesOf, scalarTest } from "../argument-tests.ts";
import { gradesForm } from "./conversions.ts";
import { untyped } from "./indirect-values.ts";
import type { Marshal } from "./marshal.ts";

/** Forms of VALUE, which is what the box holds, and of POINTER, which is what C++ gets. */
interface Boxing {
  grades: [Grade, Form][];
  make: Form;
  read: Form;
  free: Form;
}

const VALUE = raw("lisp-value");
const POINTER = raw("c-pointer");
const IS_EMPTY = lisp`(cl:null ${VALUE})`;
const FREE_CELL = lisp`(cffi:foreign-free ${POINTER})`;

export class Boxes {
  private marshal: Marshal;
  private names = new Map<string, Form | undefined>();

  constructor(marshal: Marshal) {
    this.marshal = marshal;
  }

  private number(type: Type): Boxing {
    const { foreign } = this.marshal.layer;
    const passed: PassedValue = { declared: type, type, passing: "direct", typemaps: [] };
    const stored = foreign.scalar(type);
    return {
      grades: [...gradesOf(scalarTest(foreign, passed, VALUE)), [":loose", IS_EMPTY]],
      make: lisp`(quaffi::new-cell '${stored} (cl:and ${VALUE} ${coerced(foreign, passed, VALUE)}))`,
      read: lisp`(cffi:mem-ref ${POINTER} '${stored})`,
      free: FREE_CELL,
    };
  }

  private pointer(type: Type, target: Type): Boxing {
    const { layer, classes } = this.marshal;
    const record = layer.types.tagOf(target);
    const orEmpty = (test: Form): [Grade, Form][] => [[":exact", lisp`(cl:or ${IS_EMPTY} ${test})`]];
    if (isString(layer.types, type)) {
      return {
        grades: orEmpty(lisp`(cl:stringp ${VALUE})`),
        make: lisp`(quaffi::new-text-cell ${VALUE})`,
        read: lisp`(cffi:mem-ref ${POINTER} :string)`,
        free: lisp`(quaffi::free-text-cell ${POINTER})`,
      };
    }
    if (!classes.isClass(record)) {
      return {
        grades: orEmpty(lisp`(cffi:pointerp ${VALUE})`),
        make: lisp`(quaffi::new-cell :pointer ${VALUE})`,
        read: lisp`(quaffi::non-null (cffi:mem-ref ${POINTER} :pointer))`,
        free: FREE_CELL,
      };
    }
    const { name } = classes.entry(record);
    return {
      grades: orEmpty(lisp`(cl:typep ${VALUE} '${name})`),
      make: lisp`(quaffi::new-object-cell ${VALUE} '${name})`,
      read: lisp`(quaffi::read-object-cell ${POINTER} ${VALUE} '${name})`,
      free: FREE_CELL,
    };
  }

  /** For a std::string or a std::unique_ptr, which the glue itself converts when it is passed or returned by value. */
  private byValue(type: Type, decl: Declaration, grades: [Grade, Form][], initial: Form): Boxing | undefined {
    const { marshal } = this;
    const { layer } = marshal;
    const name = spellType(layer.types, type);
    const typed = (pointer = "") => `static_cast<${name} *>(${pointer})`;
    const helper = (verb: string, parameter: Parameter, result: Type, invoke: (argument?: string) => string) =>
      layer.helper(
        { decl, parameters: [parameter], result, invoke: ([first]) => invoke(first) },
        `${verb} boxed ${name}`,
      );
    const make = helper(
      "new",
      new Parameter({ name: "value", type }),
      pointerTo(VOID),
      (value) => `new ${name}(${value})`,
    );
    const read = helper("take", untyped("place"), type, (place) => `std::move(*${typed(place)})`);
    const free = helper("delete", untyped("place"), VOID, (place) => `delete ${typed(place)}`);
    if (!make || !read || !free) return undefined;
    return {
      grades,
      make: marshal.call(make, [initial], { isRaw: true }),
      read: marshal.call(read, [POINTER]),
      free: lisp`(${free.name} ${POINTER})`,
    };
  }

  private boxing(type: Type, place: Declaration): Boxing | undefined {
    const { layer, containers } = this.marshal;
    const { types } = layer;
    const { pointer } = types.resolve(type);
    if (pointer) return this.pointer(type, pointer);
    if (isScalar(types, type)) return this.number(type);
    const library = libraryType(types, type);
    if (!library || isView(types, type) || layer.output.glue.verdicts.lostHelpers.has(library.decl.id))
      return undefined;
    if (library.kind === "string") {
      const grades: [Grade, Form][] = [
        [":exact", lisp`(cl:stringp ${VALUE})`],
        [":loose", lisp`(cl:typep ${VALUE} '(cl:or cl:null (cl:vector (cl:unsigned-byte 8))))`],
      ];
      return this.byValue(type, place, grades, lisp`(cl:or ${VALUE} "")`);
    }
    const container = containers.of(type);
    if (!container) return undefined;
    const grades = gradesOf(container.test(VALUE));
    if (library.kind === "unique") return this.byValue(type, place, grades, VALUE);
    const built = lisp`(${container.build()} ${VALUE})`;
    // An object of the opaque class is passed with no box. NIL, where it means nothing else, is the default value.
    const hasBlank = library.isOpaque && library.kind !== "span";
    const ofData = grades.map(([grade, test]): [Grade, Form] => [
      grade,
      library.isOpaque ? lisp`(cl:and (cl:not ${container.isObject(VALUE)}) ${test})` : test,
    ]);
    return {
      grades: hasBlank ? [...ofData, [":loose-data", IS_EMPTY]] : ofData,
      make: hasBlank
        ? lisp`(cl:if (cl:or ${VALUE} ${container.test(VALUE).loose}) ${built} ${container.blank()})`
        : built,
      read: lisp`(${container.read(true)} ${POINTER})`,
      free: lisp`(${container.destroy()} ${POINTER})`,
    };
  }

  /** The adapter for a parameter of the function `decl`, if a box needs one to stand for it. */
  adapter(passed: PassedValue, decl: Declaration): Form | undefined {
    const { layer } = this.marshal;
    const { types } = layer;
    const written = writtenType(types, passed);
    // A char * is a buffer for text, of a size that its type does not say.
    if (!written || isString(types, passed.declared)) return undefined;
    const type = new Type({ ...written, isVolatile: false });
    const spelled = spellType(types, type, "", { resolved: true, bareTags: true });
    const name = cached(this.names, spelled, () => {
      // The helpers serve every use of the type, so they take nothing from this function but its place.
      const place = new Declaration({ id: decl.id, sourceName: spelled, location: decl.location });
      const boxing = this.boxing(type, place);
      if (!boxing) return undefined;
      const own = layer.privateName(place, "box");
      const { grades, make, read, free } = boxing;
      const options = [
        keyed(":tests", gradesForm(grades)),
        keyed(":make", make),
        keyed(":read", read),
        keyed(":free", free),
      ];
      layer.registrations.push(
        lisp`(quaffi::define-boxing ${own} ${string(spelled)} (${VALUE} ${POINTER}) ${options})`,
      );
      return own;
    });
    return name && lisp`(:box ${name})`;
  }
}
