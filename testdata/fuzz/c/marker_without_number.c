int x;
#2f "name"
int y;
