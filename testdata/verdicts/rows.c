// A row has the same bounds whether `[]` or `*` reaches it.
#include <stdlib.h>

int main(int argc, char **argv) {
    char grid[2][4] = {"ab", "cd"}, (*row)[4] = grid;
    switch (rand()) {
    case 0:
        return (*grid)[5]; // ERROR
    case 1:
        return *(*(grid + 1) - 1); // ERROR
    case 2:
        return (*row++)[4]; // ERROR
    case 3:
        return (*(row + 2))[0]; // ERROR
    default:
        return *(*(grid + 1) + 3) + (*row++)[3]; // SAFE
    }
}
