%module base
%insert("lisphead") %{ (cl:error "an import writes nothing") %}
%rename(renamed_by_import) later;
#define BASE 20
typedef unsigned char byte;
int not_bound(void);
