enum class Mode : unsigned char { read = 1, write };
Mode opposite(Mode mode);
