#define KITS_TARGET avx512
#include "avx512.h"

#include "../kernels/kernels.h"
