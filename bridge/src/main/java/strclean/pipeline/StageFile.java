package strclean.pipeline;

/**
 * One C file of the folder {@code instrumented}.
 *
 * @param origin the file that it was made from, and the options that it still needs
 * @param key a digest of all that it was made from; empty if nothing is remembered
 * @param checksBefore how far its ids were moved, which the key does not depend on
 */
record StageFile(String name, Source origin, String key, int checksBefore) {}
