// `speed busy ITERATIONS`: the busy call of speed.c, with the block written as a C++ class.
#include <plcbm/plcbm.hpp>

#include <stdlib.h>

namespace
{
volatile unsigned runs;

struct counter : plcbm::etrig_a<counter> {
    plcbm_result cyclic_action()
    {
        runs = runs + 1;
        return plcbm_pending();
    }
};

counter block;

__attribute__((noinline)) void call(unsigned iterations)
{
    while (iterations-- != 0) {
        block.call();
    }
}
} // namespace

int main(int argc, char **argv)
{
    if (argc != 3 || !block.init()) {
        return 2;
    }
    const auto iterations = static_cast<unsigned>(strtoul(argv[2], nullptr, 10));
    block.execute = true;
    call(iterations);
    return runs == iterations ? 0 : 1;
}
