# Sets FLINT_INCLUDE_DIRS and FLINT_LIBRARIES. FLINT 2.9 has no pkg-config file and 3.0's is
# broken, so this looks for the files themselves.
find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(MPFR_LIBRARY mpfr REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
set(FLINT_INCLUDE_DIRS ${FLINT_INCLUDE_DIR} ${GMP_INCLUDE_DIR})
set(FLINT_LIBRARIES ${FLINT_LIBRARY} ${MPFR_LIBRARY} ${GMP_LIBRARY})

if(NOT EXISTS ${FLINT_INCLUDE_DIR}/flint/arb.h)
  find_library(ARB_LIBRARY NAMES flint-arb arb REQUIRED)
  find_library(CALCIUM_LIBRARY calcium REQUIRED)
  find_library(ANTIC_LIBRARY antic REQUIRED)
  list(PREPEND FLINT_LIBRARIES ${CALCIUM_LIBRARY} ${ANTIC_LIBRARY} ${ARB_LIBRARY})
endif()
