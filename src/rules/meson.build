library_sources += files('ball_gauss.cpp')
