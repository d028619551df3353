// Runs mixed statements in SQLite, in memory: 500 for each unit of the argument.
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const statements[] = {
    "INSERT INTO t(name, score) VALUES(printf('name%%d', %d), %d %% 101 * 1.5)",
    "INSERT OR REPLACE INTO u VALUES(%d %% 300, json_object('k', %d, 'z', hex(zeroblob(9))))",
    "UPDATE t SET name = upper(name) || 'x' WHERE id IN (%d / 9, %d / 11)",
    "SELECT count(*), avg(score), max(name) FROM t WHERE id > %d / 8 - 200 AND name LIKE '%%%d%%'",
    "SELECT t.name, u.doc ->> 'k' FROM t JOIN u USING (id) WHERE id > %d %% 250 ORDER BY score, id LIMIT %d %% 7",
    "WITH RECURSIVE n(i) AS (SELECT %d UNION ALL SELECT i + 1 FROM n WHERE i < %d + 300) SELECT sum(i) FROM n",
    "SELECT sum(id) OVER (ORDER BY id ROWS 2 PRECEDING), date(%d * 9999, 'unixepoch') FROM t LIMIT %d %% 5",
    "BEGIN; DELETE FROM t WHERE id %% 50 = %d %% 50; UPDATE u SET doc = NULL WHERE id < %d %% 40; ROLLBACK",
};

static int add_row(void *context, int count, char **values, char **names) {
    unsigned *sum = context;
    (void)names;
    for (int i = 0; i < count; i++)
        for (const char *at = values[i]; at && *at; at++) *sum = *sum * 31 + (unsigned char)*at;
    return 0;
}

int main(int argc, char **argv) {
    sqlite3 *db;
    unsigned sum = 0;
    int status = sqlite3_open(":memory:", &db) ||
                 sqlite3_exec(db,
                              "CREATE TABLE t(id INTEGER PRIMARY KEY, name TEXT, score REAL);"
                              "CREATE TABLE u(id INTEGER PRIMARY KEY, doc TEXT); CREATE INDEX by_name ON t(name)",
                              NULL, NULL, NULL);
    for (int i = 0; !status && i < 500 * atoi(argv[argc - 1]); i++) {
        char *sql = sqlite3_mprintf(statements[i % 8], i, i);
        status = sqlite3_exec(db, sql, add_row, &sum, NULL);
        sqlite3_free(sql);
    }
    printf("%u %s\n", sum, sqlite3_errmsg(db));
    sqlite3_close(db);
    return status;
}
