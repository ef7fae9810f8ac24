cmake_minimum_required(VERSION 3.18...3.31)
project(gametree LANGUAGES NONE)

# Without a compiler the package still installs, and searches run in Python.
include(CheckLanguage)
if(WIN32 AND NOT DEFINED ENV{CXX})
  # Microsoft's compiler, which CMake may prefer, lacks the vector types of GCC and Clang.
  find_program(CMAKE_CXX_COMPILER NAMES g++ clang++)
endif()
check_language(CXX)
if(NOT CMAKE_CXX_COMPILER)
  message(WARNING "No GCC or Clang: installing gametree without its native core")
  return()
endif()
enable_language(CXX)

# So it does with a compiler that is too old, or without Python's headers. Clang before 16 accepts
# -std=c++20, but fails on ranges, and on a lambda that captures a structured binding.
include(CheckCXXSourceCompiles)
if(cxx_std_20 IN_LIST CMAKE_CXX_COMPILE_FEATURES AND NOT MSVC)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_STANDARD_REQUIRED ON)
  check_cxx_source_compiles([[
    #include <algorithm>
    #include <bit>
    #include <span>
    #include <thread>
    #include <vector>
    using Bytes = unsigned char __attribute__((vector_size(16)));
    int main() {
      std::vector<unsigned> numbers(std::thread::hardware_concurrency());
      std::erase_if(numbers, [](unsigned n) { return std::bit_cast<int>(std::bit_floor(n)); });
      const auto [first, last] = std::ranges::equal_range(numbers, 0u);
      const auto zeros = [&] { return last - first; };
      return int(std::ssize(std::span(numbers)) + zeros()) + Bytes{}[0];
    }]] HAS_CXX_20)
endif()
find_package(Python 3.10 COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(NOT HAS_CXX_20 OR NOT Python_FOUND)
  message(WARNING "No GCC or Clang with C++20, or no Python headers: "
                  "installing gametree without its native core")
  return()
endif()

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(GAMETREE_FLAGS "" CACHE STRING "More compiler and linker flags, such as sanitizers")
separate_arguments(more_flags UNIX_COMMAND "${GAMETREE_FLAGS}")
# Fused multiply-adds round differently, and so would send a search another way on some machines.
add_compile_options(-ffp-contract=off ${more_flags})
add_link_options(${more_flags})
set(warnings -Wall -Wextra -Wno-missing-field-initializers)

if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Python does not look for the compiler's own libraries on the PATH.
  add_link_options(-static)
  # On Windows, GCC aligns the stack to 16 bytes but stores wider vectors there as if it did more.
  add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()

find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

set(native gametree/native)
file(GLOB sources CONFIGURE_DEPENDS ${native}/*/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(kernels|bindings)/[^/]+$")
file(GLOB bindings CONFIGURE_DEPENDS ${native}/bindings/*.cpp)

# The core knows nothing of Python, so wheels for several versions share it.
add_library(core OBJECT ${sources})
nanobind_add_module(_gametree_native STABLE_ABI NOMINSIZE NOSTRIP ${bindings})
if(MINGW AND CMAKE_SIZEOF_VOID_P EQUAL 8 AND Python_VERSION VERSION_LESS 3.12)
  # Older headers of Python see 64 bits only with Microsoft's compiler, and misread large numbers.
  target_compile_definitions(nanobind-static PUBLIC MS_WIN64=)
endif()
if(TARGET nanobind-static-abi3)
  # Under the stable ABI, nanobind 3.1 lacks <cstdio>, and a new libc++ no longer brings it along.
  target_compile_options(nanobind-static-abi3 PUBLIC "SHELL:-include pyconfig.h -include cstdio")
endif()
target_link_libraries(_gametree_native PRIVATE core Threads::Threads)
foreach(target core _gametree_native)
  # One unit compiles sooner than many. It also shows at once if two files have a name in common,
  # which several units would hide until a new file moves the borders between them.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${target} PRIVATE ${native})
  target_compile_options(${target} PRIVATE ${warnings})
endforeach()
target_compile_options(core PRIVATE -fno-stack-protector)  # as nanobind does for the bindings
set_source_files_properties(${native}/host/host.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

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
# The compiler is asked, since a Mac builds for either processor or for both at once.
check_cxx_source_compiles([[
  #ifndef __x86_64__
  #error
  #endif
  int main() {}]] IS_X86_64)
if(IS_X86_64)
  add_vector_path(avx2 -mavx2)
  add_vector_path(avx512 -mavx512bw -mavx512vl -mavx512dq)
  target_compile_definitions(_gametree_native PRIVATE GAMETREE_X86_PATHS)
endif()

install(TARGETS _gametree_native LIBRARY DESTINATION .)
