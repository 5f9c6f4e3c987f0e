namespace audio { int version(); }
namespace video { int version(); constexpr int frame_rate = 25; }
