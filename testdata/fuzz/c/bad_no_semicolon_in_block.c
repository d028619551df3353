void f(void) { for (int i = 0 i; ; ) ; }
