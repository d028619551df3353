int replaced = 4;
int zeroed;
