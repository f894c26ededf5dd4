#define KITS_TARGET avx512
#include "avx512.h"

#include "../arithmetic/kernels.h"
