foreach(name reader analysis picture)
  add_executable(fuzz_${name} ${name}.c)
  target_link_libraries(fuzz_${name} PRIVATE zedc -fsanitize=fuzzer)
endforeach()
