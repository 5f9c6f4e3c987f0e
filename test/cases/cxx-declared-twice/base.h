#pragma once
enum class Tone : short { Dark, Light };
struct Span { int from, to; };
inline Span unit() { return {1, 4}; }
