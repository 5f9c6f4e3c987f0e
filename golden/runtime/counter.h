struct Counter { int next(); };
