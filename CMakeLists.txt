cmake_minimum_required(VERSION 3.18...3.31)
project(gametree LANGUAGES NONE)

# Without a compiler the package still installs, and searches run in Python.
include(CheckLanguage)
check_language(CXX)
if(NOT CMAKE_CXX_COMPILER OR WIN32)
  message(WARNING "No GCC or Clang on a POSIX system: installing gametree without its native core")
  return()
endif()
enable_language(CXX)

# So it does with a compiler that is too old, or without Python's headers.
if(cxx_std_20 IN_LIST CMAKE_CXX_COMPILE_FEATURES)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_STANDARD_REQUIRED ON)
  include(CheckCXXSourceCompiles)
  check_cxx_source_compiles([[
    #include <bit>
    #include <span>
    #include <vector>
    using Bytes = unsigned char __attribute__((vector_size(16)));
    int main() {
      std::vector<unsigned> numbers(4);
      std::erase_if(numbers, [](unsigned n) { return std::bit_cast<int>(std::bit_floor(n)); });
      return int(std::ssize(std::span(numbers))) + Bytes{}[0];
    }]] HAS_CXX_20)
endif()
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT HAS_CXX_20 OR NOT Python_FOUND)
  message(WARNING "No C++20 or no Python headers: installing gametree without its native core")
  return()
endif()

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(GAMETREE_FLAGS "" CACHE STRING "More compiler and linker flags, such as sanitizers")
separate_arguments(more_flags UNIX_COMMAND "${GAMETREE_FLAGS}")
# Fused multiply-adds round differently, and so would send a search another way on some machines.
add_compile_options(-ffp-contract=off ${more_flags})
add_link_options(${more_flags})
set(warnings -Wall -Wextra -Wno-missing-field-initializers)

find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

set(native gametree/native)
file(GLOB sources CONFIGURE_DEPENDS ${native}/*/*.cpp)
list(FILTER sources EXCLUDE REGEX "/kernels\\.cpp$")
nanobind_add_module(_gametree_native NOMINSIZE NOSTRIP ${sources})
# One unit compiles sooner than many. It also shows at once if two files have a name in common,
# which several units would hide until a new file moves the borders between them.
set_target_properties(_gametree_native PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(_gametree_native PRIVATE ${native})
target_compile_options(_gametree_native PRIVATE ${warnings})
target_link_libraries(_gametree_native PRIVATE Threads::Threads)

# The kernels and the checker are compiled once for each vector path. Nothing else gets these flags.
function(add_vector_path name)
  add_library(kernels_${name} OBJECT ${native}/kernels/kernels.cpp)
  target_include_directories(kernels_${name} PRIVATE ${native})
  target_compile_definitions(kernels_${name} PRIVATE
    KERNELS_SYMBOL=kernels_${name} KERNELS_NAME="${name}")
  target_compile_options(kernels_${name} PRIVATE ${warnings} ${ARGN})
  target_link_libraries(_gametree_native PRIVATE kernels_${name})

  # The checker of certificates is a program of its own.
  add_executable(_gametree_check_${name} gametree/proof/checker/check.cpp)
  target_compile_options(_gametree_check_${name} PRIVATE ${warnings} ${ARGN})
  target_link_libraries(_gametree_check_${name} PRIVATE Threads::Threads)
  install(TARGETS _gametree_check_${name} RUNTIME DESTINATION .)
endfunction()

add_vector_path(portable)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_vector_path(avx2 -mavx2)
  add_vector_path(avx512 -mavx512bw -mavx512vl -mavx512dq)
  target_compile_definitions(_gametree_native PRIVATE GAMETREE_X86_PATHS)
endif()

install(TARGETS _gametree_native LIBRARY DESTINATION .)
