struct nowhere list[] = {1, 2};
