template <int N> struct Countdown { typedef typename Countdown<N - 1>::result result; };
template <> struct Countdown<0> { typedef float result; };
