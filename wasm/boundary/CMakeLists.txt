# exports.txt is the one list of what the module offers; module.ts gives those functions their types.
file(STRINGS exports.txt exports)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS exports.txt)
list(TRANSFORM exports PREPEND _)
list(JOIN exports , exports)

add_executable(zedc_module boundary.c)
target_link_libraries(zedc_module PRIVATE zedc)
target_compile_options(zedc_module PRIVATE ${warnings})
set_target_properties(zedc_module PROPERTIES OUTPUT_NAME zedc SUFFIX .wasm RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(zedc_module PRIVATE
  --no-entry -msimd128 -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=4MB
  -sTOTAL_STACK=1MB -sABORTING_MALLOC=0 -sFILESYSTEM=0 -sEXPORTED_FUNCTIONS=${exports})
# An engine starts a function as unoptimized code, and swaps in the optimized one only for its next call. Merged into
# its one caller, the work on each beat would stay unoptimized to the end of a long recording.
target_link_options(zedc_module PRIVATE -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=20)
