tiny shrink(int n);
