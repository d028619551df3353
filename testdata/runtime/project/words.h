struct words {
    char *word[3];
    int count;
};

void split(struct words *words, char *text);
void legacy_quote(char **word);
