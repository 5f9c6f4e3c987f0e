%{ static int seen; static int take(void) { int was = seen; seen = 0; return was; } %}
    %inline %{
typedef int whole; typedef whole count; typedef int row[4];
struct cell { int n; }; typedef struct cell cell_t; enum side { LEFT };
%}
    %typemap(check) (int a, int b) "seen += 1;"
    %typemap(check) (int a, int b, long) "seen += 10;"
    %typemap(check) int b "seen += 100;"
    %inline %{ int pair(int a, int b) { return take(); } %}
    %inline %{ int triple(int a, int b, long any) { return take(); } %}
    %inline %{ int last_reduced(int a, const count b) { return take(); } %}
    %inline %{ int first_differs(count a, int b) { return take(); } %}
    %apply (int a, int b) { (short p, short q) };
    %typemap(check) long copied = int b;
    %typemap(check) int b "seen += 1000;"
    %typemap(check) char "seen += 5;"
    %typemap(check) char tagged "seen += 7;"
    %apply char tagged { float f, double d };
    %clear double d;
    %inline %{ int applied(short p, short q) { return take(); } %}
    %inline %{ int copy_is_a_snapshot(long copied) { return take(); } %}
    %inline %{ int redefined(int b) { return take(); } %}
    %inline %{ int one_cleared(float f, double d) { return take(); } %}
    %typemap(arginit) char "seen += 50;"
    %apply char tagged { short only_the_named };
    %inline %{ int named_source(short only_the_named) { return take(); } %}
