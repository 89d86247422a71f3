add_executable(analyze_file support/analyze_file.c)
target_link_libraries(analyze_file PRIVATE zedc)

# Every test_*.c is a test, named after its path: core/signal/test_fft.c is core.signal.test_fft.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c)
foreach(source ${tests})
  string(REGEX REPLACE "\\.c$" "" name ${source})
  string(REPLACE / . name ${name})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE zedc)
  target_include_directories(${name} PRIVATE support ${PROJECT_SOURCE_DIR}/core/src)
  target_compile_options(${name} PRIVATE ${warnings})
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# Only the GNU and LLVM linkers can put a failing malloc in the library's way.
set(allocation core.base.test_allocation)
if(APPLE OR WIN32)
  set_target_properties(${allocation} PROPERTIES EXCLUDE_FROM_ALL ON)
  set_tests_properties(${allocation} PROPERTIES DISABLED ON)
else()
  target_link_options(${allocation} PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=zedc_dot)
endif()
