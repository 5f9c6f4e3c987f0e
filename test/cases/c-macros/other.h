int unbound_twice(int n);
