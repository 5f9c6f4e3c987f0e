union number { int whole; double real; };
struct token { int kind; union { char letter; long count; }; };
