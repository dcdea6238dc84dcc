#include <plcbm/plcbm.h>
int main(void)
{
    return plcbm_wait_for_edge(NULL) == PLCBM_ERROR_NOT_INITIALISED ? 0 : 1;
}
