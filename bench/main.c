#include "bench/run.h"
#include "tables/system/system.h"

int main(int count, char **arguments) {
    prepare_standard_streams();
    return run_command(count, arguments);
}
