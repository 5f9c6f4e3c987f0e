struct Named { virtual ~Named(); };
struct Animal { virtual ~Animal(); virtual int legs() const = 0; };
struct Dog : Named, Animal { int legs() const override; };
