/* Replays the one vector file that the image holds, in each way, and prints the verdict. */
#include "replay.h"
#include "target.h"

extern const char vector_path[];

int main(void)
{
    static replay r;
    bool sound = true;

    for (replay_way way = OWN_CALL; way <= CONTROLLED && sound; way++) {
        replay_begin(&r, vector_path, way);
        char c = '\0';
        for (uint32_t i = 0; (c = vector_at(i)) != '\0'; i++) {
            replay_feed(&r, c);
        }
        sound = replay_end(&r);
    }
    print(r.report);
    print("\n");
    return finish(sound);
}
