#pragma once
#include <memory>

struct Wheel { virtual ~Wheel() {} int size = 0; };
struct Front : Wheel { Front() { size = 26; } int gears() { return 3; } };
struct Rear : Wheel { Rear() { size = 28; } int gears() { return 9; } };
struct Bicycle : Front, Rear {};
inline Bicycle &bicycle() { static Bicycle one; return one; }
inline Front *front() { return &bicycle(); }
inline Rear *rear() { return &bicycle(); }
inline Wheel *front_wheel() { return front(); }
inline Wheel *rear_wheel() { return rear(); }
inline bool is_rear(Wheel *wheel) { return wheel == rear_wheel(); }

struct Clock { virtual ~Clock() {} virtual int volume() { return 1; } };
struct Radio { virtual ~Radio() {} virtual int volume() { return 2; } };
struct Alarm : Clock, Radio {};
struct Siren : Clock, Radio { int volume() override { return 11; } };
inline Radio *radio_of(Alarm *alarm) { return alarm; }
inline Radio *radio_of(Siren *siren) { return siren; }
inline Clock *clock_of(Siren *siren) { return siren; }
inline const char *kind(Clock &) { return "clock"; }
inline const char *kind(Radio &) { return "radio"; }

struct Tuner : virtual Clock, virtual Radio {};
struct Timer : virtual Radio, virtual Clock {};
struct Stereo : Tuner, Timer {};

struct Counter { int count; explicit Counter(int count = 0) : count(count) {} virtual ~Counter() {} };
struct Tagged : virtual Counter { Tagged() : Counter(5) {} virtual int tag() { return 1; } };
struct Told : virtual Counter { explicit Told(int start, int step = 2) : Counter(start * step) {} virtual int tag() { return 1; } };
struct Plain : virtual Counter { virtual int tag() { return 1; } };
struct Listener { virtual ~Listener() {} virtual int tag() = 0; };
struct Listening : virtual Listener { explicit Listening([[maybe_unused]] int level) {} };
inline int tag_of(Told &told) { return told.tag(); }
inline int tag_of(Listener &listener) { return listener.tag(); }

inline const char *store(int *) { return "int"; }
inline const char *store(double *) { return "double"; }
inline const char *aim(Wheel *) { return "wheel"; }
inline const char *aim(Front *) { return "front"; }
inline const char *mixed(int &) { return "int"; }
inline const char *mixed(Wheel &) { return "wheel"; }
inline const char *share(std::shared_ptr<Clock>) { return "clock"; }
inline const char *share(std::shared_ptr<Radio>) { return "radio"; }
inline const char *fill(float *, float) { return "float"; }
inline const char *fill(double *, double) { return "double"; }
inline const char *fill(int *, int) { return "int"; }
inline const char *fill(short *, short) { return "short"; }
inline const char *send(const void *) { return "bytes"; }
inline const char *send(const char *) { return "text"; }
inline const char *peek(int *) { return "changes"; }
inline const char *peek(const int *) { return "reads"; }
inline const char *flag(bool) { return "bool"; }
inline const char *flag(int *) { return "pointer"; }
inline const char *flag(Wheel *) { return "wheel"; }
