# libFuzzer targets for the readers; docs/developing.md says how to run them.
foreach(reader smtlib json prolog)
  add_executable(fuzz_${reader} fuzz_${reader}.cpp mutator.cpp)
  target_link_libraries(fuzz_${reader} PRIVATE catabs_files catabs_warnings)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
endforeach()

add_executable(fuzz_evidence fuzz_evidence.cpp mutator.cpp)
target_link_libraries(fuzz_evidence PRIVATE catabs_report catabs_warnings)
target_link_options(fuzz_evidence PRIVATE -fsanitize=fuzzer)
