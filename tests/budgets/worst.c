/* `worst FILE...`: replays vector files, for callgrind to count each call. */
#include "replay.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    static replay r;

    for (int i = 1; i < argc; i++) {
        FILE *const file = fopen(argv[i], "r");
        if (file == NULL) {
            return 1;
        }
        replay_begin(&r, argv[i], OWN_CALL);
        for (int c = getc(file); c != EOF; c = getc(file)) {
            replay_feed(&r, (char)c);
        }
        fclose(file);
        if (!replay_end(&r)) {
            return 1;
        }
    }
    return 0;
}
