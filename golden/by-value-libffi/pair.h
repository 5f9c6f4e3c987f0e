struct pair { int count; double weight; };
struct pair heavier(struct pair left, struct pair right);
