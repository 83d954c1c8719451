"""Private: the lattice, and Viterbi, forward-backward and k-best over it."""
