enum suit { CLUBS, HEARTS = 4, SPADES };
typedef enum { BELOW = -1, ABOVE = 1 } side;
enum { DECK_SIZE = 52 };
enum suit next_suit(enum suit current, side towards);
