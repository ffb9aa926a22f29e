# A user's CMake project. .ci/consumers copies it out of the checkout, and adds the README's example.
cmake_minimum_required(VERSION 3.16)
project(consumer CXX)

find_package(oscquad REQUIRED COMPONENTS rules)
add_executable(rules rules.cpp)
target_link_libraries(rules PRIVATE oscquad::rules)

if(NOT RULES_ONLY)
  find_package(oscquad ${WANTED_VERSION} REQUIRED)
  add_executable(readme readme_example_1.cpp)
  target_link_libraries(readme PRIVATE oscquad::oscquad)
endif()
