# A user's Meson project. .ci/consumers copies it out of the checkout, and adds the README's example and oscquad.
# Its default standard is one in which oscquad does not compile.
project('consumer', 'cpp', default_options: ['cpp_std=c++17'])

subproject('oscquad')
executable('rules', 'rules.cpp', dependencies: dependency('oscquad-rules'), override_options: 'cpp_std=c++20')
executable('readme', 'readme_example_1.cpp', dependencies: dependency('oscquad'), override_options: 'cpp_std=c++20')
