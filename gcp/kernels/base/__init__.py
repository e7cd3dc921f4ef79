"""What every kernel is made of: the compiler's decorators, random numbers, vectors and bit sets."""
