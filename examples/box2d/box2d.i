%module(directors="1") box2d

%{
#include <box2d/box2d.h>
%}

%feature("director") b2ContactListener;

// b2World is WORLD in Lisp.
%rename("%(strip:[b2])s", %$isclass) "";

// The header declares it, and the library does not have it.
%ignore b2Body::SetUserData;

%include <box2d/b2_math.h>
%include <box2d/b2_shape.h>
%include <box2d/b2_polygon_shape.h>
%include <box2d/b2_body.h>
%include <box2d/b2_contact.h>
%include <box2d/b2_world_callbacks.h>
%include <box2d/b2_world.h>
