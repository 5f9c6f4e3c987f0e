// A smart pointer is the Lisp object for what it points to, or NIL.

import { type Declaration, pointerTo } from "../../../../ir/index.ts";
import { selfOf, VOID } from "../../../shared/glue/class-names.ts";
import { type Form, lisp } from "../../../shared/lisp/forms.ts";
import { pointeeOf, type Test } from "../../argument-tests.ts";
import { Container, fresh, POINTER, VALUE } from "../container.ts";
import { untyped } from "../indirect-values.ts";

abstract class SmartPointer extends Container {
  protected pointeeDecl(): Declaration {
    return this.types.tagOf(this.held(0)) ?? this.library.decl;
  }

  protected pointee(): Form {
    return this.caller.classes.entry(this.pointeeDecl()).name;
  }

  override get movesParts(): boolean {
    return false;
  }

  test(value: Form): Test {
    return {
      exact: lisp`(cl:typep ${value} '${this.pointee()})`,
      loose: lisp`(cl:null ${value})`,
      pointee: { ...pointeeOf(this.types, this.held(0), true), takesPointer: "never" },
    };
  }

  protected reading(): Form {
    const invoke = ([self]: string[]) => `${this.cast(self)}->get()`;
    const get = this.helper("get", [untyped("container")], pointerTo(this.held(0)), invoke);
    return lisp`(quaffi::wrap (${get.name} ${POINTER}) '${this.pointee()})`;
  }
}

/** Lisp makes one only to lend an object to a const reference. By value, the glue passes a plain pointer. */
export class UniquePointer extends SmartPointer {
  override destroy(): Form {
    const invoke = ([self]: string[]) => `(void)${this.cast(self)}->release(), delete ${this.cast(self)}`;
    return this.helper("delete", [untyped("container")], VOID, invoke).name;
  }

  protected construction(): Form {
    const make = this.new([selfOf(this.pointeeDecl())]);
    return fresh(lisp`(${make.name} (quaffi::pointer-as ${VALUE} '${this.pointee()} cl:t))`);
  }
}

export class SharedPointer extends SmartPointer {
  private release(): Form {
    const invoke = ([share]: string[]) => `delete static_cast<quaffi::share *>(${share})`;
    return lisp`#'${this.helper("release", [untyped("share")], VOID, invoke).name}`;
  }

  /** The form that gives an object's share, and makes the object shared if it is not. */
  shareOf(value: Form): Form {
    const parameters = [selfOf(this.pointeeDecl()), untyped("whole"), untyped("destructor")];
    const invoke = (args: string[]) => `quaffi::adopt<${this.name}>(${args.join(", ")})`;
    const adopt = this.helper("adopt", parameters, pointerTo(VOID), invoke);
    return lisp`(quaffi::share-of ${value} '${this.pointee()} #'${adopt.name} ${this.release()})`;
  }

  protected construction(): Form {
    const alias = this.new(
      [untyped("share"), selfOf(this.pointeeDecl())],
      ([share, object]) => `quaffi::owner_of(${share}, ${this.cast("nullptr")}), ${object}`,
    );
    return fresh(
      lisp`(cl:if ${VALUE} (${alias.name} ${this.shareOf(VALUE)} (quaffi::pointer-as ${VALUE} '${this.pointee()})) (${this.new().name}))`,
    );
  }

  protected override reading(): Form {
    const object = super.reading();
    const invoke = ([self]: string[]) => `quaffi::share_of(*${this.cast(self)})`;
    const share = this.helper("share", [untyped("container")], pointerTo(VOID), invoke);
    return lisp`(quaffi::hold-share ${object} (${share.name} ${POINTER}) ${this.release()})`;
  }
}
