#ifndef AMMIX_POINT_TEST_REMARKS_H
#define AMMIX_POINT_TEST_REMARKS_H

#include "tables/text/template.h"

#define REMARK(...) FILL_LINE("validation/point_test/remarks.txt", __VA_ARGS__)

#endif
