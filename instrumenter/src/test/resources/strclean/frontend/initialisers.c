/* strclean and the compiler must give each of these objects the same bytes. */
struct point { short x, y; };
struct shape { char name[4]; struct point corners[2]; unsigned flag : 1, : 2, kind : 7; };
union either { char bytes[4]; int whole; struct point at; };
struct open { int a; union { char b; long c; }; struct { char d, e; }; };

int scalar = {7};
char exact[3] = "abc", roomy[8] = {"ab"}, counted[] = "a\0b";
char words[][4] = {"ab", "cde", {'x'}};
int wide[] = L"a\x1234";
int elided[][2] = {1, 2, 3};
int sparse[] = {[4] = 1, 2, [1] = 3, 4};
int ranged[8] = {[1 ... 5] = 9, [3] = 1, 2};
int zeroed[4] = {1, 2, 3, 4, [1 ... 2] = 0};
char grid[3][3] = {[0 ... 1][1 ... 2] = 5};
struct point line[3] = {[0 ... 2] = {1, 2}, [1].y = 7};
struct shape flat = {"abc", 1, 2, 3, 4, 1, 99};
struct shape resumed = {.corners[0].y = 1, 2, 3, 1, .name[1] = 'z'};
struct shape replaced = {.corners[1].x = 5, .corners[1] = {.y = 6}};
struct shape retyped = {.name = "abc", .name = "d"};
struct shape shapes[] = {"a", {{1}, {2}}, 0, 3, {"b"}, "c"};
union either first = {1, 2}, switched = {.whole = -1, .at.y = 1};
union either several[] = {1, 2, 3, 4, 5};
struct open anonymous = {.c = 5, 6, .a = 1}, inner = {.e = 2};
struct point old = {y: 3};
unsigned char wrapped[] = {256 + 1, -1, (unsigned long)&((struct shape *)0)->corners[1].y};
