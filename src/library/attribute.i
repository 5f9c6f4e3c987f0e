/* Makes an attribute of a class from the methods that get and set it, and leaves those methods out.
 * All of these need the glue.
 */

/* Lets an argument hold commas. */
#define %arg(...) __VA_ARGS__

%define %_quaffi_attribute(CLASS, TYPE, NAME, GET)
%feature("get", "$self->GET()") CLASS::NAME;
%rename("$ignore", %$isfunction) CLASS::GET;
%extend CLASS { TYPE NAME; }
%enddef

/* With no setter, the attribute is read-only. */
%define %attribute(CLASS, TYPE, NAME, GET, SET...)
#if #SET != ""
%feature("set", "$self->SET($input)") CLASS::NAME;
%rename("$ignore", %$isfunction) CLASS::SET;
#else
%immutable CLASS::NAME;
#endif
%_quaffi_attribute(%arg(CLASS), %arg(TYPE), NAME, GET)
%enddef

/* One method gives a reference, which is read and assigned. If no method is named, it has the attribute's name. */
%define %attributeref(CLASS, TYPE, NAME, METHOD...)
#if #METHOD != ""
%feature("set", "$self->METHOD() = $input") CLASS::NAME;
%_quaffi_attribute(%arg(CLASS), %arg(TYPE), NAME, METHOD)
#else
%feature("set", "$self->NAME() = $input") CLASS::NAME;
%_quaffi_attribute(%arg(CLASS), %arg(TYPE), NAME, NAME)
#endif
%enddef

/* The older spelling names the method first. */
%define %attribute_ref(CLASS, TYPE, METHOD, NAME...)
#if #NAME != ""
%attributeref(%arg(CLASS), %arg(TYPE), NAME, METHOD)
#else
%attributeref(%arg(CLASS), %arg(TYPE), METHOD)
#endif
%enddef

/* These give the object inside the class, and not a copy. */
%define %attribute2(CLASS, TYPE, NAME, GET, SET...)
%attribute(%arg(CLASS), %arg(TYPE &), NAME, GET, SET)
%enddef

%define %attribute2ref(CLASS, TYPE, NAME, METHOD...)
%attributeref(%arg(CLASS), %arg(TYPE &), NAME, METHOD)
%enddef

/* An object or a string that comes by value needs nothing more. */
%define %attributeval(CLASS, TYPE, NAME, GET, SET...)
%attribute(%arg(CLASS), %arg(TYPE), NAME, GET, SET)
%enddef

%define %attributestring(CLASS, TYPE, NAME, GET, SET...)
%attribute(%arg(CLASS), %arg(TYPE), NAME, GET, SET)
%enddef
